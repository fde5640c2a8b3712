"""Whether the coupling fills the gap between the shafts, and stays within the room around them."""

import math
from collections.abc import Iterator

from selection.engine.duty import Duty
from selection.engine.methods.loading import Loading
from selection.engine.parts.coupling import Coupling
from selection.engine.parts.shaft_parts import Spacer
from selection.engine.result import Check, Gap, Verdict, compare, holds

from .assembly import GAP_TOLERANCE_MM, Assembly
from .bores import SHAFT_GAPS
from .joint import LARGEST_OVERHANG_SHARE, USUAL_OVERHANG_SHARE, overhang_room
from .spacers import LENGTH_TOLERANCE_MM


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
    if not holds(wanted - own, known + possible):
        return Check("gap", Verdict.FAIL, terms)
    usual = 1 if duty.wanted.overhang else USUAL_OVERHANG_SHARE / LARGEST_OVERHANG_SHARE
    if holds(wanted - own, usual * known):
        return Check("gap", Verdict.WARN, terms)
    if not holds(wanted - own, usual * (known + possible)):
        gaps.append(Gap.OVERHANG)
    return Check("gap", Verdict.OPEN, terms, tuple(dict.fromkeys(gaps)))


def _check_spacer(spacer: Spacer, wanted: float | None) -> Check:
    terms = {"gap": wanted, "own_gap": spacer.length_mm}
    if wanted is not None and abs(wanted - spacer.length_mm) > LENGTH_TOLERANCE_MM:
        return Check("gap", Verdict.FAIL, terms)
    if spacer.is_unconfirmed:
        return Check("gap", Verdict.OPEN, terms, (Gap.SPACER_LENGTH,))
    return Check("gap", Verdict.WARN if spacer.made_to_length else Verdict.PASS, terms)


def needs_a_spacer(duty: Duty, coupling: Coupling) -> bool:
    return not coupling.data_sheet and (duty.wanted.spacer or coupling.range.spacer_only)


def check_gap(duty: Duty, loading: Loading, assembly: Assembly) -> Check:
    wanted, own = duty.conditions.shaft_gap_mm, assembly.gap_mm
    terms = {"gap": wanted, "own_gap": own}
    if assembly.spacer:
        return _check_spacer(assembly.spacer, wanted)
    if needs_a_spacer(duty, assembly.coupling):
        if wanted is None and assembly.coupling.range.spacer_only:
            return Check("gap", Verdict.OPEN, terms, (Gap.SHAFT_GAP,))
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
    if wanted.spacer or duty.conditions.shaft_gap_mm is not None or needs_a_spacer(duty, assembly.coupling):
        yield check_gap(duty, loading, assembly)
    if not (wanted.max_outer_diameter_mm or wanted.max_length_mm):
        return
    hubs = [mount.hub for mount in assembly.mounts if mount.hub]
    if limit := wanted.max_outer_diameter_mm:
        parts = [hub.diameter_mm or hub.bore_max_mm or 0 for hub in hubs]
        parts.append((assembly.flange.outer_diameter_mm if assembly.flange else None) or 0)
        parts.append(assembly.brake.diameter_mm if assembly.brake else 0)
        yield _check_dimension(
            "outer-diameter", assembly.outer_diameter_mm, max(parts), limit, Gap.OUTER_DIAMETER
        )
    if limit := wanted.max_length_mm:
        least = sum(hub.length_mm or 0 for hub in hubs) + (assembly.gap_mm or 0)
        yield _check_dimension("length", assembly.length_mm, least, limit, Gap.OVERALL_LENGTH)
