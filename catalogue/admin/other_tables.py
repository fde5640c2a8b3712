"""Every table that has no admin of its own gets one from its columns."""

from django.contrib import admin
from django.db import models

from catalogue.admin.base import RowAdmin, WholeTableAdmin
from catalogue.admin.factors import FactorTableAdmin
from catalogue.admin.products import RangePartAdmin, SizeRowAdmin
from catalogue.models import CatalogueRow
from catalogue.models.factors import FactorStep

LISTED_COLUMNS = 8


def admin_for(model: type[CatalogueRow]) -> type[RowAdmin]:
    if issubclass(model, FactorStep):
        return FactorTableAdmin
    references = model.references()
    base: type[RowAdmin] = WholeTableAdmin
    if "range" in references:
        base = SizeRowAdmin if "size" in references else RangePartAdmin
    columns = [column for column in model.columns() if column.name != "source"]
    texts = [column.name for column in columns if isinstance(column, models.CharField) and not column.choices]
    names = [f"{name}__{target.NATURAL_KEY[-1]}" for name, target in references.items() if name != "source"]
    options = {
        "list_display": [column.name for column in columns[:LISTED_COLUMNS]],
        "list_filter": [column.name for column in columns if column.choices or column.name == "range"],
        "search_fields": [*texts, *names],
    }
    return type(f"{model.__name__}Admin", (base,), options)


def register_the_rest(tables: dict[str, type[CatalogueRow]]) -> None:
    for model in tables.values():
        if not admin.site.is_registered(model):
            admin.site.register(model, admin_for(model))
