"""The driven machine of a row, from the cells that describe it and from what the user has answered."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from couplingsite.spreadsheets.sheets import Row, as_text
from selection.engine.kinds import LoadKind
from selection.engine.parts.coupling import Catalogue
from selection.forms.descriptions import words_in
from selection.forms.machine_names import machines_meant, names_of
from selection.motor_lists.typed import is_value

REMEMBERED_TEXTS = 20_000
_NUMBER = re.compile(r"\d+")


class Named(NamedTuple):
    text: str = ""
    """Empty if the row says nothing of its machine."""
    keys: tuple[str, ...] = ()
    """The machines that it may mean."""


class MachineFinder:
    def __init__(self, catalogue: Catalogue, answers: Mapping[str, str] | None = None) -> None:
        self.catalogue, self.answers = catalogue, answers or {}
        self._meant = lru_cache(maxsize=REMEMBERED_TEXTS)(self._look_up)
        self._by_question = {self.question(text): answer for text, answer in self.answers.items()}

    def _look_up(self, text: str) -> tuple[str, ...]:
        return tuple(each.key for each in machines_meant(text, self.catalogue, may_be_cut_short=False))

    def meant(self, text: str) -> tuple[str, ...]:
        if text in self.catalogue.machines or text in tuple(LoadKind):
            return (text,)
        # “Pump 1” to “Pump 500” are looked up once, unless a number is part of a machine's name.
        return self._meant(text[:200] if self._has_numbered_names else _NUMBER.sub("1", text[:200]))

    @cached_property
    def _has_numbered_names(self) -> bool:
        return any(
            _NUMBER.search(text) for each in self.catalogue.machines.values() for text in names_of(each)
        )

    def question(self, text: str) -> tuple[str, ...]:
        """The same for all texts that one answer settles: those with the same choice, or the same words."""
        keys = self.meant(text)
        return keys if len(keys) > 1 else ("", *([word.text for word in words_in(text)] or [text]))

    def answer(self, text: str) -> str | None:
        """An empty one leaves the machine out."""
        if text in self.answers or not self.answers:
            return self.answers.get(text)
        return self._by_question.get(self.question(text))

    def in_row(self, row: Row, own: Sequence[int], others: Sequence[int]) -> Named:
        """Other columns stand in for the machine's own, or narrow it: “Screw” beside “Compressor”."""
        text = next((as_text(row.cells[index]) for index in own if is_value(row.cells[index])), "")
        named = Named(text, self.meant(text) if text else ())
        for other in (as_text(row.cells[index]) for index in others if is_value(row.cells[index])):
            if not named.keys:
                named = Named(other, keys) if (keys := self.meant(other)) else named
            elif len(named.keys) > 1 or named.text.isalpha():
                keys = self.meant(both := f"{other} {named.text}")
                if len(keys) == 1 and keys != named.keys and (len(named.keys) == 1 or keys[0] in named.keys):
                    return Named(both, keys)
        return named
