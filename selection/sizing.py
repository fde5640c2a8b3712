"""The one calculation behind the page, the report and the motor lists."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from selection.engine import choose
from selection.engine.candidate import Assessor, Candidate
from selection.engine.duty import Duty
from selection.forms import Inputs
from selection.forms.couplings import series_key
from selection.snapshot import Snapshot


class Role(StrEnum):
    """Why a coupling is the one shown."""

    RECOMMENDED = "recommended"
    ALTERNATIVE = "alternative"
    CHECKED = "checked"
    NEAREST_MISS = "nearest-miss"


@dataclass(frozen=True)
class Outcome:
    inputs: Inputs
    snapshot: Snapshot
    duty: Duty
    shown: Candidate | None
    """None only if no range has the connection and the features that are wanted."""
    role: Role
    recommended: Candidate | None = None
    options: tuple[Candidate, ...] = ()

    @cached_property
    def assessor(self) -> Assessor:
        """For further questions about the same duty."""
        return Assessor(self.duty, self.snapshot.catalogue)


def size(inputs: Inputs, snapshot: Snapshot) -> Outcome:
    duty, catalogue = inputs.duty, snapshot.catalogue
    if duty is None:
        raise ValueError(f"The inputs make no duty: {', '.join(inputs.problems)}")
    if inputs.choice:
        return Outcome(inputs, snapshot, duty, choose.verify(duty, inputs.choice, catalogue), Role.CHECKED)
    selection = choose.select(duty, catalogue)
    best = selection.recommended
    if best is None:
        return Outcome(inputs, snapshot, duty, choose.nearest_miss(duty, catalogue), Role.NEAREST_MISS)
    opened = inputs.carried.get("show")
    shown = next((each for each in selection.options if series_key(each.coupling) == opened), best)
    role = Role.RECOMMENDED if shown is best else Role.ALTERNATIVE
    return Outcome(inputs, snapshot, duty, shown, role, best, selection.options)
