"""The size that one range and element offers for a duty."""

import math
import sys
from collections.abc import Iterable
from dataclasses import replace
from itertools import dropwhile

from selection.engine.duty import Duty
from selection.engine.fit.screening import cannot_be_proven, cannot_fit, restricts_the_fit, series_cannot_fit
from selection.engine.fit.site import is_never_proven_on_site
from selection.engine.kinds import Connection
from selection.engine.parts.coupling import Catalogue, Coupling, Series
from selection.engine.result import TOLERANCE, Status, Verdict, holds
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.verdict.fail_safe import check_fail_safe
from selection.engine.verdict.torque import whole_starting_demand


def on_offer(series: Series) -> list[Coupling]:
    return [coupling for coupling in series.couplings if not coupling.discontinued]


def first_to_carry(duty: Duty, series: Series) -> Coupling | None:
    """No smaller size can hold, under any method. It costs next to nothing to find."""
    torque = duty.running_torque / (1 + TOLERANCE)
    for size in series.couplings:
        if torque <= (size.t_kn_nm or math.inf):
            return size
    return None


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


def possible_sizes(assessor: Assessor, series: Series) -> list[Coupling]:
    """Those worth trying, less the first ones, whose bore or T_Kmax is plainly too small."""
    duty = assessor.duty
    if series_cannot_fit(duty, series, assessor.catalogue):
        return []
    sizes = worth_trying(assessor, series)
    if restricts_the_fit(duty):
        sizes = [each for each in sizes if not cannot_fit(duty, each, assessor.catalogue)]
    if not sizes or duty.wanted.spacer or duty.wanted.brake or duty.conditions.shaft_gap_mm is not None:
        return sizes  # A variant has figures of its own.
    ends = (duty.load,) if duty.drive.connection is Connection.FLYWHEEL else (duty.drive, duty.load)
    shaft = max(
        [end.shaft_mm or 0 for end in ends if not (end.spline or end.taper or end.other_shape)], default=0
    )
    whole_shock = whole_starting_demand(assessor.loading(sizes[0]))
    j_drive, j_load = duty.shock_inertias or (None, 0)

    def is_too_small(size: Coupling) -> bool:
        m_a = j_load / (j_drive + size.most_own_inertia_kgm2 + j_load) if j_drive else 1
        return not (
            holds(shaft, size.largest_bore_mm) and holds(whole_shock * m_a, size.t_kmax_nm or math.inf)
        )

    return list(dropwhile(is_too_small, sizes))


def size_below(coupling: Coupling, catalogue: Catalogue) -> Coupling | None:
    sizes = on_offer(catalogue.series[coupling.range.key, coupling.element.key])
    position = next((index for index, each in enumerate(sizes) if each.size == coupling.size), 0)
    return sizes[position - 1] if position else None


def no_size_can_be_suitable(assessor: Assessor, coupling: Coupling) -> bool:
    """Of this coupling's range and element."""
    loading, fail_safe = assessor.loading(coupling), check_fail_safe(assessor.duty, coupling)
    return (
        assessor.vibration.stays_open(loading)
        or (loading.periodic and loading.rules.vibration is not None and not assessor.is_excited)
        or bool(loading.application and loading.application.gaps)
        or any(check.verdict is Verdict.OPEN for check in (*loading.checks, fail_safe) if check)
        or any(shock.peak_nm is None for shock in loading.shocks)
        or is_never_proven_on_site(assessor.duty, coupling.range, assessor.catalogue)
    )


def excess(candidate: Candidate) -> float:
    """By how much its open checks exceed what is proven, as a start may where no T_Kmax is published."""
    return max([0.0, *((check.least_utilisation or 0) - 1 for check in candidate.open_checks)])


def _shortcomings(candidate: Candidate) -> tuple[bool, bool, bool, float]:
    is_open = candidate.coupling_status is Status.OPEN
    return is_open, candidate.must_run_up_unloaded, not candidate.bears_misfire, excess(candidate)


def smallest_size(assessor: Assessor, sizes: Iterable[Coupling]) -> Candidate | None:
    """The smallest suitable one, else the smallest open one that exceeds least.

    Of each, one that bears a misfire comes first. A larger size is not always safer.
    """
    best, wants_proof_only, wants_misfire_only = None, False, False
    for size in sizes:
        if wants_proof_only and cannot_be_proven(assessor.duty, size, assessor.catalogue):
            continue
        trial = assessor.trial(size)
        if wants_misfire_only and not assessor.vibration.may_bear_misfire(
            trial.loading, trial.assembly.coupling, trial.response
        ):
            continue
        unwanted = (Verdict.FAIL, Verdict.OPEN) if wants_proof_only else (Verdict.FAIL,)
        candidate = assessor.judge_unless(trial, unwanted)
        if candidate and (best is None or _shortcomings(candidate) < _shortcomings(best)):
            best, fails_misfire = candidate, candidate.verdict("misfire") is Verdict.WARN
            is_proven = best.coupling_status is Status.SUITABLE or no_size_can_be_suitable(assessor, size)
            wants_proof_only = not (fails_misfire or excess(best))
            wants_misfire_only = is_proven and not excess(best)
            if wants_proof_only and wants_misfire_only:
                break
    return best


def next_smaller(assessor: Assessor, candidate: Candidate) -> Candidate | None:
    below = size_below(candidate.coupling, assessor.catalogue)
    return assessor.assess(below) if below else None


def size_without_shocks(assessor: Assessor, coupling: Coupling) -> str | None:
    """The smallest size of the same range and element that no other check rules out."""
    series = assessor.catalogue.series[coupling.range.key, coupling.element.key]
    for trial in map(assessor.trial, worth_trying(assessor, series)):
        assessor.excite([trial])
        if assessor.judge_unless(replace(trial, loading=replace(trial.loading, shocks=())), (Verdict.FAIL,)):
            return trial.assembly.coupling.size
    return None
