"""What the columns of a table are, judged by their headings and by what stands below them."""

import math
import re
from collections import defaultdict
from collections.abc import Collection
from functools import cache

from couplingsite.quantities.numbers import NumberError, parse_number
from couplingsite.quantities.units import Quantity, find_unit
from couplingsite.spreadsheets.headers import starts_with_figure, with_unit
from couplingsite.spreadsheets.sheets import IGNORED, Cell, Unreadable, as_shown, as_text
from couplingsite.tables.cells import has_own_unit, is_blank, is_figure
from couplingsite.tables.heading_units import unit_in
from couplingsite.tables.headings import is_only_a_letter, is_unit
from couplingsite.tables.notes import Kind, Note
from couplingsite.tables.table import SAMPLE_CELLS, Table
from couplingsite.tables.vocabulary import Column, Rank

LEAST_FIT = 1 / 3  # the other cells are faults of their rows
CLEARLY_BETTER_FIT = 0.25
SAME_FIGURE = 0.1  # 4 kW and 5 hp
DIFFERENT_LABELS = 0.8


def join_unit_columns(table: Table) -> set[int]:
    """A column of units gives each figure on its left its own. Returns the indexes of such columns."""
    joined = set()
    for index, found in enumerate(table.guesses[:-1]):
        quantity = table.vocabulary.quantity(found.name or found.in_want_of)
        if quantity is None or quantity is Quantity.NUMBER or table.guesses[index + 1].rank is Rank.NAMED:
            continue
        units = {as_text(cell) for cell in table.sample(index + 1)}
        if not any(map(starts_with_figure, units)) and any(find_unit(unit, quantity) for unit in units):
            joined.add(index + 1)
            for row in table.rows:
                if not is_blank(unit := row.cells[index + 1]):
                    row.cells[index] = with_unit(row.cells[index], as_text(unit))
    return joined


