"""Whether a coupling carries the wanted drum or disc."""

from selection.engine.duty import Duty
from selection.engine.result import Check, Gap, Verdict

from .assembly import Assembly


def check_brake(duty: Duty, assembly: Assembly) -> Check | None:
    """It warns for a type that is only for holding, and while the braking torque is not known."""
    if duty.wanted.brake is None:
        return None
    if assembly.coupling.data_sheet:
        return Check("brake", Verdict.OPEN, gaps=(Gap.BRAKE_PART,))
    if (brake := assembly.brake) is None:
        return Check("brake", Verdict.FAIL)
    is_settled = duty.load.brake_torque_nm and not brake.holding_only
    return Check("brake", Verdict.PASS if is_settled else Verdict.WARN, {"diameter": brake.diameter_mm})
