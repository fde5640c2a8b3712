"""The catalogue that comes with the program: a folder for each maker, and one for standard parts."""

import csv
import math
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from django.db import models

from catalogue.exchange.index import Key, RowIndex, key_of
from catalogue.exchange.plan import shown
from catalogue.models import TABLES, CatalogueRow, CatalogueState, ChangeSet, Range, change_set
from catalogue.revision import claim_shipped_load

SHIPPED_FOLDER = Path(__file__).resolve().parent.parent / "data"
STANDARD_PARTS = "standard"
OF_NO_MAKER = (STANDARD_PARTS, "shaft-ends")

# The tables that each edition of the rules cannot do without. An upgrade takes their rows from the
# standard parts, once. Everything else waits until a maintainer takes the update.
NEEDED_BY_EDITION = {
    2: (
        "machines",
        "real_motors",
        "inertia_fits",
        "nema_motors",
        "cylinder_harmonics",
        "application_factors",
        "class_fallbacks",
        "splines",
        "tapers",
        "taper_bushes",
        "bush_bores",
        "inch_keys",
    ),
    3: ("atex_hubs",),
}
# The columns that it added to a table. An upgrade fills them in the shipped rows, once.
COLUMNS_BY_EDITION = {3: (("machines", "described_as"),)}
EDITION = max(*NEEDED_BY_EDITION, *COLUMNS_BY_EDITION)


class Reference(NamedTuple):
    """A row by its natural key, which may hold references in turn."""

    model: type[CatalogueRow]
    key: Key

    @property
    def text(self) -> str:
        parts = (part.key[-1] if isinstance(part, Reference) else part for part in self.key)
        return " · ".join(filter(None, map(shown, parts)))

    @property
    def full_text(self) -> str:
        return f"{self.model._meta.verbose_name} {self.text}"


class ShippedRow(NamedTuple):
    folder: str
    name: Reference
    cells: dict[str, Any]
    """Only the columns that its file has."""


def shipped_folders() -> list[Path]:
    """The standard parts, then the makers by rank, then what adds to their ranges."""
    return sorted((path for path in SHIPPED_FOLDER.iterdir() if path.is_dir()), key=_place)


def _place(folder: Path) -> tuple[bool, float, str]:
    path = folder / "ranges.csv"
    ranks = [row.cells.get("rank", math.inf) for row in _rows_in(path, Range)] if path.exists() else []
    return folder.name != STANDARD_PARTS, min(ranks, default=math.inf), folder.name


def shipped_rows(tables: Iterable[str] = TABLES) -> Iterator[ShippedRow]:
    """Table by table, so that a row comes after those that it refers to."""
    folders = shipped_folders()
    for table in tables:
        for folder in folders:
            if (path := folder / f"{table}.csv").exists():
                yield from _rows_in(path, TABLES[table])


def _rows_in(path: Path, model: type[CatalogueRow]) -> Iterator[ShippedRow]:
    with path.open(encoding="utf-8", newline="") as file:
        records = csv.DictReader(file)
        columns = [column for column in model.columns() if column.name in (records.fieldnames or ())]
        for record in records:
            cells: dict[str, Any] = {}
            for column in columns:
                cells[column.name] = _value(column, record[column.name], cells)
            key = tuple(cells.get(name) for name in model.NATURAL_KEY)
            yield ShippedRow(path.parent.name, Reference(model, key), cells)


def _value(column: Any, text: str, earlier_cells: dict[str, Any]) -> Any:
    if not text:
        return column.get_default()
    if target := column.related_model:
        return Reference(target, (*(earlier_cells[name] for name in target.NATURAL_KEY[:-1]), text))
    return text == "yes" if isinstance(column, models.BooleanField) else column.to_python(text)


def reference_to(row: CatalogueRow) -> Reference:
    key = (reference_to(part) if isinstance(part, CatalogueRow) else part for part in key_of(row))
    return Reference(type(row), tuple(key))


def load_shipped_catalogue() -> bool:
    """Load it once in a database's life, and tell whether this call did.

    A database from an earlier edition gets only what today's rules need, and that once too.
    """
    if CatalogueState.objects.filter(shipped_loaded=True, edition__gte=EDITION).exists():
        return False
    with change_set(ChangeSet.Kind.SHIPPED):
        is_first = claim_shipped_load()
        edition = CatalogueState.objects.get().edition
        if is_first:
            _add(shipped_rows(), {})
        elif edition < EDITION:
            index = RowIndex()
            stored = {reference_to(row): row.pk for model in TABLES.values() for row in index.rows(model)}
            _add(_needed_since(edition), stored)
            _fill_columns_since(edition, stored)
        CatalogueState.objects.update(edition=max(edition, EDITION))
    return is_first


def _needed_since(edition: int) -> list[ShippedRow]:
    tables = {table for since, names in NEEDED_BY_EDITION.items() if since > edition for table in names}
    rows = [row for row in shipped_rows(filter(tables.__contains__, TABLES)) if row.folder in OF_NO_MAKER]
    cited = {row.cells.get("source") for row in rows}
    return [row for row in shipped_rows(["sources"]) if row.name in cited] + rows


def _fill_columns_since(edition: int, ids: dict[Reference, int]) -> None:
    added = (each for since, columns in COLUMNS_BY_EDITION.items() if since > edition for each in columns)
    for table, column in added:
        for row in shipped_rows([table]):
            if row.name in ids and row.cells[column]:
                empty = row.name.model.objects.filter(pk=ids[row.name], **{column: ""})
                empty.update(**{column: row.cells[column]})


def _add(rows: Iterable[ShippedRow], ids: dict[Reference, int]) -> None:
    """Passes over a row that is stored already, or that refers to one which a maintainer has deleted."""
    by_model: dict[type[CatalogueRow], dict[Reference, dict[str, Any]]] = {}
    for row in rows:
        if row.name not in ids:
            by_model.setdefault(row.name.model, {}).setdefault(row.name, row.cells)
    for model, shipped in by_model.items():
        new = {name: model(**values) for name, cells in shipped.items() if (values := _with_ids(cells, ids))}
        model.objects.bulk_create(new.values())
        ids.update((name, row.pk) for name, row in new.items())


def _with_ids(cells: dict[str, Any], ids: dict[Reference, int]) -> dict[str, Any] | None:
    values = {}
    for name, value in cells.items():
        if not isinstance(value, Reference):
            values[name] = value
        elif value in ids:
            values[f"{name}_id"] = ids[value]
        else:
            return None
    return values
