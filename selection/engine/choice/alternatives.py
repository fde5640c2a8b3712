"""The few options that are real choices beside the recommended one, each with its reason."""

from collections.abc import Callable
from enum import StrEnum

from selection.engine.methods import METHODS
from selection.engine.parts.coupling import Coupling, Series
from selection.engine.result import Status
from selection.engine.verdict.candidate import Candidate

from .choose import Search
from .precedence import best_possible, precedence
from .sizes import first_to_carry

MUCH_SOFTER = 0.8


class Reason(StrEnum):
    SMALLEST = "smallest"
    SOFTEST = "softest"
    FAIL_SAFE = "fail-safe"
    ANOTHER_MAKER = "another-maker"


def _is_rival(option: Candidate | None, best: Candidate) -> bool:
    """Whether it is as well proven."""
    if option is None or option.coupling_status is Status.SUITABLE:
        return option is not None
    return (
        best.coupling_status is Status.OPEN and precedence(option).open_checks <= precedence(best).open_checks
    )


def _rivals(search: Search, best: Candidate) -> list[Series]:
    return [
        series
        for series in search.series
        if METHODS[series.range.method].is_as_sound_as(best.loading.rules)
        if not series.element.on_request
    ]


def _least(
    search: Search,
    rivals: list[Series],
    best: Candidate,
    measure: Callable[[Coupling], float | None],
    below: float,
) -> Candidate | None:
    """The measure grows with the size, so a series is tried only if its first possible size would win."""
    duty, found = search.assessor.duty, None
    bounds = [
        (bound, series)
        for series in rivals
        if (size := first_to_carry(duty, series)) and (bound := measure(size) or 0) < below
        if measure(series.couplings[-1]) or bound
    ]
    for bound, series in sorted(bounds, key=lambda pair: pair[0]):
        if bound >= below:
            break
        sizes = search.sizes(series)
        if not sizes or (measure(sizes[0]) or below) >= below:
            continue
        if best_possible(search.assessor, series).is_open and best.coupling_status is Status.SUITABLE:
            continue
        option = search.option(series)
        if option and _is_rival(option, best) and (value := measure(option.coupling)) and value < below:
            found, below = option, value
    return found


def _stiffness(coupling: Coupling) -> float | None:
    return coupling.stiffness[-1][1] if coupling.stiffness else None


def _smallest(search: Search, rivals: list[Series], best: Candidate) -> Candidate | None:
    return _least(
        search, rivals, best, lambda each: each.outer_diameter_mm, best.coupling.outer_diameter_mm or 0
    )


def smallest_on_request(search: Search) -> Candidate | None:
    best = search.recommended
    return (
        _smallest(search, [each for each in search.series if each.element.on_request], best) if best else None
    )


def alternatives(search: Search) -> dict[Reason, Candidate]:
    if (best := search.recommended) is None:
        return {}
    rivals, own = _rivals(search, best), best.coupling

    def first(fits: Callable[[Series], bool]) -> Candidate | None:
        options = (search.option(series) for series in rivals if fits(series))
        return next((option for option in options if _is_rival(option, best)), None)

    found = {
        Reason.SMALLEST: _smallest(search, rivals, best),
        Reason.SOFTEST: _least(search, rivals, best, _stiffness, MUCH_SOFTER * (_stiffness(own) or 0)),
        Reason.FAIL_SAFE: None if own.range.is_fail_safe else first(lambda series: series.range.is_fail_safe),
        Reason.ANOTHER_MAKER: first(lambda series: series.range.maker != own.range.maker),
    }
    return {reason: option for reason, option in found.items() if option}
