"""Rows set as a printed table: a column in which nothing is published is left out."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db import models
from django.utils.translation import gettext as _

from catalogue.display import cell_text, label_of
from catalogue.models import COMMERCIAL_COLUMNS, CatalogueRow, HubMaterial, Misalignment, Size, Source

ONLY_IF_UNUSUAL = ("availability", "side", "horizontal_only")


class Cell(NamedTuple):
    text: str
    is_number: bool
    address: str = ""


class PrintedTable(NamedTuple):
    head: list[Cell]
    body: list[list[Cell]]
    sources: list[Source]
    note: str = ""


def printed_table(rows: Sequence[CatalogueRow], names: Sequence[str]) -> PrintedTable | None:
    if not rows:
        return None
    columns = [rows[0].column(name) for name in names if name not in COMMERCIAL_COLUMNS]
    columns = [column for column in columns if any(_says_something(row, column) for row in rows)]
    return PrintedTable(
        [Cell(label_of(column), _is_number(column)) for column in columns],
        [[Cell(_text(row, column), _is_number(column)) for column in columns] for row in rows],
        list(dict.fromkeys(source for row in rows if (source := getattr(row, "source", None)))),
    )


def _says_something(row: CatalogueRow, column: "models.Field[Any, Any]") -> bool:
    value = getattr(row, column.name)
    return value not in (None, "") and not (column.name in ONLY_IF_UNUSUAL and value == column.default)


def _is_number(column: "models.Field[Any, Any]") -> bool:
    return isinstance(column, models.FloatField)


def _text(row: CatalogueRow, column: "models.Field[Any, Any]") -> str:
    value = getattr(row, column.name)
    size = row if column.name == "size" and isinstance(row, Size) else value
    if isinstance(size, Size) and size.discontinued:
        return f"{size} ({_('discontinued')})"
    if isinstance(value, HubMaterial):
        return f"{value.name} ({value.key})"
    if value is None and isinstance(row, Misalignment) and column.name == "speed_rpm":
        return _("none named")
    if value is None and column.name == "element":
        return _("all")
    return cell_text(column, value)
