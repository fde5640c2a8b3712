"""The elements, sizes, ratings and hubs that pasted cells add to a range, or change in it."""

import re
from collections import Counter
from collections.abc import Mapping
from copy import copy
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from catalogue.exchange.cells import CellError, Notation, is_figure, read_cell
from catalogue.maintenance.deriving import derived_columns
from catalogue.maintenance.pasted_table.cells import PastedCells, at_line
from catalogue.maintenance.pasted_table.headings import (
    ELEMENT,
    PART,
    RATED_TORQUE,
    SIZE,
    Heading,
    Target,
    read_heading,
)
from catalogue.models import CatalogueRow, Element, Hub, Range, Rating, Size
from couplingsite.quantities.numbers import quoted
from couplingsite.spreadsheets.headers import with_unit
from couplingsite.spreadsheets.sheets import Flaw, Row, Unreadable, as_text, looks_like_date, proven_marks

UNNAMED = "Standard"  # a table that names no element or hub has only one


class Column(NamedTuple):
    place: int
    text: str
    target: Target | None
    unit: str = ""
    element: str = ""

    @property
    def name(self) -> str:
        return quoted(self.text, 80) or get_column_letter(self.place + 1)

    @property
    def choice(self) -> str:
        return str(self.target or "")


class PastedTable:
    """``chosen`` holds what the maintainer says that a column is, by its place. Nothing is written."""

    def __init__(
        self, cells: PastedCells, range_: Range, chosen: Mapping[int, Target | None], element: str = ""
    ) -> None:
        self.range, self.faults = range_, list[str]()
        self.columns = self._columns(cells.headings, chosen)
        self.values: list[list[Any]] = []
        """For each line and column: what was read, or None."""
        self._elements: list[Element] = self._stored(Element)
        self._sizes: list[Size] = self._stored(Size)
        self._ratings: list[Rating] = self._stored(Rating)
        self._hubs: list[Hub] = self._stored(Hub)
        self._element = element
        self._filled: dict[int, tuple[CatalogueRow, CatalogueRow | None, int]] = {}
        self._given: dict[tuple[int, str], Any] = {}
        self._by_target = {column.target: column for column in self.columns}
        self._check_columns()
        if not self.faults:
            self._read(cells.lines)

    @property
    def rows(self) -> list[CatalogueRow]:
        """Those that are new, or differ from what is stored."""
        return [row for row, stored, _line in self._filled.values() if _cells(row) != _cells(stored)]

    def _stored(self, model: type[CatalogueRow]) -> list[Any]:
        return list(model.with_references().filter(range=self.range)) if self.range.pk else []

    def _columns(self, texts: list[str], chosen: Mapping[int, Target | None]) -> list[Column]:
        headings = [
            Heading(None) if chosen.get(place, True) is None else read_heading(text, chosen.get(place))
            for place, text in enumerate(texts)
        ]
        if (
            0 not in chosen
            and not any(heading.target == SIZE for heading in headings)
            and not headings[0].target
        ):
            headings[0] = Heading(SIZE)
        # Words beside a rated torque that is printed several times name its element.
        rated = [heading.rest for heading in headings if heading.target == RATED_TORQUE]
        elements = set(rated) if len(rated) > 1 and all(rated) else set()
        columns = []
        for place, (text, heading) in enumerate(zip(texts, headings, strict=True)):
            target = heading.target
            is_element = bool(target and target.model is Rating and heading.rest in elements)
            column = Column(
                place, text, target, heading.unit, heading.rest.strip("[]()") if is_element else ""
            )
            if target and is_figure(target.column):
                is_unclear = heading.has_unknown_brackets and not (heading.unit or is_element)
                if heading.rest and not is_element and place not in chosen and target != RATED_TORQUE:
                    column = Column(place, text, None)
                elif heading.may_hide_a_factor or is_unclear:
                    self.faults.append(
                        _("The unit in the heading “%(text)s” is not understood.") % {"text": quoted(text)}
                    )
                elif heading.rest and not (is_element or heading.unit or place in chosen):
                    column = Column(place, text, None)
            columns.append(column)
        return columns

    def _check_columns(self) -> None:
        counts = Counter((column.target, column.element) for column in self.columns if column.target)
        for (target, _element), count in counts.items():
            if count > 1:
                cause = _("Several columns hold “%(figure)s”. Leave all but one out.")
                self.faults.append(cause % {"figure": target.column.verbose_name})
        for needed in [SIZE] if self._ratings else [SIZE, RATED_TORQUE]:
            if needed not in self._by_target:
                self.faults.append(
                    _("Choose the column that holds “%(figure)s”.") % {"figure": needed.column.verbose_name}
                )
        rates = any(each.target and each.target.model is Rating and not each.element for each in self.columns)
        is_named = ELEMENT in self._by_target or self._element or any(each.element for each in self.columns)
        if rates and not is_named and len(self._elements) > 1:
            self.faults.append(_("The range has several elements. Name the one that these ratings are for."))

    def _read(self, lines: list[Row]) -> None:
        figures = [column for column in self.columns if column.target and is_figure(column.target.column)]
        marks = proven_marks(line.cell(column.place) for line in lines for column in figures)
        notation = Notation(min(marks)) if len(marks) == 1 else Notation()
        names: dict[Target, str] = {}
        for line in lines:
            values = {column: self._value(line, column, notation) for column in self.columns if column.target}
            self.values.append([values.get(column) for column in self.columns])
            own = {
                each.target: value
                for each, value in values.items()
                if each.target and each not in figures and value
            }
            # A merged cell arrives in its first line only.
            has_own_size = SIZE in own or ELEMENT in own or PART in own
            names = {target: name for target, name in names.items() if target != PART} | own
            given = [column for column in figures if line.cell(column.place) != ""]
            if given and not (has_own_size and SIZE in names):
                self.faults.append(at_line(line.number, _("The size is missing.")))
            elif given:
                self._fill(line, names, {column: values[column] for column in given})
        if not self.faults:
            self._check_rows()

    def _value(self, line: Row, column: Column, notation: Notation) -> Any:
        assert column.target
        cell = line.cell(column.place)
        if not looks_like_date(as_text(cell)):
            cell = with_unit(cell, column.unit)
        elif column.target == SIZE:
            cell = Unreadable(Flaw.DATE, as_text(cell))
        try:
            value = read_cell(column.target.column, cell, notation)
        except CellError as error:
            self.faults.append(at_line(line.number, f"{column.name}: {error}"))
            return None
        return " ".join(value.split()) if isinstance(value, str) else value

    def _fill(self, line: Row, names: dict[Target, str], values: dict[Column, Any]) -> None:
        size = self._size(names[SIZE], line)
        # Figures beside a wide table's groups, such as the speed, hold for each of its elements.
        in_groups = dict.fromkeys(each.element for each, value in values.items() if each.element and value)
        has_groups = any(column.element for column in self.columns)
        for column, value in values.items():
            assert column.target
            rows: list[Any] = [size]
            if column.target.model is Hub:
                rows = [self._hub(size, names.get(PART, ""), line, adds=value is not None)]
            elif column.target.model is Rating:
                elements = (
                    [column.element]
                    if column.element
                    else in_groups
                    if has_groups
                    else [names.get(ELEMENT, self._element)]
                )
                rows = [self._rating(size, name, line, adds=value is not None) for name in elements]
            for row in filter(None, rows):
                if self._given.setdefault((id(row), column.target.name), value) != value:
                    cause = _("An earlier line gives another figure for %(row)s.") % {"row": row.full_name()}
                    self.faults.append(at_line(line.number, f"{column.name}: {cause}"))
                setattr(row, column.target.name, value)

    def _found(self, row: Any, line: Row) -> Any:
        if id(row) not in self._filled:
            self._filled[id(row)] = (row, copy(row) if row.pk else None, line.number)
        return row

    def _added(self, rows: list[Any], model: type[CatalogueRow], **cells: Any) -> Any:
        cells["range"] = self.range
        if "source" in model.references():
            cells["source"] = self.range.source
        rows.append(model(**cells))
        return rows[-1]

    def _size(self, name: str, line: Row) -> Size:
        known = next((size for size in self._sizes if _same(size.size, name)), None)
        return self._found(known or self._added(self._sizes, Size, size=name, order=None), line)

    def _rating(self, size: Size, name: str, line: Row, *, adds: bool) -> Rating | None:
        element = next(
            (each for each in self._elements if not name or _same(each.name, name) or _same(each.key, name)),
            None,
        )
        known = next((each for each in self._ratings if each.size == size and each.element == element), None)
        if not (known or adds):
            return None
        element = element or self._added(self._elements, Element, name=name or UNNAMED, preference=None)
        self._found(element, line)
        return self._found(known or self._added(self._ratings, Rating, size=size, element=element), line)

    def _hub(self, size: Size, part: str, line: Row, *, adds: bool) -> Hub | None:
        known = [hub for hub in self._hubs if hub.size == size and (not part or _same(hub.part, part))]
        if len(known) > 1:
            self.faults.append(
                at_line(line.number, _("This size has several such hubs. Edit them on the hubs’ tab."))
            )
            return None
        if not (known or adds):
            return None
        hub = (
            known[0]
            if known
            else self._added(self._hubs, Hub, size=size, part=part or UNNAMED, preference=None)
        )
        if not known:
            hub.complete(())  # a part that names a bush or a clamp is no plain bore
        return self._found(hub, line)

    def _check_rows(self) -> None:
        for row, stored, number in self._filled.values():
            for name, messages in row.problems().items():
                if stored or name not in derived_columns(type(row)):
                    self.faults.append(at_line(number, f"{row.column(name).verbose_name}: {messages[0]}"))


def _same(first: str, second: str) -> bool:
    """Also a size 19 that a spreadsheet has formatted as 19.0."""
    return len({re.sub(r"\s|[.,]0+$", "", name).casefold() for name in (first, second)}) == 1


def _cells(row: CatalogueRow | None) -> list[Any]:
    return [getattr(row, column.attname) for column in row.columns()] if row else []
