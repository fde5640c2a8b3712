"""Merge the rows of one sheet into the catalogue in memory, and note every cell that is refused."""

from collections import defaultdict
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalogue.exchange.cells import CellError, Notation, read_cell
from catalogue.exchange.findings import Findings
from catalogue.exchange.index import Key, RowIndex, as_decimal, key_of, with_point
from catalogue.exchange.layout import MAY_BE_LEFT_OUT, Layout
from catalogue.exchange.plan import Change, TablePlan
from catalogue.exchange.versions import EarlierVersions
from catalogue.maintenance.deriving import known_spelling
from catalogue.models import TABLES, CatalogueRow, Range, Size
from couplingsite.quantities.numbers import quoted
from couplingsite.spreadsheets.sheets import (
    Flaw,
    Row,
    Sheet,
    Unreadable,
    looks_like_date,
    tidy,
)

# These decide which rules apply, so an empty cell must not stand for the default.
NEVER_IMPLIED = {"connection", "flexibility", "method"}


class Origin(NamedTuple):
    sheet: Sheet
    row: Row


Origins = dict[int, Origin]  # by the identity of a catalogue row that the file lists


class SheetMerger:
    def __init__(
        self,
        layout: Layout,
        notation: Notation,
        index: RowIndex,
        origins: Origins,
        findings: Findings,
        earlier: EarlierVersions | None = None,
    ) -> None:
        self.earlier = earlier
        self.unplaced: list[Size] = []  # new sizes whose place only their ratings can tell
        self.layout, self.notation, self.index = layout, notation, index
        self.origins, self.findings = origins, findings
        self.model = layout.model
        # In the model's order, so that a row's range is known before its size is looked up.
        self.columns: list[Any] = [column for column in self.model.columns() if column.name in layout.columns]
        self.withheld: list[CatalogueRow] = []  # deleted since the export
        self.reported_missing: set[str] = set()
        optional = MAY_BE_LEFT_OUT.get(self.model)
        self.absent_key = optional if optional not in layout.columns else None
        # Where limits are stored by speed, a forgotten column must not make them hold at any speed.
        self.need_absent_key = {
            tuple(map(id, key_of(row)[:-1]))
            for row in index.rows(self.model)
            if self.absent_key and getattr(row, self.absent_key) is not None
        }
        self.last_position: dict[int, int] = defaultdict(int)
        for size in index.rows(Size) if self.model is Size else ():
            self.note_position(size)

    def merge(self, table: TablePlan) -> None:
        for row in self.layout.rows:
            faults: dict[str, str] = {}
            change = self.merge_row(row, faults)
            for name, cause in faults.items():
                self.report(row, name, cause)
            if faults or change is None:
                table.refused += 1
            elif change.row.pk is None:
                table.added.append(change)
            elif change.old:
                table.changed.append(change)
            else:
                table.unchanged += 1

    def report(self, row: Row, name: str, cause: str) -> None:
        if cause:
            self.findings.refuse(self.layout.sheet, cause, row, name)

    def merge_row(self, row: Row, faults: dict[str, str]) -> Change | None:
        if stray := self.layout.overflowing.get(row.number):
            faults[stray] = Unreadable(Flaw.NO_HEADING, stray).cause()
        values = self.read(row, faults)
        if self.absent_key:
            values[self.absent_key] = None
            if tuple(id(values.get(name)) for name in self.model.NATURAL_KEY[:-1]) in self.need_absent_key:
                faults[self.absent_key] = _("This column is missing. It is needed to tell the rows apart.")
                return None
        if any(name not in values for name in self.model.NATURAL_KEY):
            return None
        key = tuple(values[name] for name in self.model.NATURAL_KEY)
        stored = self.index.find(self.model, key)
        if stored and (first := self.origins.get(id(stored))):
            cause = _("A duplicate: row %(row)s has the same %(columns)s.")
            names = self.model.NATURAL_KEY
            elsewhere = "" if first.sheet is self.layout.sheet else f" ({first.sheet.label})"
            faults[names[-1]] = cause % {"row": f"{first.row.number}{elsewhere}", "columns": ", ".join(names)}
            return None
        if self.model is Range and values.get("maker") not in (None, getattr(stored, "maker", None)):
            values["maker"] = known_spelling(values["maker"], stored.pk if stored else None)
        mark = self.layout.versions.get(row.number, "")
        change = self.update(stored, values, mark) if stored else self.create(key, values)
        self.origins[id(change.row)] = Origin(self.layout.sheet, row)
        if not stored and self.earlier and not self.earlier.may_add(change.row, mark):
            self.withheld.append(change.row)
        self.check_length(row, change, faults)
        if change.old or not stored:
            for name, messages in change.row.problems().items():
                faults.setdefault(name, self.explained(change.row, name, messages))
        return change

    def read(self, row: Row, faults: dict[str, str]) -> dict[str, Any]:
        """The values of the readable cells. An empty cell in a column with a default says nothing."""
        values: dict[str, Any] = {}
        for column in self.columns:
            name = column.name
            try:
                value = read_cell(column, row.cell(self.layout.columns[name]), self.notation)
                if value is None:
                    if column.has_default() and name not in NEVER_IMPLIED:
                        continue
                    if not column.blank:
                        raise CellError(_("A value is required here."))
                    value = None if column.null else ""
                elif column.is_relation:
                    value = self.referred_row(column.related_model, value, values)
                elif name in self.model.NATURAL_KEY and isinstance(value, str):
                    value = self.designation(name, value, values)
                elif name == "grade":  # A German sheet takes the screws' class 10.9 for a number.
                    value = with_point(value)
                values[name] = value
            except CellError as error:
                faults[name] = str(error)
        return values

    def referred_row(self, target: Any, text: str, values: dict[str, Any]) -> CatalogueRow:
        in_range = len(target.NATURAL_KEY) > 1
        if in_range and "range" not in values:
            raise CellError("")  # the range's own cell has been refused
        if found := self.index.find(target, (values["range"], text) if in_range else (text,)):
            return found
        if looks_like_date(text):
            raise CellError(Unreadable(Flaw.DATE, text).cause())
        names = {"text": quoted(text), "table": next(name for name in TABLES if TABLES[name] is target)}
        if in_range:
            cause = _("The range %(range)s has no “%(text)s” in the table %(table)s.")
            raise CellError(cause % (names | {"range": quoted(values["range"].key)}))
        raise CellError(_("There is no “%(text)s” in the table %(table)s.") % names)

    def designation(self, name: str, text: str, values: dict[str, Any]) -> str:
        """Undo what a spreadsheet does to a name that looks like a number."""
        key = tuple(text if part == name else values.get(part) for part in self.model.NATURAL_KEY)
        if self.index.exactly(self.model, key):
            return text
        if name not in ("key", "table") and looks_like_date(text):
            raise CellError(Unreadable(Flaw.DATE, text).cause())
        if name == "flange":
            return as_decimal(text)
        return with_point(text) if self.notation.mark == "," or self.layout.sheet.separator == ";" else text

    def update(self, stored: CatalogueRow, values: dict[str, Any], mark: str = "") -> Change:
        change = Change(stored)
        for name, value in values.items():
            old = getattr(stored, name)
            if (
                name not in stored.NATURAL_KEY
                and value != old
                and not (isinstance(old, str) and value == tidy(old))
                and (self.earlier is None or self.earlier.may_change(stored, name, value, mark))
            ):
                change.old[name] = old
                setattr(stored, name, value)
        self.note_position(stored)
        return change

    def create(self, key: Key, values: dict[str, Any]) -> Change:
        row = self.model(**values)
        row.complete(values)
        if isinstance(row, Size) and "order" not in values:
            row.order = self.last_position[id(row.range)] + 1
            self.unplaced.append(row)
        self.note_position(row)
        self.index.add(row, key)
        return Change(row)

    def note_position(self, row: CatalogueRow) -> None:
        if isinstance(row, Size):
            self.last_position[id(row.range)] = max(self.last_position[id(row.range)], row.order)

    def check_length(self, row: Row, change: Change, faults: dict[str, str]) -> None:
        """A short line of a CSV file may have been cut off, or have lost a cell in the middle."""
        if (absent := self.layout.cut_off.get(row.number)) and (change.old or not change.row.pk):
            faults[absent] = _("The row ends before this column. Is a separator missing?")

    def explained(self, target: CatalogueRow, name: str, messages: list[str]) -> str:
        """A column that new rows need is missed once, not in every row."""
        if name in self.layout.columns or getattr(target, name, None) not in (None, ""):
            return " ".join(messages)
        if name in self.reported_missing:
            return ""
        self.reported_missing.add(name)
        return _("This row is new and needs this column, which the file does not have.")
