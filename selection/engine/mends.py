"""For a coupling that fails: the smallest changes, each of which alone makes it hold."""

from collections.abc import Iterator
from dataclasses import dataclass

from .candidate import Assessor, Candidate
from .coupling import Coupling
from .duty import Side
from .limits import peak_limit, temperature_limit
from .result import Status, Verdict


@dataclass(frozen=True, slots=True)
class Mend:
    field: str
    """The path of what to change."""
    instead: Candidate | None = None
    at_most: float | None = None


def _best(assessor: Assessor, couplings: list[Coupling]) -> Candidate | None:
    """The first that is suitable, else the first that is not ruled out."""
    trials = [assessor.trial(each) for each in couplings if not each.discontinued]
    assessor.excite(trials, roughly=True)
    holding = []
    for trial in trials:
        if candidate := assessor.judge_unless(trial, (Verdict.FAIL,)):
            if candidate.status is Status.SUITABLE and not candidate.coupling.element.on_request:
                return candidate
            holding.append(candidate)
    return min(
        holding, key=lambda each: (each.status is Status.OPEN, each.coupling.element.on_request), default=None
    )


def _other_couplings(assessor: Assessor, coupling: Coupling) -> Iterator[Mend]:
    siblings = [
        each for (range_, _), each in assessor.catalogue.series.items() if range_ == coupling.range.key
    ]
    same_size = [each for series in siblings for each in series.couplings if each.size == coupling.size]
    if element := _best(assessor, same_size):
        yield Mend("coupling.element", element)
    sizes = assessor.catalogue.series[coupling.range.key, coupling.element.key].couplings
    own = next(index for index, each in enumerate(sizes) if each.size == coupling.size)
    nearest_first = sorted(range(len(sizes)), key=lambda index: abs(index - own))
    if size := _best(assessor, [sizes[index] for index in nearest_first]):
        yield Mend("coupling.size", size)


def mends(assessor: Assessor, candidate: Candidate) -> list[Mend]:
    """Another element comes first: the hubs stay on their shafts."""
    if candidate.status is not Status.UNSUITABLE:
        return []
    duty, coupling = assessor.duty, candidate.coupling
    found = list(_other_couplings(assessor, coupling)) if coupling.size else []
    if (
        coolest := temperature_limit(assessor, candidate).holds_up_to
    ) and coolest < duty.conditions.temperature_c:
        found.append(Mend("conditions.temperature_c", at_most=coolest))
    failed = {check.key: check for check in candidate.with_verdict(Verdict.FAIL)}
    for side in Side:
        peak = peak_limit(assessor, candidate, side).holds_up_to if f"shock-{side}" in failed else None
        if peak and peak >= candidate.loading.t_n:  # nothing starts or runs on less
            found.append(Mend(f"{side}.peak_torque_nm", at_most=peak))
    if failed.keys() == {"misalignment"} and (share := failed["misalignment"].least_utilisation):
        found.append(Mend("conditions.misalignment", at_most=1 / share))
    return found
