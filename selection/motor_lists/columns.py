"""What the columns of a list are, judged by their headings and by what stands below them."""

import re
from collections import defaultdict
from collections.abc import Collection
from itertools import islice

from couplingsite.quantities.units import Quantity, find_unit
from couplingsite.spreadsheets.headers import starts_with_figure, with_unit
from couplingsite.spreadsheets.sheets import Cell, Row, as_shown, as_text
from selection.forms.steps import FIELDS_AND_CELLS
from selection.motor_lists.cells import RowReader, has_own_unit, is_blank, is_choice
from selection.motor_lists.headings import (
    TAG,
    Column,
    Rank,
    guess,
    heading_unit,
    is_figure,
    similar_name,
    tag_rank,
    unit_symbol,
)
from selection.snapshot import Snapshot

SAMPLE = 30
_FEW_INCHES = re.compile(r"[0-7](?!\d)|[.,]\d|\d+/|[¼-¾⅛-⅞]")  # the thinnest standard metric shaft has 9 mm
STANDS_IN = {
    "power_kw": {"power_kw", "drive_torque_nm"},
    "speed_rpm": {"speed_rpm", "speed_max_rpm", "poles"},
}


def filled_rows(rows: list[Row], index: int) -> set[int]:
    return {row.number for row in rows if not is_blank(row.cells[index])}


def _values(rows: list[Row], index: int) -> list[Cell]:
    """Some of the different ones."""
    return list(
        islice(dict.fromkeys(row.cells[index] for row in rows if not is_blank(row.cells[index])), SAMPLE)
    )


