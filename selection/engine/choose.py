"""From candidates to options, and from options to a recommendation."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import chain

from .candidate import Assessor, Candidate, Trial
from .coupling import Catalogue, Coupling, Flexibility, Series
from .duty import CouplingChoice, Duty
from .lookup import find_coupling, validate_names, wanted_series
from .result import Check, Status, Verdict, holds
from .validation import refuse

LARGEST_DIAMETER_RATIO = 1.5


@dataclass(frozen=True, slots=True)
class Selection:
    recommended: Candidate | None
    options: tuple[Candidate, ...]
    assessor: Assessor
    """For further questions about the same duty."""


def _on_offer(series: Series) -> list[Coupling]:
    return [coupling for coupling in series.couplings if not coupling.discontinued]


def worth_trying(assessor: Assessor, series: Series) -> list[Coupling]:
    """The sizes, small to large, that temperature and rated torque do not already rule out."""
    loading = assessor.loading(series.couplings[0])
    if any(check.verdict is Verdict.FAIL for check in loading.checks):
        return []
    demand = loading.least_rated_torque
    return [each for each in _on_offer(series) if each.t_kn_nm is None or holds(demand, each.t_kn_nm)]


def _size_below(coupling: Coupling, catalogue: Catalogue) -> Coupling | None:
    sizes = _on_offer(catalogue.series[coupling.range.key, coupling.element.key])
    position = next((index for index, each in enumerate(sizes) if each is coupling), 0)
    return sizes[position - 1] if position else None


def _no_size_can_be_suitable(assessor: Assessor, trial: Trial) -> bool:
    loading = trial.loading
    return (
        assessor.duty.is_estimated
        or (loading.periodic and loading.rules.proves_vibration and not assessor.is_excited)
        or bool(loading.application and loading.application.gaps)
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
    duty = assessor.duty
    tried = [sizes for series in wanted_series(duty, catalogue) if (sizes := worth_trying(assessor, series))]
    if assessor.is_excited:
        # A sweep costs much the same for a few more, and the size below an option will be asked about.
        below = [_size_below(sizes[0], catalogue) for sizes in tried]
        assessor.excite(map(assessor.trial, chain(*tried, filter(None, below))))
    found = [option for sizes in tried if (option := _option(assessor, map(assessor.trial, sizes)))]
    if not found:
        return Selection(None, (), assessor)
    # The sort is stable, and the catalogue is in the order of rank and preference.
    grouped = sorted(((_group(duty, option), option) for option in found), key=lambda pair: pair[0])
    leading = [option for group, option in grouped if group == grouped[0][0]]
    return Selection(_recommend(leading), tuple(option for _, option in grouped), assessor)


def verify(duty: Duty, choice: CouplingChoice, catalogue: Catalogue) -> Candidate:
    validate_names(duty, catalogue)
    return Assessor(duty, catalogue).assess(find_coupling(choice, catalogue))


def next_smaller(assessor: Assessor, candidate: Candidate) -> Candidate | None:
    below = _size_below(candidate.coupling, assessor.catalogue)
    return assessor.assess(below) if below else None


def size_without_shocks(assessor: Assessor, coupling: Coupling) -> str | None:
    """The smallest size of the same range and element that no other check rules out."""
    series = assessor.catalogue.series[coupling.range.key, coupling.element.key]
    for trial in map(assessor.trial, worth_trying(assessor, series)):
        assessor.excite([trial])
        if assessor.judge_unless(replace(trial, loading=replace(trial.loading, shocks=())), (Verdict.FAIL,)):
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


def nearest_miss(assessor: Assessor) -> Candidate | None:
    """Where nothing fits: the coupling that fails the fewest checks by the least."""
    wanted = wanted_series(assessor.duty, assessor.catalogue)
    return min(
        assessor.assess_all(chain.from_iterable(map(_on_offer, wanted))),
        key=lambda miss: sum(0.25 + _shortfall(check) for check in miss.with_verdict(Verdict.FAIL)),
        default=None,
    )
