"""What can be told about a size at a glance, so that a search need not assemble it."""

from selection.engine.duty import Duty
from selection.engine.duty.shaft_end import HubType, ShaftEnd
from selection.engine.kinds import Connection
from selection.engine.parts.coupling import Catalogue, Coupling, Hub
from selection.engine.result import holds

from .assembly import GAP_TOLERANCE_MM
from .joint import LARGEST_OVERHANG_SHARE
from .mount import takes
from .spacers import needed_spacer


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
    lengths = [hub.length_mm for hub in coupling.drive_hubs + coupling.load_hubs]
    if not (coupling.drive_hubs and coupling.load_hubs and all(lengths)):
        return False
    overhang = 2 * LARGEST_OVERHANG_SHARE * max(filter(None, lengths))
    return gap_mm > (coupling.gap_max_mm or coupling.gap_mm) + overhang + GAP_TOLERANCE_MM


def restricts_the_fit(duty: Duty) -> bool:
    """Whether the duty asks for something that many sizes do not have."""
    wanted, types = duty.wanted, {duty.drive.hub_type, duty.load.hub_type}
    is_bound = wanted.spacer or wanted.max_outer_diameter_mm or duty.conditions.shaft_gap_mm is not None
    return bool(is_bound) or types != {HubType.KEYED}


def cannot_fit(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> bool:
    """For a catalogue size: whether one of the checks of the fit is certain to fail."""
    wanted, gap = duty.wanted, duty.conditions.shaft_gap_mm
    if (most := wanted.max_outer_diameter_mm) and not holds(coupling.outer_diameter_mm or 0, most):
        return True
    if wanted.spacer or gap is not None:
        if needed_spacer(duty, coupling, catalogue):
            return False
        if wanted.spacer or _misses_the_gap(coupling, gap or 0):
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
