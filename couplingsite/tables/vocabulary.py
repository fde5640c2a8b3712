"""What the columns of a kind of table can mean, and which of that a heading names."""

import difflib
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from couplingsite.quantities.units import Quantity, find_unit, get_unit, unit_symbols
from couplingsite.spreadsheets.headers import BRACKETS, starts_with_figure
from couplingsite.spreadsheets.sheets import IGNORED, Cell, plain_name
from couplingsite.tables.heading_units import foreign_unit, looks_like_unit, unit_in
from couplingsite.tables.headings import (
    LONGEST_HEADING,
    QUANTITIES,
    Heading,
    pieces_of,
    read_heading,
    runs_of,
)
from couplingsite.tables.words import MEANINGS, SUBJECTS, Word, folded, meaning, words_of

PERCENT = "%"
SHORTEST_SLIP = 7
_WITHOUT_UNIT = ("-", "–", "1", "1/h", "/h", "h", "h/d", "pu", "p.u.")
_NOT_NARROWING = {Word.FILLER, Word.UNKNOWN, Word.UNRELATED}


@dataclass(frozen=True, eq=False)
class Meaning:
    """Something that a column can hold."""

    name: str
    quantity: Quantity | None = None
    """None for words."""
    unit: str | None = None
    """That of a bare number, if it is not the quantity's base unit."""
    spellings: Sequence[str] = ()
    """Symbols and set phrases. Of two columns of words, the one with the earlier spelling is preferred."""
    labels: Collection[str] = ()
    """What the program itself calls it. Such a heading is taken as it is."""
    said_as: Collection[Collection[Word]] = ()
    """Each set of words that names it, in any language and any order."""
    fits: Callable[[Cell], bool] | None = None
    """Whether a cell may stand in its column. By default any words do, or any figure of its quantity."""
    plausible: tuple[float, float] | None = None
    in_percent_too: bool = False
    matters: bool = True
    """A result may depend on it."""
    is_label: bool = False
    """It tells the rows apart."""
    adds_up: bool = False
    """Tables give its sum."""
    repeats: bool = False
    """Further words make another column of it, as in “92 ShA torque” and “98 ShA torque”."""


class Column(NamedTuple):
    name: str = ""  # of its meaning; empty if the column is not used
    unit: str = ""  # as the heading spells it; empty for the meaning's own


class Rank(IntEnum):
    """Of several columns for one meaning, the lowest is taken."""

    NAMED = 0  # by the program's own name for it
    QUALIFIED = 1  # “Rated power”
    PLAIN = 2  # “Power”
    LOOSE = 3  # with words that we do not know
    LAST_RESORT = 4  # in a unit that we do not know


class Guess(NamedTuple):
    """What a heading says, before anyone has looked at its cells."""

    name: str = ""
    rank: Rank = Rank.PLAIN
    matters: bool = False
    """A result may depend on it, so it must not be passed over in silence."""
    in_want_of: str = ""
    """The meaning that it has if no other column does."""
    preference: float = 0
    """Among columns of words, the lowest is taken."""
    unit: str = ""
    rest: str = ""
    """The words that are neither its name nor its unit."""

    @property
    def column(self) -> Column:
        return Column(self.name, self.unit)


@lru_cache(maxsize=8192)
def _plain(text: str) -> str:
    return plain_name(folded(re.sub("[Øø⌀∅]", "", text)))


