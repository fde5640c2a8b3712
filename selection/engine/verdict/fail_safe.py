"""A machine that lifts needs a coupling that still drives when its element has failed."""

from selection.engine.duty import Duty
from selection.engine.parts.coupling import Coupling
from selection.engine.result import Check, Gap, Verdict


def check_fail_safe(duty: Duty, coupling: Coupling) -> Check | None:
    """A data sheet borrows a range's method, but not its design."""
    if not duty.load.lifts_load:
        return None
    if coupling.range.is_fail_safe and not coupling.data_sheet:
        return Check("fail-safe", Verdict.PASS)
    return Check("fail-safe", Verdict.OPEN, gaps=(Gap.FAIL_SAFE,))
