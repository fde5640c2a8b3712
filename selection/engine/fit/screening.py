"""What can be told about a size at a glance, so that a search need not assemble it."""

import math

from selection.engine.duty import Duty
from selection.engine.duty.shaft_end import HubType, ShaftEnd
from selection.engine.kinds import Connection
from selection.engine.parts.coupling import Catalogue, Coupling, Hub, Series
from selection.engine.result import holds

from .assembly import GAP_TOLERANCE_MM
from .joint import LARGEST_OVERHANG_SHARE, USUAL_OVERHANG_SHARE, widest_close_gap
from .mount import takes
from .site import BEST_CATEGORY, needed_category
from .spacers import LENGTH_TOLERANCE_MM, needed_spacer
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
    if coupling.gap_mm is None:  # It bridges no more than its own length or diameter.
        diameters = [hub.diameter_mm or 0 for hub in coupling.drive_hubs + coupling.load_hubs]
        outer = coupling.outer_diameter_mm and max([coupling.outer_diameter_mm, *diameters])
        return coupling.range.connection is Connection.SHAFTS and gap_mm > (
            coupling.length_mm or outer or gap_mm
        )
    if gap_mm < coupling.gap_mm - GAP_TOLERANCE_MM:
        return True
    return gap_mm > (widest_close_gap(coupling) or gap_mm) + GAP_TOLERANCE_MM


def restricts_the_fit(duty: Duty) -> bool:
    """Whether the duty asks for something that many sizes do not have."""
    wanted, types = duty.wanted, {duty.drive.hub_type, duty.load.hub_type}
    is_bound = wanted.spacer or wanted.brake or wanted.max_outer_diameter_mm
    return bool(is_bound) or duty.conditions.shaft_gap_mm is not None or types != {HubType.KEYED}


def asks_for_a_gap(duty: Duty) -> bool:
    return duty.wanted.spacer or duty.conditions.shaft_gap_mm is not None


def _may_bridge(duty: Duty, series: Series, catalogue: Catalogue, is_proven: bool) -> bool:
    """Whether some size may bridge the gap: at all, or with neither it nor the orientation left open."""
    gap, is_vertical = duty.conditions.shaft_gap_mm, duty.conditions.vertical
    for span in catalogue.variants.spacer_spans.get(series.range.key, ()):
        if is_proven and (span.is_unconfirmed or (is_vertical and span.horizontal_only)):
            continue
        if gap is None or span.least_mm - LENGTH_TOLERANCE_MM <= gap <= span.most_mm + LENGTH_TOLERANCE_MM:
            return True
    share = USUAL_OVERHANG_SHARE if is_proven and not duty.wanted.overhang else LARGEST_OVERHANG_SHARE
    reach = series.widest_gap_mm + 2 * share * series.longest_hub_mm + GAP_TOLERANCE_MM
    return not duty.wanted.spacer and (gap or 0) <= reach


def series_cannot_fit(duty: Duty, series: Series, catalogue: Catalogue) -> bool:
    """Whether no size has the wanted brake or bridges the gap, or the zone rules out everything."""
    wanted = duty.wanted
    if wanted.brake and (wanted.spacer or series.range.key not in catalogue.variants.ranges_with_brakes):
        return True
    if asks_for_a_gap(duty) and not _may_bridge(duty, series, catalogue, is_proven=False):
        return True
    return duty.ex_zone is not None and needed_category(duty.ex_zone) < BEST_CATEGORY


def gap_stays_open(duty: Duty, series: Series, catalogue: Catalogue) -> bool:
    """For every size that bridges it: the gap's own check, or its spacer's orientation."""
    return asks_for_a_gap(duty) and not _may_bridge(duty, series, catalogue, is_proven=True)


def _bridges_unproven(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> bool:
    if spacer := needed_spacer(duty, coupling, catalogue):
        return spacer.is_unconfirmed or (duty.conditions.vertical and spacer.horizontal_only)
    gap, reach = duty.conditions.shaft_gap_mm or 0, widest_close_gap(coupling, USUAL_OVERHANG_SHARE)
    return not duty.wanted.overhang and gap > (reach or gap) + GAP_TOLERANCE_MM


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
    """Whether the gap stays open, or a shaft end is of a kind that the maker does not offer for it."""
    if not duty.wanted.brake and asks_for_a_gap(duty) and _bridges_unproven(duty, coupling, catalogue):
        return True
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
