"""The rows among the data that are none: sums, and titles of what follows."""

import math
import re
from contextlib import suppress

from couplingsite.quantities.numbers import NumberError, parse_number
from couplingsite.quantities.units import Quantity
from couplingsite.spreadsheets.headers import is_sum_label, mentions_sum, starts_with_figure
from couplingsite.spreadsheets.sheets import Cell, Row, as_shown
from couplingsite.tables.cells import is_blank
from couplingsite.tables.table import Table

SAME_SUM, SAME_NAMED_SUM = 0.002, 0.01


def _shape(label: Cell) -> str:
    """P-101 and K-7 have one shape, “Area 1” another."""
    return re.sub(r"\d+", "9", re.sub(r"(?<![^\W\d])[^\W\d]{1,3}(?![^\W\d])", "a", as_shown(label)[:100]))


def _filled(row: Row, places: list[int]) -> list[Cell]:
    return [cell for at in places if (cell := row.cells[at]) != "" and not is_blank(cell)]


def _figure(cell: Cell, quantity: Quantity) -> float:
    if isinstance(cell, str):
        with suppress(NumberError):
            return parse_number(cell, quantity, decimal_mark=".").number
    return cell if isinstance(cell, float) else 0


class SumFinder:
    def __init__(self, table: Table) -> None:
        self.table, vocabulary = table, table.vocabulary
        names = [found.name or found.in_want_of for found in table.guesses]
        known = {at: vocabulary.meanings[name] for at, name in enumerate(names) if name}
        self.all = list(range(len(names)))
        summed = next((each for each in vocabulary.meanings.values() if each.adds_up), None)
        givers = vocabulary.needs.get(summed.name, {summed.name}) if summed else set()
        self.quantity = (summed and summed.quantity) or Quantity.NUMBER
        self.summed = [at for at in known if names[at] in givers and known[at].quantity is not None]
        # Beside a power, a column “Motor” names the row. Without one, it stands for the figures.
        in_words = [at for at in known if names[at] in givers and at not in self.summed]
        self.labels = [at for at in known if known[at].is_label or (self.summed and at in in_words)]
        figures = [at for at in known if known[at].quantity is not None]
        self.figures = figures if self.summed else figures + in_words
        self.others = [
            [at for at in known if names[at] in each and at not in self.labels]
            for each in vocabulary.needs.values()
            if each != givers
        ]
        self.has_titles = vocabulary.has_titles and bool(self.summed or in_words)
        self.shapes: set[str] | None = None

    def numbers(self) -> set[int]:
        """A row that only lacks its figures is neither."""
        found, since, overall, count = set(), 0.0, 0.0, 0
        for row in self.table.rows:
            figure = _figure([*_filled(row, self.summed), 0.0][0], self.quantity)
            sums = (since, overall) if count > 1 and figure > 0 else ()
            if self._is_sum(row, figure, sums):
                found.add(row.number)
                since = 0
            elif self._is_title(row):
                found.add(row.number)
            else:
                since, overall, count = since + figure, overall + figure, count + 1
        return found

    def _is_complete(self, row: Row) -> bool:
        """It has what is needed besides the figure that adds up, which no sum has."""
        return all(_filled(row, places) for places in self.others)

    def _is_named_like_data(self, row: Row) -> bool:
        if self.shapes is None:
            complete = filter(self._is_complete, self.table.rows)
            self.shapes = {_shape(label) for each in complete for label in _filled(each, self.labels)}
        return any(_shape(label) in self.shapes for label in _filled(row, self.labels))

    def _is_sum(self, row: Row, figure: float, sums: tuple[float, ...]) -> bool:
        named = _filled(row, self.labels)
        labels = named or [next((cell for cell in row.cells if not is_blank(cell)), "")]
        if any(map(is_sum_label, labels)):
            words = [cell for cell in row.cells if isinstance(cell, str) and cell[:1].isalpha()]
            return bool(self.summed) or len(words) == 1
        if not self.summed:
            return False
        if any(math.isclose(figure, each, rel_tol=SAME_NAMED_SUM) for each in sums) and any(
            map(mentions_sum, labels)
        ):
            return True
        if self._is_complete(row):
            return False
        if any(map(mentions_sum, row.cells)) and not self._is_named_like_data(row):
            return True
        return not named and any(math.isclose(figure, each, rel_tol=SAME_SUM) for each in sums)

    def _is_title(self, row: Row) -> bool:
        if not self.has_titles:
            return row.number in self.table.sheet.spans and sum(cell != "" for cell in row.cells) == 1
        figures = _filled(row, self.figures)
        if len(figures) > 1 or len(filled := _filled(row, self.all)) > 2 or self._is_named_like_data(row):
            return False
        if not figures:
            return len(filled) < 2 or not any(map(starts_with_figure, filled))
        return len(filled) == 1 and not starts_with_figure(filled[0]) and row.cells[0] != ""