class ColumnJudge:
    """Fills in a table's columns, with a note on each that is not used or is in doubt."""

    def __init__(self, table: Table, passed_over: dict[int, Kind], chosen: Collection[int] = ()) -> None:
        self.table, self.vocabulary, self.guesses, self.chosen = (
            table,
            table.vocabulary,
            table.guesses,
            chosen,
        )
        self.sample = cache(table.sample)
        self.unused = {index: Note(kind, (index,)) for index, kind in passed_over.items()}
        self.questions: list[Note] = []

    def judge(self, titles: list[str]) -> None:
        table = self.table
        table.columns = columns = [self._checked(index) for index in range(len(table.headings))]
        rivals = defaultdict(list)
        for index, (name, _unit) in enumerate(columns):
            if name:
                group = self.guesses[index].rest if self.vocabulary.meanings[name].repeats else ""
                rivals[name, group].append(index)
        for (name, _group), indexes in rivals.items():
            for index in set(indexes) - self._kept(name, indexes) - set(self.chosen):
                columns[index] = Column()
        self._meet_needs()
        table.notes += self.questions
        asked = {note.columns[-1] for note in self.questions}
        for index, heading in enumerate(table.headings):
            if columns[index].name:
                table.notes += self._unit_notes(index, titles)
            elif heading and not heading.startswith(IGNORED) and index not in asked:
                table.notes.append(self.unused.get(index) or Note(Kind.UNUSED, (index,)))

    def _value(self, name: str, unit: str, cell: Cell) -> float | None:
        """In the base unit."""
        known, symbol = self.vocabulary.meanings[name], self.vocabulary.unit_symbol(name, unit)
        if known.quantity is None or symbol is None or isinstance(cell, Unreadable):
            return None
        try:
            text, meant = as_shown(cell), symbol if find_unit(symbol, known.quantity) else None
            return parse_number(
                text, known.quantity, meant, plausible=known.plausible, decimal_mark="."
            ).value
        except NumberError:
            return None

    def _fits(self, name: str, cell: Cell) -> bool:
        known = self.vocabulary.meanings[name]
        if isinstance(cell, Unreadable):
            return True
        if known.fits:
            return known.fits(cell)
        return known.quantity is None or is_figure(cell, known.quantity)

    def _fitting_share(self, name: str, index: int) -> float:
        cells = self.sample(index)
        fitting = {cell for cell in set(cells) if self._fits(name, cell)}
        return sum(cell in fitting for cell in cells) / len(cells) if cells else 0

    def _plausible_share(self, name: str, index: int) -> float:
        if not (bounds := self.vocabulary.meanings[name].plausible):
            return self._fitting_share(name, index)
        values = [self._value(name, self.table.columns[index].unit, cell) for cell in self.sample(index)]
        return sum(each is not None and bounds[0] <= each <= bounds[1] for each in values) / (
            len(values) or 1
        )

    def _cells_name_their_unit(self, index: int) -> bool:
        texts = map(as_shown, self.sample(index))
        return all(has_own_unit(text) or re.search(r"\d ?[/(] ?\d", text) for text in texts)

    def _checked(self, index: int) -> Column:
        """“Speed control” holds no speeds, and a column “C” no temperatures."""
        found = self.guesses[index]
        if index in self.unused or not found.name:
            return Column()
        name, unit = found.column
        if index in self.chosen or found.rank is Rank.NAMED:
            return found.column
        cells = self.sample(index)
        if is_only_a_letter(self.table.headings[index]) and not (
            cells and self.vocabulary.is_figure(name) and self._cells_name_their_unit(index)
        ):
            self.unused[index] = Note(Kind.ONLY_A_LETTER, (index,))
            return Column()
        if cells and self._fitting_share(name, index) < LEAST_FIT:
            misfit = next(cell for cell in cells if not self._fits(name, cell))
            self.unused[index] = Note(Kind.CELLS_DO_NOT_FIT, (index,), detail=as_shown(misfit)[:80])
            return Column()
        if not cells and found.rank >= Rank.LOOSE and not self.vocabulary.meanings[name].repeats:
            return Column()
        if self.vocabulary.unit_symbol(name, unit) is None:
            if self._cells_name_their_unit(index):
                return Column(name, "" if "/" in unit else unit)
            return found.column if found.matters or name in self.vocabulary.needs else Column()
        return found.column

    def _filled_rows(self, index: int) -> set[int]:
        return {row.number for row in self.table.rows if not is_blank(row.cells[index])}

    def _tells_rows_apart(self, index: int) -> bool:
        different = {row.cells[index] for row in self.table.rows} - {""}
        return len(different) >= DIFFERENT_LABELS * len(self.table.rows)

    def _kept(self, name: str, indexes: list[int]) -> set[int]:
        """The best, and those that fill its gaps or agree with it."""
        if len(indexes) == 1:
            return set(indexes)
        known, columns = self.vocabulary.meanings[name], self.table.columns
        shares = {index: self._plausible_share(name, index) for index in indexes}

        def order(index: int) -> tuple[bool, bool, bool, float]:
            found = self.guesses[index]
            return (
                found.rank is Rank.LAST_RESORT or not self.sample(index),
                shares[index] < max(shares.values()) - CLEARLY_BETTER_FIT and found.rank is not Rank.NAMED,
                known.is_label and not self._tells_rows_apart(index),
                found.preference if known.is_label else found.rank,
            )

        best, *others = sorted(indexes, key=order)
        kept, covered = {best}, self._filled_rows(best)
        for index in others:
            rank, filled = self.guesses[index].rank, self._filled_rows(index)
            is_other_unit = len({self.vocabulary.unit_symbol(*columns[at]) for at in (best, index)}) > 1
            is_an_equal = order(index) == order(best) or (is_other_unit and rank <= Rank.PLAIN)
            if (
                filled
                and not filled & covered
                and (rank < Rank.LAST_RESORT or self._is_elsewhere(index, best))
            ):
                kept.add(index)
            elif not filled or known.is_label or not is_an_equal or order(index)[:2] != order(best)[:2]:
                continue
            elif self._mostly_agree(name, best, index) or (is_other_unit and rank <= Rank.PLAIN):
                kept.add(index)  # each row is checked against both
            elif known.matters:
                self.questions.append(Note(Kind.RIVALS, (best, index), detail=name))
            covered |= filled if index in kept else set()
        return kept

    def _is_elsewhere(self, index: int, other: int) -> bool:
        """Under another set of headings."""
        return not any(index in header.places and other in header.places for header in self.table.headers)

    def _mostly_agree(self, name: str, first: int, second: int) -> bool:
        pairs = [(row.cells[first], row.cells[second]) for row in self.table.rows]
        pairs = [pair for pair in pairs if not any(map(is_blank, pair))]

        units = [self.vocabulary.unit_symbol(*self.table.columns[index]) or "" for index in (first, second)]

        def agree(one: Cell, other: Cell) -> bool:
            figure, its_twin = self._value(name, units[0], one), self._value(name, units[1], other)
            if figure is None or its_twin is None:
                return as_shown(one).casefold() == as_shown(other).casefold()
            return math.isclose(figure, its_twin, rel_tol=SAME_FIGURE if units[0] != units[1] else 1e-9)

        pairs = pairs[:: len(pairs) // SAMPLE_CELLS + 1]
        return 2 * sum(agree(*pair) for pair in pairs) >= len(pairs)

    def _meet_needs(self) -> None:
        """By a column that nearly gives it, or by one that names its unit, whose cells are then faults."""
        columns, vocabulary = self.table.columns, self.vocabulary
        for need, givers in vocabulary.needs.items():
            if any(
                column.name in givers and self.sample(index) and vocabulary.unit_symbol(*column) is not None
                for index, column in enumerate(columns)
                if column.name == need or vocabulary.is_figure(column.name)
            ):
                continue
            nearly = [
                at
                for at, found in enumerate(self.guesses)
                if found.in_want_of == need and at not in self.unused and self._fitting_share(need, at) >= 0.5
            ]
            faulty = [
                at
                for at, note in self.unused.items()
                if note.kind is Kind.CELLS_DO_NOT_FIT
                and self.guesses[at].name == need
                and (self.guesses[at].unit or len(self.sample(at)) == 1)
                and self.guesses[at].rank <= Rank.PLAIN
            ]
            for index in [*nearly, *faulty][:1]:
                columns[:] = [Column() if column.name == need else column for column in columns]
                columns[index] = Column(need, vocabulary.heading_unit(self.table.headings[index], need))

    def _unit_notes(self, index: int, titles: list[str]) -> list[Note]:
        (name, unit), vocabulary = self.table.columns[index], self.vocabulary
        quantity = vocabulary.quantity(name)
        if quantity is None or self._cells_name_their_unit(index):
            return []
        if vocabulary.unit_symbol(name, unit) is None:
            return [Note(Kind.UNKNOWN_UNIT, (index,), detail=unit)]
        is_named = self.guesses[index].rank is Rank.NAMED and index not in self.chosen
        if unit or quantity is Quantity.NUMBER or is_named:
            return []
        # A unit in a title, or over a column that cannot have it, may be meant for this one.
        strays = [
            text
            for text, column in zip(self.table.headings, self.table.columns, strict=True)
            if (vocabulary.unit_symbol(*column) is None if column.name else is_unit(text))
        ]
        own = vocabulary.unit_symbol(name, "")
        for text in (*titles, *strays):
            found = unit_in(text, quantity)
            if found and found.is_telling and vocabulary.unit_symbol(name, found.spelling) != own:
                return [Note(Kind.UNIT_ELSEWHERE, (index,), detail=text)]
        return []