class ColumnGuesser:
    def __init__(
        self, headings: list[str], rows: list[Row], snapshot: Snapshot, hidden: Collection[int] = ()
    ) -> None:
        self.headings, self.rows, self.hidden = headings, rows, hidden
        self.guesses = [guess(heading) for heading in headings]
        self.values = [_values(rows, index) for index in range(len(headings))]
        self.reader = RowReader([], [], None, snapshot)

    def columns(self) -> list[Column]:
        columns = [self._checked(index) for index in range(len(self.headings))]
        rivals = defaultdict(list)
        for index, column in enumerate(columns):
            rivals[column.name].append(index)
        for name, indexes in rivals.items():
            for index in set(indexes) - self._kept(name, indexes, columns) if name else ():
                columns[index] = Column()
        self._stand_in(columns)
        self._find_machines(columns)
        if any(column.name == "power_kw" and unit_symbol(*column) == "hp" for column in columns):
            return [self._beside_horsepower(index, column) for index, column in enumerate(columns)]
        return columns

    def _known_share(self, name: str, index: int) -> float:
        values = self.values[index]
        return (
            sum(bool(self.reader.key(name, as_text(cell))) for cell in values) / len(values) if values else 0
        )

    def _holds_figures(self, index: int) -> bool:
        values = self.values[index]
        return bool(values) and 2 * sum(map(starts_with_figure, values)) >= len(values)

    def _checked(self, index: int) -> Column:
        """“Speed control” holds no speeds, and “Manufacturer” no maker of couplings."""
        (name, unit), rank = column, _rank = self.guesses[index][:2]
        values = self.values[index]
        if index in self.hidden:
            return Column()
        if rank is Rank.NAMED or name == "nema_frame":
            return column
        if is_choice(name) and not self._known_share(name, index):
            are_names = name == "motor" or (
                name == "load_kind" and all(re.search(r"\d", as_text(each)) for each in values)
            )
            if (
                name == "load_kind"
                and not are_names
                and (rank < Rank.LOOSE or "driven" in self.headings[index].lower())
            ):
                return column
            return Column(TAG) if are_names and values else Column()
        if is_figure(name) and rank >= Rank.LOOSE and not self._holds_figures(index):
            return Column()
        if unit_symbol(name, unit) is None:
            if all(has_own_unit(text) or re.search(r"\d ?[/(] ?\d", text) for text in map(as_shown, values)):
                return Column(name, "" if "/" in unit else unit)
            return (
                column if name in STANDS_IN or (self.guesses[index].matters and "(" not in unit) else Column()
            )
        return column

    def _kept(self, name: str, indexes: list[int], columns: list[Column]) -> set[int]:
        """The best, and those that fill its gaps or can be checked against it."""

        def order(index: int) -> tuple[bool, float]:
            return not self.values[index], tag_rank(self.headings[index]) if name == TAG else self.guesses[
                index
            ].rank

        best, *others = sorted(indexes, key=order)
        kept, covered = {best}, filled_rows(self.rows, best) if others else set()
        for index in others:
            rank, filled = self.guesses[index].rank, filled_rows(self.rows, index)
            is_other_unit = unit_symbol(*columns[index]) != unit_symbol(*columns[best])
            is_an_equal = (
                is_figure(name) and rank <= Rank.PLAIN and (is_other_unit or order(index) == order(best))
            )
            if filled and rank < Rank.LAST_RESORT and (is_an_equal or not filled & covered):
                kept.add(index)
                covered |= filled
        return kept

    def _stand_in(self, columns: list[Column]) -> None:
        for name, givers in STANDS_IN.items():
            is_given = any(
                column.name in givers and self.values[index] and unit_symbol(*column) is not None
                for index, column in enumerate(columns)
            )
            for index, found in enumerate(self.guesses):
                if (
                    not is_given
                    and found.in_want_of == name
                    and index not in self.hidden
                    and self._holds_figures(index)
                ):
                    columns[:] = [Column() if column.name == name else column for column in columns]
                    columns[index], is_given = Column(name, heading_unit(self.headings[index], name)), True

    def _find_machines(self, columns: list[Column]) -> None:
        """A description that mostly names machines is the driven machine."""
        if any(column.name == "load_kind" for column in columns):
            return
        for index, column in enumerate(columns):
            is_a_description = not column.name and self.guesses[index].column.name == TAG
            if is_a_description and index not in self.hidden and self._known_share("load_kind", index) >= 0.5:
                columns[index] = Column("load_kind")
                return

    def _beside_horsepower(self, index: int, column: Column) -> Column:
        """There a shaft of 1.125 is in inches, and a torque or an inertia with no unit could be in any."""
        if not is_figure(column.name) or column.unit or self.guesses[index].rank is Rank.NAMED:
            return column
        texts = (as_shown(row.cells[index]) for row in self.rows if not is_blank(row.cells[index]))
        bare, known = [text for text in texts if not has_own_unit(text)], FIELDS_AND_CELLS[column.name]
        if bare and known.quantity in (Quantity.TORQUE, Quantity.INERTIA) and not known.fixed_unit:
            return Column()
        is_in_inches = bare and column.name.endswith("_shaft_mm") and all(map(_FEW_INCHES.match, bare))
        return Column(column.name, "in") if is_in_inches else column


def join_unit_columns(headings: list[str], rows: list[Row]) -> set[int]:
    """A column of units gives each figure on its left its own. Returns the indexes of such columns."""
    joined = set()
    for index, heading in enumerate(headings[:-1]):
        found = guess(heading)
        name = found.column.name or found.in_want_of
        quantity = FIELDS_AND_CELLS[name].quantity if is_figure(name) else Quantity.NUMBER
        units = (
            [as_text(cell) for cell in _values(rows, index + 1)] if quantity is not Quantity.NUMBER else []
        )
        if any(find_unit(unit, quantity) for unit in units) and not any(map(starts_with_figure, units)):
            joined.add(index + 1)
            for row in rows:
                if not is_blank(unit := row.cells[index + 1]):
                    row.cells[index] = with_unit(row.cells[index], as_text(unit))
    return joined


def doubtful_columns(headings: list[str], columns: list[Column], rows: list[Row]) -> list[int]:
    """Those that are not used, but look as if a coupling depended on them."""
    return [
        index
        for index, (heading, column) in enumerate(zip(headings, columns, strict=True))
        if not column.name
        and (guess(heading).matters or similar_name(heading))
        and any(not is_blank(row.cells[index]) for row in rows)
    ]
