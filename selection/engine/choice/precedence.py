"""Which of two options comes first, before the ranks of their ranges count."""

from typing import NamedTuple

from selection.engine.duty import Duty
from selection.engine.fit.screening import gap_stays_open
from selection.engine.parts.coupling import Coupling, Flexibility, Series
from selection.engine.result import Status
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.vibration.checks import VIBRATION_CHECKS, asks_for_misfire

from .sizes import no_size_can_be_suitable


class Precedence(NamedTuple):
    """What holds an option back, the gravest first. Keys play no part."""

    is_open: bool = False
    must_run_up_unloaded: bool = False
    misfire_unproven: bool = False
    may_drop_load: bool = False
    on_request: bool = False
    rigid_under_vibration: bool = False
    hard_behind_an_engine: bool = False
    open_checks: int = 0


def _precedence(
    duty: Duty, series: Series | Coupling, periodic: bool, is_open: bool, count: int, bears_misfire: bool
) -> Precedence:
    flexibility = series.range.flexibility
    return Precedence(
        is_open,
        False,
        periodic and asks_for_misfire(duty) and not bears_misfire,
        duty.load.lifts_load and not series.range.is_fail_safe,
        series.element.on_request,
        periodic and flexibility is Flexibility.RIGID,
        is_open and duty.drive.is_engine and flexibility is not Flexibility.HIGHLY_FLEXIBLE,
        count,
    )


def precedence(option: Candidate) -> Precedence:
    is_open = option.coupling_status is Status.OPEN
    # What is missing counts, and vibration once. Or the range that can be calculated least would come first.
    lacks = (
        ("vibration",) if each.key in VIBRATION_CHECKS else each.gaps or (each.key,)
        for each in option.open_checks
    )
    count = len(set().union(*lacks))
    found = _precedence(
        option.duty, option.coupling, option.loading.periodic, is_open, count, option.bears_misfire
    )
    return found._replace(must_run_up_unloaded=True) if option.must_run_up_unloaded else found


def best_possible(assessor: Assessor, series: Series) -> Precedence:
    """No size of this series comes before it."""
    loading = assessor.loading(series.couplings[0])
    is_open = no_size_can_be_suitable(assessor, series.couplings[0])
    is_open = is_open or gap_stays_open(assessor.duty, series, assessor.catalogue)
    count = int(is_open and not assessor.duty.is_estimated)
    is_computed = assessor.is_excited and loading.rules.vibration is not None
    return _precedence(assessor.duty, series, loading.periodic, is_open, count, is_computed)
