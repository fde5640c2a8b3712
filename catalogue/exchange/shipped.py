"""The catalogue that comes with the program."""

import csv
from pathlib import Path
from typing import Any

from django.db import models

from catalogue.models import TABLES, CatalogueRow, CatalogueState, ChangeSet, change_set
from catalogue.revision import claim_shipped_load

SHIPPED_FOLDER = Path(__file__).resolve().parent.parent / "data"


def load_shipped_catalogue() -> bool:
    """Load it once in a database's life, and tell whether this call did."""
    if CatalogueState.objects.filter(shipped_loaded=True).exists():
        return False
    with change_set(ChangeSet.Kind.SHIPPED):
        if not claim_shipped_load():
            return False
        ids: dict[tuple[Any, ...], int] = {}
        for name, model in TABLES.items():
            with (SHIPPED_FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
                records = list(csv.DictReader(file))
            rows = model.objects.bulk_create([_row(model, record, ids) for record in records])
            for record, row in zip(records, rows, strict=True):
                ids[model, *(record[column] for column in model.NATURAL_KEY)] = row.pk
    return True


def _row(model: type[CatalogueRow], record: dict[str, str], ids: dict[tuple[Any, ...], int]) -> Any:
    values: dict[str, Any] = {}
    for column in model.columns():
        if not (text := record.get(column.name)):
            continue
        target: Any = column.related_model
        if target:
            scope = [record["range"]] if len(target.NATURAL_KEY) > 1 else []
            values[column.attname] = ids[target, *scope, text]
        else:
            is_flag = isinstance(column, models.BooleanField)
            values[column.name] = text == "yes" if is_flag else column.to_python(text)
    return model(**values)
