"""A heading taken apart: what it is about, the words that narrow that down, and its unit."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from couplingsite.quantities.units import Quantity
from couplingsite.tables.cells import quantities_of
from couplingsite.tables.heading_units import FoundUnit, unit_in
from couplingsite.tables.words import SUBJECTS, Word, meaning, words_of

LONGEST_HEADING = 120
MOST_PIECES = 14
LONGEST_NAME = 5  # in pieces

QUANTITIES = {
    Word.SPEED: Quantity.SPEED,  # first, as 1/min holds a word
    Word.INERTIA: Quantity.INERTIA,
    Word.STIFFNESS: Quantity.STIFFNESS,
    Word.DAMPING: Quantity.DAMPING,
    Word.TORQUE: Quantity.TORQUE,
    Word.POWER: Quantity.POWER,
    Word.FREQUENCY: Quantity.FREQUENCY,
    Word.TEMPERATURE: Quantity.TEMPERATURE,
    Word.SHAFT: Quantity.LENGTH,
}
_UNIT = re.compile(r"[(\[].*[)\]]|[%°×x]|k?VAr?|k?V|A|1?/h", re.IGNORECASE | re.DOTALL)
_PIECE = re.compile(r"\[[^\]]*\]|\([^)]*\)|[^\s\[(]+")


class Heading(NamedTuple):
    text: str
    subject: Word | None
    words: frozenset[Word]
    """What its other words mean, without the fillers."""

    @property
    def said(self) -> frozenset[Word]:
        """Its subject and its other words."""
        return self.words | {self.subject} if self.subject else self.words

    @property
    def tokens(self) -> tuple[str, ...]:
        return words_of(self.text)

    def unit(self, quantity: Quantity) -> FoundUnit | None:
        return unit_in(self.text, quantity)


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    """A telling unit outranks the words: “Shaft (kW)” is a power."""
    by_unit, rest = None, text
    for subject, quantity in QUANTITIES.items():
        found = unit_in(text, quantity)
        if found and (found.is_telling or subject in map(meaning, words_of(found.rest))):
            by_unit, rest = (None if quantity is Quantity.LENGTH else subject), found.rest
            break
    words = frozenset(map(meaning, words_of(rest))) - {Word.FILLER}
    by_word = next((subject for subject in SUBJECTS if subject in words), None)
    if by_unit and by_word in (None, Word.SHAFT, Word.GEAR, Word.FRAME):
        return Heading(text, by_unit, words)
    return Heading(text, by_word, words - {by_word})


def is_unit(text: str) -> bool:
    """Nothing but a unit, as on a row of its own. One that we cannot convert counts too."""
    bare = text.removeprefix("in ") if len(text) < 20 else ""
    is_known = len(bare) > 1 and quantities_of(bare) - {Quantity.TIME}  # “min” is the lowest
    return bool(_UNIT.fullmatch(text) or is_known or bare in ("W", "m", '"'))


def is_only_a_letter(text: str) -> bool:
    """On a drawing, C is a dimension and not a temperature."""
    return len(bare := text.strip(" .:*()[]")) == 1 and bare.isascii() and bare.isalpha()


def pieces_of(text: str) -> list[str]:
    """Its words as they are written. What is in brackets is one."""
    return _PIECE.findall(text)[:MOST_PIECES]


def runs_of(pieces: Sequence[str]) -> Iterator[slice]:
    """Every run of pieces, the longest first, and of equal ones the last."""
    for length in range(min(len(pieces), LONGEST_NAME), 0, -1):
        for start in range(len(pieces) - length, -1, -1):
            yield slice(start, start + length)
