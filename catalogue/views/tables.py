"""Rows set as a printed table: a column in which nothing is published is left out."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.db import models
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogue.display import cell_text
from catalogue.models import COMMERCIAL_COLUMNS, CatalogueRow, HubMaterial, Misalignment, Size, Source
from catalogue.templatetags.symbols import symbols
from catalogue.views.units import in_units
from couplingsite.quantities.figures import Figures, Units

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


def printed_table(
    rows: Sequence[CatalogueRow], names: Sequence[str], units: Units = Units.SI
) -> PrintedTable | None:
    if not rows:
        return None
    columns = [rows[0].column(name) for name in names if name not in COMMERCIAL_COLUMNS]
    columns = [column for column in columns if any(_says_something(row, column) for row in rows)]
    shown = [(column, *in_units(column.verbose_name, Figures.active(units))) for column in columns]
    return PrintedTable(
        [Cell(symbols(capfirst(label)), _is_number(column)) for column, label, _convert in shown],
        [
            [
                Cell(
                    convert(getattr(row, column.name)) if convert else _text(row, column), _is_number(column)
                )
                for column, _label, convert in shown
            ]
            for row in rows
        ],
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
