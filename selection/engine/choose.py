"""From candidates to options, and from options to a recommendation."""

import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, dropwhile
from typing import NamedTuple

from .candidate import Assessor, Candidate
from .coupling import Catalogue, Coupling, Flexibility, Series
from .duty import CouplingChoice, Duty
from .fit.screening import cannot_be_proven, cannot_fit, is_choosy
from .kinds import Connection
from .loading import Loading
from .lookup import find_coupling, validate_names, wanted_series
from .methods import METHODS
from .result import TOLERANCE, Check, Status, Verdict, holds
from .screening import least, screen
from .torque import whole_starting_demand
from .typical import INERTIAS
from .validation import refuse
from .vibration.checks import asks_for_misfire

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
    found, element, demand = [], None, 0.0
    for each in series.couplings:
        if each.element is not element:  # A size may have temperature limits of its own.
            element, loading = each.element, assessor.loading(each)
            is_ruled_out = any(check.verdict is Verdict.FAIL for check in loading.checks)
            demand = math.inf if is_ruled_out else loading.least_rated_torque / (1 + TOLERANCE)
        if not each.discontinued and demand <= (each.t_kn_nm or sys.float_info.max):
            found.append(each)
    return found


def _past_the_hopeless(assessor: Assessor, series: Series) -> list[Coupling]:
    """Without the first sizes whose bore or T_Kmax is plainly too small, which spares assembling them."""
    duty, sizes = assessor.duty, worth_trying(assessor, series)
    if is_choosy(duty):
        sizes = [each for each in sizes if not cannot_fit(duty, each, assessor.catalogue)]
    if not sizes or duty.wanted.spacer or duty.conditions.shaft_gap_mm is not None:
        return sizes  # A spacer type has figures of its own.
    ends = (duty.load,) if duty.drive.connection is Connection.FLYWHEEL else (duty.drive, duty.load)
    shaft = max(
        [end.shaft_mm or 0 for end in ends if not (end.spline or end.taper or end.other_shape)], default=0
    )
    whole_shock = whole_starting_demand(assessor.loading(sizes[0]))
    j_drive, j_load = duty.shock_inertias or (None, 0)

    def is_hopeless(size: Coupling) -> bool:
        m_a = j_load / (j_drive + size.most_own_inertia_kgm2 + j_load) if j_drive else 1
        return not (
            holds(shaft, size.largest_bore_mm) and holds(whole_shock * m_a, size.t_kmax_nm or math.inf)
        )

    return list(dropwhile(is_hopeless, sizes))


def _size_below(coupling: Coupling, catalogue: Catalogue) -> Coupling | None:
    sizes = _on_offer(catalogue.series[coupling.range.key, coupling.element.key])
    position = next((index for index, each in enumerate(sizes) if each.size == coupling.size), 0)
    return sizes[position - 1] if position else None


def _no_size_can_be_suitable(assessor: Assessor, loading: Loading) -> bool:
    return (
        assessor.vibration.stays_open(loading)
        or (loading.periodic and loading.rules.proves_vibration and not assessor.is_excited)
        or bool(loading.application and loading.application.gaps)
        or any(check.verdict is Verdict.OPEN for check in loading.checks)
        or any(shock.peak_nm is None for shock in loading.shocks)
    )


def _misfire(candidate: Candidate) -> Verdict | None:
    return check.verdict if (check := candidate.check("misfire")) else None


def _option(assessor: Assessor, sizes: Iterable[Coupling]) -> Candidate | None:
    """The smallest suitable size, else the smallest open one; of those, first one that bears a misfire.

    A larger size is not always safer.
    """
    best, is_as_proven_as_can_be = None, False
    for size in sizes:
        is_settled_for = best is not None and _misfire(best) is not Verdict.WARN
        if is_settled_for and cannot_be_proven(assessor.duty, size, assessor.catalogue):
            continue
        trial = assessor.trial(size)
        if is_as_proven_as_can_be and not assessor.vibration.may_bear_misfire(
            trial.loading, trial.assembly.coupling, trial.response
        ):
            continue
        unwanted = (Verdict.FAIL, Verdict.OPEN) if is_settled_for else (Verdict.FAIL,)
        candidate = assessor.judge_unless(trial, unwanted)
        if candidate and (best is None or group(candidate)[:2] < group(best)[:2]):
            best = candidate
            is_as_proven_as_can_be = best.status is Status.SUITABLE or _no_size_can_be_suitable(
                assessor, trial.loading
            )
            if is_as_proven_as_can_be and _misfire(best) is not Verdict.WARN:
                break
    return best


class Group(NamedTuple):
    """Options are ordered by these, and then by their range's rank and their element's preference."""

    is_open: bool = False
    misfire_unproven: bool = False
    on_request: bool = False
    rigid_under_vibration: bool = False
    hard_behind_an_engine: bool = False
    open_checks: int = 0


def _group_of(
    duty: Duty, series: Series | Coupling, periodic: bool, is_open: bool, count: int, bears_misfire: bool
) -> Group:
    flexibility = series.range.flexibility
    return Group(
        is_open,
        periodic and asks_for_misfire(duty) and not bears_misfire,
        series.element.on_request,
        periodic and flexibility is Flexibility.RIGID,
        is_open and duty.drive.is_engine and flexibility is not Flexibility.HIGHLY_FLEXIBLE,
        count,
    )


