from typing import Any

from django import template
from django.urls import reverse

from catalogue.factor_tables import parts_of
from catalogue.models import RANGE_TABLES, CatalogueRow, ServiceFactor
from catalogue.models.integrity import TABLE_USERS

register = template.Library()


@register.simple_tag
def range_tables() -> list[tuple[str, Any]]:
    return [(name, model._meta.verbose_name_plural) for name, model in RANGE_TABLES.items()]


@register.simple_tag
def factor_tabs(current: Any) -> list[tuple[Any, str, bool]]:
    kinds: list[type[CatalogueRow]] = [*TABLE_USERS, ServiceFactor]
    return [
        (
            kind._meta.verbose_name_plural,
            reverse(f"admin:catalogue_{kind._meta.model_name}_changelist"),
            kind is parts_of(current)[0],
        )
        for kind in kinds
    ]


@register.filter
def admin_address(row: CatalogueRow, page: str = "change") -> str:
    return reverse(f"admin:catalogue_{row._meta.model_name}_{page}", args=[row.pk])


@register.filter
def range_table_address(row: CatalogueRow) -> str:
    """The sheet of its range on which this row stands."""
    table = next(name for name, model in RANGE_TABLES.items() if isinstance(row, model))
    return reverse("admin:catalogue_range_table", args=[row.serializable_value("range"), table])
