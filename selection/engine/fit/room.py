"""Whether the coupling fills the gap between the shafts, and stays within the room around them."""

import math
from collections.abc import Iterator

from selection.engine.duty import Duty
from selection.engine.methods.loading import Loading
from selection.engine.result import Check, Gap, Verdict, compare, holds

from .assembly import GAP_TOLERANCE_MM, Assembly
from .bores import SHAFT_GAPS
from .joint import LARGEST_OVERHANG_SHARE, overhang_room


def _check_overhang(duty: Duty, assembly: Assembly, wanted: float, own: float) -> Check:
    """Whether the hubs reach across. What is then left of the keys is for the keys' own checks."""
    known = possible = 0.0
    gaps = []
    for mount in assembly.mounts:
        if (room := overhang_room(duty, mount)) is None:
            length = mount.hub.length_mm if mount.hub else None
            possible += LARGEST_OVERHANG_SHARE * (length or assembly.outer_diameter_mm or math.inf)
            gaps.append(SHAFT_GAPS[mount.side] if length else Gap.HUB_LENGTH)
        known += room or 0.0
    terms = {"gap": wanted, "own_gap": own, "overhang": known}
    if holds(wanted - own, known):
        return Check("gap", Verdict.WARN, terms)
    if holds(wanted - own, known + possible):
        return Check("gap", Verdict.OPEN, terms, tuple(dict.fromkeys(gaps)))
    return Check("gap", Verdict.FAIL, terms)


def check_gap(duty: Duty, loading: Loading, assembly: Assembly) -> Check:
    wanted, own = duty.conditions.shaft_gap_mm, assembly.gap_mm
    terms = {"gap": wanted, "own_gap": own}
    if assembly.spacer:
        return Check("gap", Verdict.PASS, terms)
    if duty.wanted.spacer and not assembly.coupling.data_sheet:
        return Check("gap", Verdict.FAIL, terms)
    if wanted is None or own is None:
        # With its gap unpublished, a close coupling still bridges no more than its own diameter or length.
        reach = assembly.coupling.length_mm or assembly.outer_diameter_mm
        if wanted and reach and wanted > reach:
            return Check("gap", Verdict.FAIL, terms)
        return Check("gap", Verdict.OPEN, terms, (Gap.OWN_GAP,))
    if wanted - own > GAP_TOLERANCE_MM:
        return _check_overhang(duty, assembly, wanted, own)
    return Check("gap", Verdict.PASS if own - wanted <= GAP_TOLERANCE_MM else Verdict.FAIL, terms)


def _check_dimension(key: str, size: float | None, least: float, limit: float, gap: Gap) -> Check:
    """Where the whole is not published, its known parts can still rule it out."""
    return compare(key, size or least, limit, "mm", {}, () if size else (gap,), gap)


def room_checks(duty: Duty, loading: Loading, assembly: Assembly) -> Iterator[Check]:
    wanted = duty.wanted
    if wanted.spacer or duty.conditions.shaft_gap_mm is not None:
        yield check_gap(duty, loading, assembly)
    if not (wanted.max_outer_diameter_mm or wanted.max_length_mm):
        return
    hubs = [mount.hub for mount in assembly.mounts if mount.hub]
    if limit := wanted.max_outer_diameter_mm:
        parts = [hub.diameter_mm or hub.bore_max_mm or 0 for hub in hubs]
        parts.append((assembly.flange.outer_diameter_mm if assembly.flange else None) or 0)
        yield _check_dimension(
            "outer-diameter", assembly.outer_diameter_mm, max(parts), limit, Gap.OUTER_DIAMETER
        )
    if limit := wanted.max_length_mm:
        least = sum(hub.length_mm or 0 for hub in hubs) + (assembly.gap_mm or 0)
        yield _check_dimension("length", assembly.length_mm, least, limit, Gap.OVERALL_LENGTH)
