"""Figures, labels and cells as a reader sees them."""

from __future__ import annotations

from decimal import Decimal
from typing import Any

from django.db import models
from django.utils.safestring import SafeString
from django.utils.text import capfirst
from django.utils.translation import gettext

from catalogue.templatetags.symbols import symbols
from couplingsite.quantities.figures import decimal_mark

NOT_PUBLISHED = "–"
NARROW_SPACE = "\u202f"


def figure(value: float | Decimal | None) -> str:
    """Every stored digit. Thousands are set apart by a space, which no language reads as a decimal mark."""
    if value is None:
        return NOT_PUBLISHED
    number = Decimal(f"{value + 0:.15g}")
    if isinstance(value, Decimal) and value.as_tuple().exponent == -3 and value == round(value, 2):
        number = round(value, 2)  # few currencies have a price's third decimal
    text = f"{number:,f}" if abs(number) >= 10_000 else f"{number:f}"
    return text.replace(",", NARROW_SPACE).replace(".", decimal_mark()).replace("-", "−")


def label_of(column: models.Field[Any, Any]) -> SafeString:
    return symbols(capfirst(column.verbose_name))


def cell_text(column: models.Field[Any, Any], value: Any) -> str:
    if value is None or value == "":
        return NOT_PUBLISHED
    if isinstance(value, bool):
        return gettext("yes") if value else gettext("no")
    if isinstance(value, int | float | Decimal):
        return figure(value)
    return str(dict(column.flatchoices).get(value, value) if column.choices else value)