def group(option: Candidate) -> Group:
    is_open, count = option.status is Status.OPEN, len(option.with_verdict(Verdict.OPEN))
    bears_misfire = _misfire(option) is Verdict.PASS
    return _group_of(option.duty, option.coupling, option.loading.periodic, is_open, count, bears_misfire)


def _recommend(leading: list[Candidate]) -> Candidate:
    diameters = [option.coupling.outer_diameter_mm for option in leading]
    largest = LARGEST_DIAMETER_RATIO * min(filter(None, diameters), default=0)
    return next(
        option
        for option, diameter in zip(leading, diameters, strict=True)
        if diameter is None or holds(diameter, largest)
    )


class Search:
    """The options for one duty. Each is worked out when it is first asked for."""

    def __init__(self, duty: Duty, catalogue: Catalogue) -> None:
        validate_names(duty, catalogue)
        if duty.vibration.study is not None:
            refuse(("vibration", "study"), "study_in_selection", "A study holds for one coupling: use verify")
        self.assessor = assessor = Assessor(duty, catalogue)
        self.series = wanted_series(assessor.duty, catalogue)
        """In the order of rank and preference."""
        self._sizes: dict[int, list[Coupling]] = {}
        self._options: dict[int, Candidate | None] = {}
        if assessor.is_excited:
            vibrating = (each for each in self.series if METHODS[each.range.method].proves_vibration)
            tried = ([size for size in self.sizes(each) if size.stiffness] for each in vibrating)
            with_below = ([_size_below(sizes[0], catalogue), *sizes] for sizes in tried if sizes)
            screen(assessor, [[assessor.trial(size) for size in sizes if size] for sizes in with_below])

    def sizes(self, series: Series) -> list[Coupling]:
        if id(series) not in self._sizes:
            self._sizes[id(series)] = _past_the_hopeless(self.assessor, series)
        return self._sizes[id(series)]

    def option(self, series: Series) -> Candidate | None:
        if id(series) not in self._options:
            self._options[id(series)] = _option(self.assessor, self.sizes(series))
        return self._options[id(series)]

    def best_possible(self, series: Series) -> Group:
        """No option of this series is in a better group."""
        loading = self.assessor.loading(series.couplings[0])
        is_open = _no_size_can_be_suitable(self.assessor, loading)
        count = int(is_open and not self.assessor.duty.is_estimated)
        is_computed = self.assessor.is_excited and loading.rules.proves_vibration
        return _group_of(self.assessor.duty, series, loading.periodic, is_open, count, is_computed)

    @cached_property
    def options(self) -> tuple[Candidate, ...]:
        return tuple(sorted(filter(None, map(self.option, self.series)), key=group))

    def _first_of_best_group(self) -> Candidate | None:
        first = None
        for series in self.series:
            if first is not None and (
                (first.status is Status.SUITABLE and not METHODS[series.range.method].can_be_suitable)
                or self.best_possible(series) >= group(first)
            ):
                continue
            if (option := self.option(series)) and (first is None or group(option) < group(first)):
                first = option
                if not any(group(first)):
                    break
        return first

    @cached_property
    def recommended(self) -> Candidate | None:
        """The first of the best group, unless it is far larger than another of its maker's in that group."""
        first = self._first_of_best_group()
        if first is None or not (diameter := first.coupling.outer_diameter_mm):
            return first
        best, maker = group(first), first.coupling.range.maker
        peers = [
            each
            for each in self.series
            if each.range.maker == maker
            and each.element.on_request <= best.on_request
            and (best.is_open or METHODS[each.range.method].can_be_suitable)
        ]

        def leading(series: Iterable[Series]) -> list[Candidate]:
            options = (self.option(each) for each in series if self.best_possible(each) <= best)
            return [option for option in options if option and group(option) == best]

        far_smaller = diameter / LARGEST_DIAMETER_RATIO
        could_displace = (
            each
            for each in peers
            if any((size.outer_diameter_mm or diameter) < far_smaller for size in self.sizes(each))
        )
        if _recommend([first, *leading(could_displace)]) is first:
            return first
        return _recommend(leading(peers))


def select(duty: Duty, catalogue: Catalogue) -> Selection:
    search = Search(duty, catalogue)
    return Selection(search.recommended, search.options, search.assessor)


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


def whatever_the_inertia(assessor: Assessor, candidate: Candidate) -> Candidate | None:
    """Where typical inertias lessen the shock: the size of the same series that takes all of it."""
    if not any(path in candidate.typical for path in INERTIAS):
        return None
    duty, coupling = assessor.duty, candidate.coupling
    others = {path: value for path, value in duty.typical.items() if path not in INERTIAS}
    wary = assessor.varied(duty.with_values(typical=others))
    series = assessor.catalogue.series[coupling.range.key, coupling.element.key]
    return _option(wary, _past_the_hopeless(wary, series))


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


def _cost(check: Check) -> float:
    """An unpublished temperature range must not make a coupling look near."""
    if check.verdict is Verdict.FAIL:
        return 0.25 + _shortfall(check)
    return float(check.verdict is Verdict.OPEN and check.key == "temperature")


def nearest_miss(assessor: Assessor) -> Candidate | None:
    """Where nothing fits: the coupling that fails the fewest checks by the least."""
    wanted = wanted_series(assessor.duty, assessor.catalogue)
    return least(
        assessor,
        chain.from_iterable(map(_on_offer, wanted)),
        lambda checks: sum(map(_cost, checks)),
    )
