"""The brake drum or disc on the load's hub."""

from selection.engine.duty import Duty
from selection.engine.result import Check, Gap, Verdict

from .assembly import Assembly


def check_brake(duty: Duty, assembly: Assembly) -> Check | None:
    if duty.wanted.brake or duty.load.brake_torque_nm:
        return Check("brake", Verdict.OPEN, gaps=(Gap.BRAKE_PART,))
    return None
