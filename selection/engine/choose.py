"""From candidates to options, and from options to a recommendation."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from .candidate import Assessor, Candidate, Trial
from .coupling import Catalogue, Coupling, Flexibility, Series
from .duty import CouplingChoice, Duty
from .lookup import find_coupling, validate_names, wanted_series
from .quantities import refuse
from .result import Check, Status, Verdict, holds

LARGEST_DIAMETER_RATIO = 1.5


@dataclass(frozen=True, slots=True)
class Selection:
    recommended: Candidate | None
    options: tuple[Candidate, ...]


def _on_offer(series: Series) -> list[Coupling]:
    return [coupling for coupling in series.couplings if not coupling.discontinued]


def _trials(assessor: Assessor, series: Series) -> Iterator[Trial]:
    """The sizes, small to large, that temperature and rated torque do not already rule out."""
    loading = assessor.loading(series.couplings[0])
    if any(check.verdict is Verdict.FAIL for check in loading.checks):
        return
    demand = loading.rated_demand
    for coupling in _on_offer(series):
        if coupling.t_kn_nm is None or holds(demand, coupling.t_kn_nm):
            yield assessor.trial(loading, coupling)


def _no_size_can_be_suitable(assessor: Assessor, trial: Trial) -> bool:
    loading = trial.loading
    return (
        assessor.duty.is_estimated
        or (loading.periodic and not assessor.is_excited)
        or any(check.verdict is Verdict.OPEN for check in loading.checks)
        or any(shock.peak_nm is None for shock in loading.shocks)
    )


def _option(assessor: Assessor, trials: Iterable[Trial]) -> Candidate | None:
    """The smallest suitable size, else the smallest open one. A larger size is not always safer."""
    smallest_open = None
    for trial in trials:
        unwanted = (Verdict.FAIL, Verdict.OPEN) if smallest_open else (Verdict.FAIL,)
        if candidate := assessor.judge_unless(trial, unwanted):
            if candidate.status is Status.SUITABLE or _no_size_can_be_suitable(assessor, trial):
                return candidate
            smallest_open = candidate
    return smallest_open


def _group(duty: Duty, option: Candidate) -> tuple[int, ...]:
    is_open, flexibility = option.status is Status.OPEN, option.coupling.range.flexibility
    return (
        is_open,
        option.coupling.element.on_request,
        option.loading.periodic and flexibility is Flexibility.RIGID,
        is_open and duty.drive.is_engine and flexibility is not Flexibility.HIGHLY_FLEXIBLE,
        len(option.with_verdict(Verdict.OPEN)),
    )


def _recommend(leading: list[Candidate]) -> Candidate:
    diameters = [option.coupling.outer_diameter_mm for option in leading]
    largest = LARGEST_DIAMETER_RATIO * min(filter(None, diameters), default=0)
    return next(
        option
        for option, diameter in zip(leading, diameters, strict=True)
        if diameter is None or holds(diameter, largest)
    )


def select(duty: Duty, catalogue: Catalogue) -> Selection:
    validate_names(duty, catalogue)
    if duty.vibration.study is not None:
        refuse(("vibration", "study"), "study_in_selection", "A study holds for one coupling: use verify")
    assessor = Assessor(duty, catalogue)
    trials: list[Iterable[Trial]] = [_trials(assessor, series) for series in wanted_series(duty, catalogue)]
    if assessor.is_excited:
        trials = [list(sizes) for sizes in trials]
        assessor.excite(trial for sizes in trials for trial in sizes)
    found = [option for sizes in trials if (option := _option(assessor, sizes))]
    if not found:
        return Selection(None, ())
    # The sort is stable, and the catalogue is in the order of rank and preference.
    grouped = sorted(((_group(duty, option), option) for option in found), key=lambda pair: pair[0])
    leading = [option for group, option in grouped if group == grouped[0][0]]
    return Selection(_recommend(leading), tuple(option for _, option in grouped))


def verify(duty: Duty, choice: CouplingChoice, catalogue: Catalogue) -> Candidate:
    validate_names(duty, catalogue)
    return Assessor(duty, catalogue).assess(find_coupling(choice, catalogue))


def next_smaller(duty: Duty, candidate: Candidate, catalogue: Catalogue) -> Candidate | None:
    coupling = candidate.coupling
    sizes = _on_offer(catalogue.series[coupling.range.key, coupling.element.key])
    position = next((index for index, each in enumerate(sizes) if each is coupling), 0)
    return Assessor(duty, catalogue).assess(sizes[position - 1]) if position else None


def size_without_shocks(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> str | None:
    """The smallest size of the same range and element that no other check rules out."""
    assessor = Assessor(duty, catalogue)
    trials = list(_trials(assessor, catalogue.series[coupling.range.key, coupling.element.key]))
    assessor.excite(trials)
    for trial in trials:
        trial.loading = replace(trial.loading, shocks=())
        if assessor.judge_unless(trial, (Verdict.FAIL,)):
            return trial.assembly.coupling.size
    return None


def _shortfall(check: Check) -> float:
    """How far a failed check is from passing, on a scale that lets different checks be added."""
    terms = check.terms
    if ratio := check.least_utilisation:
        return math.log(ratio)
    if outside := terms.get("outside"):
        return outside / 50
    if (shaft := terms.get("d")) and (largest := terms.get("d_max")):
        return math.log(max(shaft / largest, (terms.get("d_min") or 0) / shaft, 1))
    return 1.0


def nearest_miss(duty: Duty, catalogue: Catalogue) -> Candidate | None:
    """Where nothing fits: the coupling that fails the fewest checks by the least."""
    assessor = Assessor(duty, catalogue)
    trials = []
    for series in wanted_series(duty, catalogue):
        loading = assessor.loading(series.couplings[0])
        trials += [assessor.trial(loading, coupling) for coupling in _on_offer(series)]
    assessor.excite(trials)
    return min(
        map(assessor.judge, trials),
        key=lambda miss: sum(0.25 + _shortfall(check) for check in miss.with_verdict(Verdict.FAIL)),
        default=None,
    )
