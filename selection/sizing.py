"""The one calculation behind the page, the report and the motor lists."""

from dataclasses import dataclass
from enum import StrEnum

from selection.engine import choose
from selection.engine.candidate import Assessor, Candidate
from selection.engine.duty import Duty
from selection.engine.lookup import find_coupling
from selection.forms import Inputs
from selection.forms.couplings import series_key
from selection.snapshot import Snapshot


class Role(StrEnum):
    """Why a coupling is the one shown."""

    RECOMMENDED = "recommended"
    ALTERNATIVE = "alternative"
    CHECKED = "checked"
    NEAREST_MISS = "nearest-miss"


@dataclass(frozen=True, slots=True)
class Outcome:
    inputs: Inputs
    snapshot: Snapshot
    assessor: Assessor
    """For further questions about the same duty."""
    shown: Candidate | None
    """None only if no range has the connection and the features that are wanted."""
    role: Role
    recommended: Candidate | None = None
    options: tuple[Candidate, ...] = ()

    @property
    def duty(self) -> Duty:
        return self.assessor.duty


def size(inputs: Inputs, snapshot: Snapshot) -> Outcome:
    duty, catalogue = inputs.duty, snapshot.catalogue
    if duty is None:
        raise ValueError(f"The inputs make no duty: {', '.join(inputs.problems)}")
    if inputs.choice:
        assessor = Assessor(duty, catalogue)
        checked = assessor.assess(find_coupling(inputs.choice, catalogue))
        return Outcome(inputs, snapshot, assessor, checked, Role.CHECKED)
    selection = choose.select(duty, catalogue)
    best, assessor = selection.recommended, selection.assessor
    if best is None:
        return Outcome(inputs, snapshot, assessor, choose.nearest_miss(assessor), Role.NEAREST_MISS)
    opened = inputs.carried.get("show")
    shown = next((each for each in selection.options if series_key(each.coupling) == opened), best)
    role = Role.RECOMMENDED if shown is best else Role.ALTERNATIVE
    return Outcome(inputs, snapshot, assessor, shown, role, best, selection.options)
