"""The standard spacer lengths and brake diameters that would serve a duty, other than the one asked for."""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable

from selection.engine.duty import Duty
from selection.engine.fit.spacers import LENGTH_TOLERANCE_MM, spacers_for
from selection.engine.fit.variants import brakes_for
from selection.engine.parts.coupling import Coupling
from selection.engine.parts.variants import Brake
from selection.engine.result import Gap, Verdict
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.verdict.lookup import wanted_series

from .sizes import worth_trying

NO_STANDARD_PART = frozenset({Gap.SPACER_LENGTH, Gap.OVERHANG})


def _holds(assessor: Assessor, duty: Duty, sizes: Iterable[Coupling]) -> bool:
    varied = assessor.varied(duty)
    for trial in map(varied.trial, sizes):
        varied.excite([trial])
        if varied.checks_unless(trial, (Verdict.FAIL,)) is not None:
            return True
    return False


def _nearest(
    assessor: Assessor,
    ranges: Container[str],
    offered: Callable[[Coupling], Iterable[float]],
    wanted: float,
    duty_with: Callable[[float], Duty],
) -> list[float]:
    """The next one down and the next one up with which some size fails no check."""
    sizes = defaultdict(list)
    for series in wanted_series(assessor.duty, assessor.catalogue):
        for size in worth_trying(assessor, series) if series.range.key in ranges else ():
            for value in offered(size):
                sizes[value].append(size)
    below = sorted((value for value in sizes if value < wanted - LENGTH_TOLERANCE_MM), reverse=True)
    above = sorted(value for value in sizes if value > wanted + LENGTH_TOLERANCE_MM)
    found = (
        next((value for value in values if _holds(assessor, duty_with(value), sizes[value])), None)
        for values in (below, above)
    )
    return [value for value in found if value]


def _with_diameter(duty: Duty, diameter_mm: float) -> Duty:
    return duty.with_values(wanted=duty.wanted.with_values(brake_diameter_mm=diameter_mm))


def lacks_a_spacer(candidate: Candidate | None) -> bool:
    """Whether its gap fails, or is open for want of a standard part."""
    gap = candidate.check("gap") if candidate else None
    return gap is not None and (gap.verdict is Verdict.FAIL or not NO_STANDARD_PART.isdisjoint(gap.gaps))


def nearest_spacer_lengths(assessor: Assessor) -> list[float]:
    duty, catalogue = assessor.duty, assessor.catalogue
    if duty.conditions.shaft_gap_mm is None or duty.wanted.brake:
        return []
    return _nearest(
        assessor,
        catalogue.variants.spacer_spans,
        lambda size: {spacer.length_mm for spacer in spacers_for(duty, size, catalogue)},
        duty.conditions.shaft_gap_mm,
        lambda length: duty.with_values(conditions=duty.conditions.with_values(shaft_gap_mm=length)),
    )


def nearest_brake_diameters(assessor: Assessor) -> list[float]:
    duty, catalogue = assessor.duty, assessor.catalogue
    if duty.wanted.brake_diameter_mm is None:
        return []
    return _nearest(
        assessor,
        catalogue.variants.ranges_with_brakes,
        lambda size: {brake.diameter_mm for brake in brakes_for(duty, size, catalogue)},
        duty.wanted.brake_diameter_mm,
        lambda diameter: _with_diameter(duty, diameter),
    )


def fitting_brakes(assessor: Assessor, candidate: Candidate) -> list[Brake]:
    """The drums or discs with which this very coupling fails no check, one for each diameter."""
    duty, catalogue, own = assessor.duty, assessor.catalogue, candidate.coupling
    sizes = catalogue.series[own.range.key, own.element.key].couplings
    found: dict[float, Brake] = {}
    for size in (each for each in sizes if each.size == own.size):
        for brake in brakes_for(duty, size, catalogue):
            if brake.diameter_mm in found or duty.drive.highest_speed > (brake.n_max_rpm or 0):
                continue
            is_judged = brake is candidate.assembly.brake and not candidate.with_verdict(Verdict.FAIL)
            if is_judged or _holds(assessor, _with_diameter(duty, brake.diameter_mm), [size]):
                found[brake.diameter_mm] = brake
    return list(found.values())
