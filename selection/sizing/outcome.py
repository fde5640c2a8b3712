"""From the form's inputs to the coupling that is shown."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from selection.engine.choice import choose
from selection.engine.choice.alternatives import Reason, alternatives
from selection.engine.choice.nearest_miss import nearest_miss
from selection.engine.duty import Duty
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.verdict.lookup import find_coupling
from selection.forms import Inputs
from selection.forms.couplings import series_key
from selection.rows.snapshot import Snapshot
from selection.sizing.workload import wait_if_heavy


class Role(StrEnum):
    """Why a coupling is the one shown."""

    RECOMMENDED = "recommended"
    ALTERNATIVE = "alternative"
    CHECKED = "checked"
    NEAREST_MISS = "nearest-miss"


def _option(search: choose.Search, key: str | None) -> Candidate | None:
    return (
        next((search.option(each) for each in search.series if series_key(each) == key), None)
        if key
        else None
    )


@dataclass(frozen=True)
class Outcome:
    inputs: Inputs
    snapshot: Snapshot
    assessor: Assessor
    """For further questions about the same duty."""
    shown: Candidate | None
    """None only if no range has the connection and the features that are wanted."""
    role: Role
    recommended: Candidate | None = None
    search: choose.Search | None = None

    @property
    def options(self) -> tuple[Candidate, ...]:
        """All of them. Finding them costs several times what the recommendation does."""
        return self.search.options if self.search else ()

    @cached_property
    def alternatives(self) -> dict[Reason, Candidate]:
        return alternatives(self.search) if self.search else {}

    def option(self, key: str) -> Candidate | None:
        """That of one range and element."""
        return _option(self.search, key) if self.search else None

    @property
    def duty(self) -> Duty:
        return self.assessor.duty


def size(inputs: Inputs, snapshot: Snapshot) -> Outcome:
    duty, catalogue = inputs.duty, snapshot.catalogue
    if duty is None:
        raise ValueError(f"The inputs make no duty: {', '.join(inputs.problems)}")
    wait_if_heavy(duty)
    if inputs.choice:
        assessor = Assessor(duty, catalogue)
        checked = assessor.assess(find_coupling(inputs.choice, catalogue))
        return Outcome(inputs, snapshot, assessor, checked, Role.CHECKED)
    search = choose.Search(duty, catalogue)
    best, assessor = search.recommended, search.assessor
    if best is None:
        return Outcome(inputs, snapshot, assessor, nearest_miss(assessor), Role.NEAREST_MISS)
    shown = _option(search, inputs.carried.get("show")) or best
    role = Role.RECOMMENDED if shown is best else Role.ALTERNATIVE
    return Outcome(inputs, snapshot, assessor, shown, role, best, search)
