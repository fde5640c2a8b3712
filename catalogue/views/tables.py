"""Rows set as a printed table: a column in which nothing is published is left out."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db import models
from django.utils.translation import gettext as _

from catalogue.display import cell_text, label_of
from catalogue.models import CatalogueRow, HubMaterial, Size, Source


class Cell(NamedTuple):
    text: str
    is_number: bool


class PrintedTable(NamedTuple):
    head: list[Cell]
    body: list[list[Cell]]
    sources: list[Source]


def printed_table(rows: Sequence[CatalogueRow], names: Sequence[str]) -> PrintedTable | None:
    if not rows:
        return None
    columns = [
        rows[0].column(name) for name in names if any(getattr(row, name) not in (None, "") for row in rows)
    ]
    return PrintedTable(
        [Cell(label_of(column), _is_number(column)) for column in columns],
        [[Cell(_text(row, column), _is_number(column)) for column in columns] for row in rows],
        list(dict.fromkeys(source for row in rows if (source := getattr(row, "source", None)))),
    )


def _is_number(column: "models.Field[Any, Any]") -> bool:
    return isinstance(column, models.FloatField)


def _text(row: CatalogueRow, column: "models.Field[Any, Any]") -> str:
    value = getattr(row, column.name)
    size = row if column.name == "size" and isinstance(row, Size) else value
    if isinstance(size, Size) and size.discontinued:
        return f"{size} ({_('discontinued')})"
    if isinstance(value, HubMaterial):
        return f"{value.name} ({value.key})"
    return cell_text(column, value)
