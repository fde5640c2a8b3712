"""The catalogue, or one range with all that it needs, in the format that the import reads."""

from decimal import Decimal
from typing import Any

from django.db import models
from django.db.models import Q

from catalogue.exchange.layout import FORMAT_COLUMN, FORMAT_TABLE, FORMAT_VERSION, VERSION_COLUMN
from catalogue.exchange.versions import version_mark
from catalogue.models import RANGE_TABLES, TABLE_NAMES, TABLES, CatalogueRow, Range, split_list
from catalogue.revision import current_revision
from couplingsite.spreadsheets.writer import Table, Value, csv_bytes, workbook_bytes

APPLICATION_TABLES = ("application_factors", "application_modifiers", "machine_classes", "class_fallbacks")


def export_workbook(only: Range | None = None) -> bytes:
    """The catalogue, or one range, as an .xlsx file that imports again. Each heading ends in its unit.

    >>> from io import BytesIO
    >>> from openpyxl import load_workbook
    >>> book = load_workbook(BytesIO(export_workbook(Range.objects.get(key="poly"))))
    >>> "t_kn_nm" in next(book["ratings"].values)
    True
    """
    return workbook_bytes(catalogue_tables(only))


def export_csv_files(only: Range | None = None) -> dict[str, bytes]:
    return {f"{name}.csv": csv_bytes(table) for name, table in catalogue_tables(only).items()}


def catalogue_tables(only: Range | None = None) -> dict[str, Table]:
    """Of one whole revision: read again if the catalogue changed meanwhile."""
    while True:
        revision = current_revision()
        wanted = _rows_of(only) if only else dict.fromkeys(TABLES, Q())
        tables = {name: _table(model, wanted[name]) for name, model in TABLES.items() if name in wanted}
        if current_revision() == revision:
            return tables | {FORMAT_TABLE: Table([FORMAT_COLUMN], [[FORMAT_VERSION]])}


def _table(model: type[CatalogueRow], wanted: Q) -> Table:
    columns = model.columns()
    # Range by range, in the order of their own table.
    by_range = ("range__rank", "range_id") if "range" in model.references() else ()
    rows = (
        model.objects.filter(wanted)
        .order_by(*by_range, *model._meta.ordering or ())
        .values_list(*map(_path, columns))
    )
    names = [column.name for column in columns]
    values: list[list[Value]] = [
        [*map(_written, row), version_mark(model, dict(zip(names, row, strict=True)))] for row in rows
    ]
    header = [*names, VERSION_COLUMN]
    widths = [
        min(50, 3 + max([len(name), *(len(str(row[index] or "")) for row in values)]))
        for index, name in enumerate(header)
    ]
    texts = [
        index
        for index, column in enumerate(columns)
        if isinstance(column, models.CharField | models.ForeignKey)
    ]
    return Table(header, values, widths, texts)


def _written(value: Any) -> Value:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return float(value) if isinstance(value, Decimal) else value


def _path(column: Any) -> str:
    return f"{column.name}__{column.related_model.NATURAL_KEY[-1]}" if column.is_relation else column.name


def _rows_of(only: Range) -> dict[str, Q]:
    elements = list(only.elements.all())
    materials = [name for element in elements for name in split_list(element.hub_materials)]
    bushes = set(only.hubs.values_list("bush", flat=True))
    wanted = dict.fromkeys(RANGE_TABLES, Q(range=only))
    wanted |= dict.fromkeys(APPLICATION_TABLES, Q(table=only.factor_table))
    wanted |= {
        "ranges": Q(pk=only.pk),
        "temperature_factors": Q(table__in=[element.temperature_table for element in elements]),
        "start_factors": Q(table=only.start_table),
        "shock_factors": Q(table=only.shock_table),
        "hub_materials": Q(key__in=materials),
        "taper_bushes": Q(bush__in=bushes),
        "bush_bores": Q(bush__bush__in=bushes),
    }
    # Backwards, since a table refers only to those before it.
    for name, model in reversed(TABLES.items()):
        for column, target in model.references().items() if name in wanted else ():
            ids = set(model.objects.filter(wanted[name]).values_list(column, flat=True)) - {None}
            table = TABLE_NAMES[target]
            wanted[table] = wanted.get(table, Q(pk__in=[])) | Q(pk__in=ids)
    return wanted