class Vocabulary:
    """`needs` names what every row has, each with the meanings that can give it.

    `by_words` judges a heading that is no name and no spelling. Without it, the longest part of the heading
    that is a spelling, or is one of `said_as`, counts; the other words, but for `fillers`, are its rest.
    With `has_titles`, a row with a word or two and no figure is a title, and not a row that lacks figures.
    """

    def __init__(
        self,
        meanings: Iterable[Meaning],
        needs: Mapping[str, Collection[str]] | None = None,
        by_words: Callable[[Heading], Guess] | None = None,
        *,
        fillers: str = "",
        has_titles: bool = False,
        reads_hidden_columns: bool = False,
    ) -> None:
        self.meanings = {each.name: each for each in meanings}
        self.needs = {name: {name, *givers} for name, givers in (needs or {}).items()}
        self.by_words, self.fillers = by_words, set(fillers.split())
        self.has_titles, self.reads_hidden_columns = has_titles, reads_hidden_columns
        every = self.meanings.values()
        self._names = {plain_name(each.name): each.name for each in every}
        self._labels = {text.casefold(): each.name for each in reversed(every) for text in each.labels}
        self._spellings = {
            _plain(text): (each.name, place)
            for each in reversed(every)
            for place, text in reversed(list(enumerate([*each.spellings, *each.labels])))
        }
        self._spellings.pop("", None)
        self._sayings = {frozenset(words): each.name for each in every for words in each.said_as}
        self.guess: Callable[[str], Guess] = lru_cache(maxsize=4096)(self._guess)

    def with_fits(self, fits: Mapping[str, Callable[[Cell], bool]]) -> "Vocabulary":
        """With other checks of the cells. It shares what is known of headings."""
        other = copy(self)
        other.meanings = self.meanings | {
            name: replace(self.meanings[name], fits=check) for name, check in fits.items()
        }
        return other

    def is_heading(self, text: str) -> bool:
        return bool(self.guess(text).name)

    def quantity(self, name: str) -> Quantity | None:
        return self.meanings[name].quantity if name in self.meanings else None

    def is_figure(self, name: str) -> bool:
        return self.quantity(name) is not None

    def units_for(self, name: str) -> list[str]:
        if (quantity := self.quantity(name)) is None:
            return []
        return ["", PERCENT] if self.meanings[name].in_percent_too else unit_symbols(quantity)

    def unit_symbol(self, name: str, spelling: str) -> str | None:
        """The unit that such a column has under this spelling, or None if it cannot have it."""
        if (quantity := self.quantity(name)) is None:
            return ""
        if not spelling:
            return get_unit(self.meanings[name].unit, quantity).symbol
        if quantity is Quantity.NUMBER and spelling in _WITHOUT_UNIT:
            return ""
        if self.meanings[name].in_percent_too and spelling == PERCENT:
            return PERCENT
        unit = find_unit(spelling, quantity)
        return unit.symbol if unit else None

    def heading_unit(self, text: str, name: str) -> str:
        """The unit, as it is spelt, in which a column with this heading gives this meaning.

        What is in brackets and is no word that we know counts as the unit, so that kVA is never taken for kW.
        """
        quantity, text = self.quantity(name), " ".join(text[:LONGEST_HEADING].split())
        if quantity is None or self._named(text) == name:
            return ""
        if self._named(before := text.rpartition(" ")[0]) == name and BRACKETS.search(text[len(before) :]):
            text = text[len(before) :]  # in “power_kw [hp]” the name's own unit does not count
        if quantity is not Quantity.NUMBER and (found := unit_in(text, quantity)):
            return found.spelling
        if foreign := foreign_unit(text):
            return foreign
        for inner in map(str.strip, BRACKETS.findall(text)):
            is_a_group = self.meanings[name].repeats and starts_with_figure(inner)
            if inner not in _WITHOUT_UNIT and not is_a_group and self._is_strange(inner, name):
                return inner.removeprefix("in ")
        strange = (piece for piece in re.split(r"[\s_]", text) if self._is_strange(piece, name))
        return " ".join(filter(looks_like_unit, strange))

    def guess_as(self, text: str, name: str) -> Guess:
        """The heading of a column whose meaning the user has chosen."""
        text = " ".join(text[:LONGEST_HEADING].split())
        return Guess(name, Rank.NAMED, True, unit=self.heading_unit(text, name), rest=self._rest(text, name))

    def similar_name(self, text: str) -> str | None:
        """The meaning that an unknown heading is a misspelling of. Short words are too alike to tell."""
        mended = text = text[:LONGEST_HEADING].lower()
        for word in words_of(text):
            if word not in MEANINGS and len(word) >= SHORTEST_SLIP:
                mended = mended.replace(word, [*difflib.get_close_matches(word, MEANINGS, 1, 0.85), word][0])
        found = self.guess(mended)
        return found.name or None if mended != text and found.rank <= Rank.PLAIN else None

    def _is_strange(self, text: str, name: str) -> bool:
        if self._spelt(text) == name:
            return False
        words = (word for word in words_of(text) if word not in self.fillers)
        return bool({Word.UNKNOWN, Word.UNRELATED} & set(map(meaning, words)))

    def _named(self, text: str) -> str:
        by_name = "" if PERCENT in text or not text else self._names.get(plain_name(text), "")
        return by_name or self._labels.get(text.casefold(), "")

    def _spelt(self, text: str) -> str:
        return self._spellings.get(_plain(text), ("", 0))[0]

    def _guess(self, text: str) -> Guess:
        text = " ".join(text[:LONGEST_HEADING].split())
        if not text or (text.startswith(IGNORED) and not self.by_words):
            return Guess()
        if name := self._named(text):
            is_a_word = bool(self.by_words) and name.isalpha()  # and so may be meant otherwise
            return Guess(name, Rank.PLAIN if is_a_word else Rank.NAMED, self.meanings[name].matters)
        if self.by_words and starts_with_figure(text):
            return Guess()
        heading = read_heading(text)
        found = self._by_spelling(heading) or (self.by_words or self._by_parts)(heading)
        if not found.name:
            return found
        unit = self.heading_unit(text, found.name)
        is_known = self.unit_symbol(found.name, unit) is not None
        return found._replace(unit=unit, rank=found.rank if is_known else Rank.LAST_RESORT)

    def _by_spelling(self, heading: Heading) -> Guess | None:
        """The whole heading, with or without a unit."""
        text = heading.text
        name, place = self._spellings.get(_plain(text)) or self._spelt_before_unit(text)
        if not name:
            return None
        is_bracketed = heading.subject and BRACKETS.search(text) and Word.UNRELATED not in heading.words
        has_its_unit = (
            self.is_figure(name) and self.unit_symbol(name, self.heading_unit(text, name)) is not None
        )
        if is_bracketed and not has_its_unit:
            return None  # “Motor (kW)” is no motor
        rank = Rank.QUALIFIED if heading.words & {Word.RATED, Word.DRIVE, Word.AMBIENT} else Rank.PLAIN
        rest = self._rest(text, name) if self.meanings[name].repeats else ""
        return Guess(name, rank, self.meanings[name].matters, preference=place, rest=rest)

    def _spelt_before_unit(self, text: str) -> tuple[str, int]:
        bare = BRACKETS.sub("", text)
        if bare != text and set(map(meaning, words_of(" ".join(BRACKETS.findall(text))))) <= _NOT_NARROWING:
            if name := self._names.get(plain_name(bare)):
                return name, 0
            if found := self._spellings.get(_plain(bare)):
                return found
        for gap in re.finditer(r"[\s_,:/(\[]+(?:in\s+(?=\S))?", text):
            found, unit = self._spellings.get(_plain(text[: gap.start()])), text[gap.end() :].rstrip(")] ")
            if found and unit and self.unit_symbol(found[0], unit):
                return found
        return "", 0

    def _names_by(self, part: Sequence[str]) -> tuple[str, bool]:
        """The meaning that these pieces name, and whether it is only by their subject, as “Torque” does."""
        # A bracket counts only by itself: in “T_KN (%)” it is no part of the name.
        if len(part) > 1 and any(piece[0] in "([" for piece in part):
            return "", False
        plain = "".join(map(_plain, part))
        if name := self._spellings.get(plain, ("", 0))[0] or self._names.get(plain, ""):
            return name, len(plain) == 1
        if 1 in (len(part[0]), len(part[-1])) or any(map(starts_with_figure, part)):
            return "", False
        words = frozenset[Word]().union(*(read_heading(piece).said for piece in part))
        return self._sayings.get(words, ""), len(words) == 1 and not words.isdisjoint(SUBJECTS)

    def _by_parts(self, heading: Heading) -> Guess:
        said, pieces = heading.said, pieces_of(heading.text)
        parts = sorted((self._names_by(pieces[run]) for run in runs_of(pieces)), key=lambda found: found[1])
        by_subject = self._sayings.get(frozenset({heading.subject} if heading.subject else ()), "")
        for name in filter(None, [self._sayings.get(said), *(name for name, _is_vague in parts), by_subject]):
            if self._may_mean(heading, name):
                rest = self._rest(heading.text, name)
                known, rank = self.meanings[name], Rank.LOOSE if rest else Rank.PLAIN
                return Guess(name, rank, known.matters, preference=len(known.spellings), rest=rest)
        return Guess()

    def _may_mean(self, heading: Heading, name: str) -> bool:
        """“Rated power” is no rated torque, and “Hub length” no hub."""
        quantity = self.quantity(name)
        if quantity is None:
            is_measured = heading.subject or re.search(r"[(\[]\D", heading.text)
            return not (is_measured or Word.UNRELATED in heading.words)
        return quantity is Quantity.NUMBER or QUANTITIES.get(heading.subject or Word.UNKNOWN) in (
            None,
            quantity,
        )

    def _rest(self, text: str, name: str) -> str:
        quantity = self.quantity(name)
        if name in (self._named(text), self._named(text.rpartition(" (")[0] or text.rpartition(" [")[0])):
            return ""
        if quantity not in (None, Quantity.NUMBER) and (unit := unit_in(text, quantity)):
            text = re.sub(r"[(\[]\s*[)\]]", " ", unit.rest)
        pieces = pieces_of(text)
        while run := next((run for run in runs_of(pieces) if self._names_by(pieces[run])[0] == name), None):
            del pieces[run]
        known = self.meanings[name]
        said = {word for words in known.said_as for word in words} | {Word.FILLER}
        usual = self.fillers | {word for each in (*known.spellings, *known.labels) for word in words_of(each)}

        def says_nothing_more(piece: str) -> bool:
            is_a_name = len(piece) == 1 and piece.isalpha()  # the A of 92 Sh A
            return not (is_a_name or re.search(r"[\d%]", piece)) and all(
                word in usual or meaning(word) in said or QUANTITIES.get(meaning(word), "") is quantity
                for word in words_of(piece)
            )

        return " ".join(piece for piece in pieces if not says_nothing_more(piece))
