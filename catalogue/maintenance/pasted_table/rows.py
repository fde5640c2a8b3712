"""The elements, sizes, ratings and hubs that pasted cells add to a range, or change in it."""

import re
from collections.abc import Mapping
from copy import copy
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from catalogue.exchange.cells import CellError, Notation, is_figure, read_cell
from catalogue.maintenance.deriving import derived_columns
from catalogue.maintenance.pasted_table.cells import PastedCells, at_line
from catalogue.maintenance.pasted_table.columns import SHORE, Column, ColumnSorter
from catalogue.maintenance.pasted_table.headings import ELEMENT, MATERIAL, PART, RATED_TORQUE, SIZE, Target
from catalogue.models import CatalogueRow, Element, Hub, HubMaterial, Range, Rating, Size
from couplingsite.quantities.numbers import quoted
from couplingsite.spreadsheets.sheets import Flaw, Row, Unreadable, as_text, looks_like_date, plain_name

UNNAMED = "Standard"  # a table that names no element or hub has only one


class PastedTable:
    """``chosen`` holds what the maintainer says that a column is, by its place. Nothing is written."""

    def __init__(
        self, cells: PastedCells, range_: Range, chosen: Mapping[int, Target | None], element: str = ""
    ) -> None:
        self.range, self.faults = range_, list[str]()
        self.values: list[list[Any]] = []
        """For each line and column: what was read, or None."""
        self._elements: list[Element] = self._stored(Element)
        self._sizes: list[Size] = self._stored(Size)
        self._ratings: list[Rating] = self._stored(Rating)
        self._hubs: list[Hub] = self._stored(Hub)
        self._element = element
        self._filled: dict[int, tuple[CatalogueRow, CatalogueRow | None, int]] = {}
        self._given: dict[tuple[int, str], Any] = {}
        self._table = cells.table(chosen)
        self.lines = self._table.rows
        sorter = ColumnSorter(self._table, chosen, self._is_known)
        self.columns = [each._replace(element=self._element_name(each.element)) for each in sorter.columns()]
        self.faults += sorter.faults
        self._by_target = {column.target: column for column in self.columns}
        self._check_columns()
        if not self.faults:
            self._read(self.lines)

    @property
    def rows(self) -> list[CatalogueRow]:
        """Those that are new, or differ from what is stored."""
        return [row for row, stored, _line in self._filled.values() if _cells(row) != _cells(stored)]

    def _stored(self, model: type[CatalogueRow]) -> list[Any]:
        return list(model.with_references().filter(range=self.range)) if self.range.pk else []

    @cached_property
    def _materials(self) -> dict[str, HubMaterial]:
        return {
            plain_name(name): material
            for material in HubMaterial.objects.all()
            for name in (material.name_en, material.name_de, material.key)
        }

    @cached_property
    def _are_sizes_whole(self) -> bool:
        cells = (as_text(line.cell(self._by_target[SIZE].place)) for line in self.lines)
        return not any(re.search(r"[.,]0*[1-9]", cell) for cell in cells)

    def _is_known(self, target: Target, name: str) -> bool:
        if target.model is Rating:
            return bool(self._elements_like(name))
        return bool(name) and plain_name(name) in self._materials

    def _elements_like(self, name: str) -> list[Element]:
        """That of this name, or else the stored ones whose names hold all its words."""
        same = [each for each in self._elements if _words(name) in (_words(each.name), _words(each.key))]
        return same or [
            each for each in self._elements if each.pk and set() < _words(name) <= _words(each.name)
        ]

    def _element_name(self, name: str) -> str:
        """“92 ShA” is the stored “92 ShA T-PUR”."""
        like = self._elements_like(name) if name else []
        like = [each for each in like if _words(each.name) == _words(self._element)] or like
        if len(like) > 1:
            cause = _("“%(name)s” fits several elements: %(names)s. Write the whole name of one.")
            self.faults.append(cause % {"name": quoted(name), "names": "; ".join(each.name for each in like)})
        return like[0].name if len(like) == 1 else name

    def _check_columns(self) -> None:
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
        notation = Notation(self._table.decimal_mark())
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
            has_own_size = bool(own)
            names = {target: name for target, name in names.items() if target not in (PART, MATERIAL)} | own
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
            cell = self._table.cell(line, column.place)
        elif column.target == SIZE:
            cell = Unreadable(Flaw.DATE, as_text(cell))
        try:
            value = read_cell(column.target.column, cell, notation)
        except CellError as error:
            self.faults.append(at_line(line.number, f"{column.name}: {error}"))
            return None
        if column.target == SIZE and value:  # a column of sizes that was formatted with decimals
            value = re.sub(r"^(\d+)[.,]0+$", r"\1", value) if self._are_sizes_whole else value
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
                part = column.part or names.get(PART, "")
                rows = [self._hub(size, part, names.get(MATERIAL, ""), line, adds=value is not None)]
            elif column.target.model is Rating:
                elements = (
                    [column.element]
                    if column.element
                    else in_groups
                    if has_groups
                    else [self._element_name(names.get(ELEMENT, self._element))]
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

    def _hub(self, size: Size, part: str, made_of: str, line: Row, *, adds: bool) -> Hub | None:
        """A hub may be named by nothing but its material."""
        material = self._materials.get(plain_name(made_of or part)) if made_of or part else None
        if made_of and not material:
            cause = _("“%(text)s” is not allowed here. Write one of: %(values)s.")
            names = ", ".join(dict.fromkeys(map(str, self._materials.values())))
            self.faults.append(at_line(line.number, cause % {"text": quoted(made_of), "values": names}))
            return None
        is_named = bool(part) and bool(made_of or not material)
        known = [hub for hub in self._hubs if hub.size == size and (not is_named or _same(hub.part, part))]
        if material:
            known = [hub for hub in known if hub.material == material] or [
                hub for hub in known if hub.pk and hub.material is None
            ]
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
        self._found(hub, line).material = material or hub.material
        return hub

    def _check_rows(self) -> None:
        for row, stored, number in self._filled.values():
            for name, messages in row.problems().items():
                if stored or name not in derived_columns(type(row)):
                    self.faults.append(at_line(number, f"{row.column(name).verbose_name}: {messages[0]}"))


def _same(first: str, second: str) -> bool:
    """Also a size 19 that a spreadsheet has formatted as 19.0."""
    return len({re.sub(r"\s|[.,]0+$", "", name).casefold() for name in (first, second)}) == 1


def _words(name: str) -> set[str]:
    """Of an element's name. “92 Sh A” and “92° Shore A” are “92 ShA”."""
    return set(re.findall(r"[^\W_]+(?:-[^\W_]+)*", SHORE.sub(r" \1sh\2 ", name).casefold()))


def _cells(row: CatalogueRow | None) -> list[Any]:
    return [getattr(row, column.attname) for column in row.columns()] if row else []
