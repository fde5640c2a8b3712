"""Whether a coupling may run where it is to stand: on vertical shafts, or in an explosive area."""

from selection.engine.duty import Duty
from selection.engine.duty.zones import NEEDED_CATEGORY
from selection.engine.result import Check, Gap, Verdict

from .assembly import Assembly


def check_orientation(duty: Duty, assembly: Assembly) -> Check | None:
    return Check("orientation", Verdict.OPEN, gaps=(Gap.VERTICAL,)) if duty.conditions.vertical else None


def check_atex(duty: Duty, assembly: Assembly) -> Check | None:
    if duty.ex_zone is None:
        return None
    if NEEDED_CATEGORY[duty.ex_zone].startswith("1"):
        return Check("atex", Verdict.FAIL)
    return Check("atex", Verdict.OPEN, gaps=(Gap.ATEX_CATEGORY,)) if duty.conditions.ex_zone else None
