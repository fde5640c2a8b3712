"""What can be told about a size at a glance, so that a search need not assemble it."""

import math

from selection.engine.duty import Duty
from selection.engine.duty.shaft_end import HubType, ShaftEnd
from selection.engine.kinds import Connection
from selection.engine.parts.coupling import Catalogue, Coupling, Hub, Range
from selection.engine.result import holds

from .assembly import GAP_TOLERANCE_MM
from .joint import widest_close_gap
from .mount import takes
from .site import BEST_CATEGORY, needed_category
from .spacers import needed_spacer
from .variants import needed_brake


def _has_no_hub(end: ShaftEnd, hubs: tuple[Hub, ...]) -> bool:
    if end.spline or end.taper:
        return False
    if end.hub_type is not HubType.KEYED:
        hubs = tuple([hub for hub in hubs if hub.hub_type is end.hub_type])
        if not hubs:
            return True
    if not (shaft := end.shaft_mm):
        return False
    for hub in hubs:
        if hub.bore_max_mm is None or takes(hub, shaft):
            return False
    return bool(hubs)


def _misses_the_gap(coupling: Coupling, gap_mm: float) -> bool:
    if coupling.gap_mm is None:
        return False
    if gap_mm < coupling.gap_mm - GAP_TOLERANCE_MM:
        return True
    return gap_mm > (widest_close_gap(coupling) or gap_mm) + GAP_TOLERANCE_MM


def restricts_the_fit(duty: Duty) -> bool:
    """Whether the duty asks for something that many sizes do not have."""
    wanted, types = duty.wanted, {duty.drive.hub_type, duty.load.hub_type}
    is_bound = wanted.spacer or wanted.brake or wanted.max_outer_diameter_mm
    return bool(is_bound) or duty.conditions.shaft_gap_mm is not None or types != {HubType.KEYED}


def range_cannot_fit(duty: Duty, range_: Range, catalogue: Catalogue) -> bool:
    """Whether it lacks the wanted kind of variant altogether, or the zone rules out everything."""
    wanted, variants = duty.wanted, catalogue.variants
    if wanted.brake and (wanted.spacer or range_.key not in variants.ranges_with_brakes):
        return True
    if wanted.spacer and range_.key not in variants.ranges_with_spacers:
        return True
    return duty.ex_zone is not None and needed_category(duty.ex_zone) < BEST_CATEGORY


def cannot_fit(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> bool:
    """For a catalogue size: whether one of the checks of the fit is certain to fail."""
    wanted, gap = duty.wanted, duty.conditions.shaft_gap_mm
    if (most := wanted.max_outer_diameter_mm) and not holds(coupling.outer_diameter_mm or 0, most):
        return True
    if wanted.brake:
        brake = needed_brake(duty, coupling, catalogue)
        if brake is None or not holds(duty.drive.highest_speed, brake.n_max_rpm or math.inf):
            return True
        return _has_no_hub(duty.load, (brake.hub,)) or _has_no_hub(duty.drive, coupling.drive_hubs)
    if wanted.spacer or gap is not None:
        spacer, always = needed_spacer(duty, coupling, catalogue), coupling.range.spacer_only
        if (spacer and spacer.hub_length_mm) or (always and gap is None):
            return False
        if spacer is None and (wanted.spacer or always or _misses_the_gap(coupling, gap or 0)):
            return True
    on_shafts = coupling.range.connection is Connection.SHAFTS
    return _has_no_hub(duty.load, coupling.load_hubs) or (
        on_shafts and _has_no_hub(duty.drive, coupling.drive_hubs)
    )


def cannot_be_proven(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> bool:
    """Whether a shaft end is of a kind that the maker offers neither for this size nor for its range."""
    on_shafts, parts = coupling.range.connection is Connection.SHAFTS, catalogue.shaft_parts
    for end in (duty.load, duty.drive) if on_shafts else (duty.load,):
        if end.spline or end.taper or end.other_shape:
            listed = parts.of_size(coupling.range.key, coupling.size)
            if listed.splines if end.spline else end.taper and listed.tapers:
                continue
            offered = parts.range_splines if end.spline else parts.range_tapers
            if end.other_shape or not any(key == coupling.range.key for key, _ in offered):
                return True
    return False
