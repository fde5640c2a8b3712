from typing import Any

from django import template
from django.urls import reverse

from catalogue.models import RANGE_TABLES, CatalogueRow

register = template.Library()


@register.simple_tag
def range_tables() -> list[tuple[str, Any]]:
    return [(name, model._meta.verbose_name_plural) for name, model in RANGE_TABLES.items()]


@register.filter
def admin_address(row: CatalogueRow, page: str = "change") -> str:
    return reverse(f"admin:catalogue_{row._meta.model_name}_{page}", args=[row.pk])


@register.filter
def range_table_address(row: CatalogueRow) -> str:
    """The sheet of its range on which this row stands."""
    table = next(name for name, model in RANGE_TABLES.items() if isinstance(row, model))
    return reverse("admin:catalogue_range_table", args=[row.serializable_value("range"), table])
