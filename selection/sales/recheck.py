"""A saved selection against today's rules and catalogue."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import Generic, TypeVar

from pydantic import ValidationError

from selection.engine.choice.choose import Search, verify
from selection.engine.duty import CouplingChoice, Duty
from selection.engine.fit.keyway import KEY_CHECKS
from selection.engine.parts.coupling import Catalogue
from selection.engine.result import Status, Verdict

from .frozen_result import RULES_EDITION, Basis, Figure, Finding, Judgement, judgement_of

T = TypeVar("T", Finding, Figure, str)

BEST_TO_WORST: list[str] = [Status.SUITABLE, Status.OPEN, Status.UNSUITABLE]
PASS_TO_OPEN = (Verdict.PASS, Verdict.OPEN)


class Standing(StrEnum):
    UNCHANGED = "unchanged"
    CHANGED = "changed"
    NO_LONGER_PASSES = "no-longer-passes"


@dataclass(frozen=True, slots=True)
class Change(Generic[T]):
    key: str
    saved: T | None
    today: T | None


def _same(saved: object, today: object) -> bool:
    """Another machine's arithmetic may differ in the last digits, which is no change."""
    if isinstance(saved, float) and isinstance(today, float):
        return math.isclose(saved, today, rel_tol=1e-6)
    if isinstance(saved, Finding | Figure) and isinstance(today, Finding | Figure):
        return all(_same(value, getattr(today, name)) for name, value in saved)
    return saved == today


def _changes(saved: Mapping[str, T], today: Mapping[str, T]) -> list[Change[T]]:
    every = (Change(key, saved.get(key), today.get(key)) for key in {**saved, **today})
    return [change for change in every if not _same(change.saved, change.today)]


def _is_no_news(change: Change[Finding]) -> bool:
    """Under newer rules: a check that is new and passes, or a key that passes as it did."""
    saved, today = change.saved, change.today
    if today is None or today.verdict != Verdict.PASS:
        return False
    return saved is None or (
        change.key in KEY_CHECKS and (saved.verdict, saved.permitted) == (today.verdict, today.permitted)
    )


class Recheck:
    """Each part is calculated when first asked for, so that a long list pays only for what it shows."""

    def __init__(self, basis: Basis, catalogue: Catalogue) -> None:
        self.basis = basis
        self.catalogue = catalogue
        self.saved = None if basis.nothing_fitted else basis.judgement
        self.rules_are_newer = basis.rules_edition < RULES_EDITION

    @cached_property
    def _duty(self) -> Duty:
        return Duty.model_validate(self.basis.duty)

    @cached_property
    def today(self) -> Judgement | None:
        """The saved coupling, judged again. None if it, or a row that the duty names, has gone."""
        if self.saved is None:
            return None
        try:
            return judgement_of(
                verify(self._duty, CouplingChoice.model_validate(self.saved.choice), self.catalogue)
            )
        except ValidationError:
            return None

    @cached_property
    def other_recommendation(self) -> Judgement | None:
        """What is recommended now, where that differs and the engineer did not pick the coupling."""
        if not (self.basis.was_recommended or self.basis.nothing_fitted or self.no_longer_passes):
            return None
        try:
            recommended = Search(self._duty, self.catalogue).recommended
        except ValidationError:
            return None
        judgement = judgement_of(recommended) if recommended else None
        return None if judgement and self.saved and judgement.choice == self.saved.choice else judgement

    @property
    def is_gone(self) -> bool:
        return self.saved is not None and self.today is None

    @property
    def newly_discontinued(self) -> bool:
        return bool(self.saved and self.today and self.today.discontinued and not self.saved.discontinued)

    @cached_property
    def findings(self) -> list[Change[Finding]]:
        changes = _changes(self.saved.findings, self.today.findings) if self.saved and self.today else []
        return [change for change in changes if not (self.rules_are_newer and _is_no_news(change))]

    @property
    def new_doubts(self) -> dict[str, Verdict]:
        """By check, each verdict other than a pass that it did not have when it was saved."""
        return {
            change.key: Verdict(today.verdict)
            for change in self.findings
            if (today := change.today)
            and today.verdict not in (Verdict.PASS, change.saved and change.saved.verdict)
        }

    @cached_property
    def figures(self) -> list[Change[Figure]]:
        return _changes(self.saved.figures, self.today.figures) if self.saved and self.today else []

    @cached_property
    def hubs(self) -> list[Change[str]]:
        return _changes(self.saved.hubs, self.today.hubs) if self.saved and self.today else []

    @property
    def ratings_changed(self) -> bool:
        """Factors and the hubs' inertias are left aside: the rules choose among them."""
        return any(not change.key.startswith(("S_", "J_")) for change in self.figures)

    @property
    def newly_needs_a_look(self) -> bool:
        return bool(self.saved and self.today and self.today.needs_a_look and not self.saved.needs_a_look)

    @property
    def no_longer_passes(self) -> bool:
        if self.saved is None or self.saved.status == Status.UNSUITABLE:
            return False
        if self.today is None:
            return True
        # An open selection stays open when a check that had passed loses its rating.
        a_pass_became_open = any(
            change.saved and change.today and (change.saved.verdict, change.today.verdict) == PASS_TO_OPEN
            for change in self.findings
        )
        got_worse = BEST_TO_WORST.index(self.today.status) > BEST_TO_WORST.index(self.saved.status)
        return got_worse or a_pass_became_open

    @property
    def standing(self) -> Standing:
        """A figure that no check depends on may change without raising a flag."""
        if self.no_longer_passes:
            return Standing.NO_LONGER_PASSES
        differs = (
            self.is_gone or self.newly_discontinued or self.newly_needs_a_look or self.findings or self.hubs
        )
        return Standing.CHANGED if differs or self.other_recommendation else Standing.UNCHANGED
