"""The kinds of column that the tables are made of, each with its rule for forms and for the database."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from catalogue.labelled import Labelled

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

# Far beyond any coupling, and near enough to 1 that no calculation overflows.
SMALLEST, LARGEST = 1e-9, 1e12
COLDEST, HOTTEST = -273.15, 2000.0
LARGEST_COUNT = 1_000_000

# For staff only: they stay out of the snapshot, and off every public page.
ARTICLE_COLUMNS = ("article_number", "list_price")
COMMERCIAL_COLUMNS = (
    *ARTICLE_COLUMNS,
    "boring_article_number",
    "boring_price",
    "atex_article_number",
    "atex_price",
)

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def validate_positive(value: float) -> None:
    if value <= 0:
        raise ValidationError(_("Must be greater than zero."), "not_positive")
    if not SMALLEST <= value <= LARGEST:  # also true of NaN
        raise ValidationError(_("Must be a number between 0.000000001 and 1,000,000,000,000."), "absurd")


def validate_clearance(value: float) -> None:
    if value < 0:
        raise ValidationError(_("Cannot be negative."), "negative")
    if value != 0:
        validate_positive(value)


def validate_signed(value: float) -> None:
    validate_clearance(abs(value))


def validate_price(value: Decimal) -> None:
    if value < 0:
        raise ValidationError(_("Cannot be negative."), "negative")


def validate_factor(value: float) -> None:
    if value < 1:
        raise ValidationError(_("A factor cannot be less than 1."), "under_one")
    validate_positive(value)


def validate_temperature(value: float) -> None:
    if not COLDEST <= value <= HOTTEST:
        raise ValidationError(_("Must be a temperature between -273 and 2000 °C."), "absurd")


def validate_count(value: int) -> None:
    validate_positive(value)
    validate_position(value)


def validate_position(value: int) -> None:
    if not 0 <= value <= LARGEST_COUNT:
        raise ValidationError(_("Must be a whole number between 0 and 1,000,000."), "absurd")


def validate_text(value: str) -> None:
    if _UNPRINTABLE.search(value):
        raise ValidationError(_("Must not contain control characters."), "unprintable")


def validate_key(value: str) -> None:
    """Keys appear in addresses, anchors and lists, so they hold no space, slash or semicolon."""
    if not re.fullmatch(r"\w[\w.+-]*", value):
        raise ValidationError(
            _("Use only letters, digits, hyphens and points, and begin with a letter or digit."), "not_a_key"
        )


def figure(label: StrOrPromise, help_text: StrOrPromise = "") -> models.FloatField[Any, float]:
    return models.FloatField(label, help_text=help_text, validators=[validate_positive])


def optional_figure(
    label: StrOrPromise, help_text: StrOrPromise = ""
) -> models.FloatField[Any, float | None]:
    """Empty means "not published"."""
    return models.FloatField(
        label, help_text=help_text, validators=[validate_positive], null=True, blank=True
    )


def optional_clearance(
    label: StrOrPromise, help_text: StrOrPromise = ""
) -> models.FloatField[Any, float | None]:
    """Room to move. A maker can publish that there is none, which is not the same as publishing nothing."""
    return models.FloatField(
        label, help_text=help_text, validators=[validate_clearance], null=True, blank=True
    )


def factor(label: StrOrPromise) -> models.FloatField[Any, float]:
    return models.FloatField(label, validators=[validate_factor])


def temperature(label: StrOrPromise) -> models.FloatField[Any, float]:
    return models.FloatField(label, validators=[validate_temperature])


def optional_temperature(
    label: StrOrPromise, help_text: StrOrPromise = ""
) -> models.FloatField[Any, float | None]:
    return models.FloatField(
        label, help_text=help_text, validators=[validate_temperature], null=True, blank=True
    )


def count(label: StrOrPromise) -> models.IntegerField[Any, int]:
    return models.IntegerField(label, validators=[validate_count])


def optional_count(label: StrOrPromise, help_text: StrOrPromise) -> models.IntegerField[Any, int | None]:
    return models.IntegerField(label, help_text=help_text, validators=[validate_count], null=True, blank=True)


def signed(label: StrOrPromise) -> models.FloatField[Any, float]:
    return models.FloatField(label, validators=[validate_signed])


def article_number(label: StrOrPromise = "") -> models.CharField[Any, str]:
    return text(label or _("article number"), 60, blank=True)


def list_price(
    label: StrOrPromise = "", help_text: StrOrPromise = ""
) -> models.DecimalField[Any, Decimal | None]:
    return models.DecimalField(
        label or _("list price"),
        max_digits=13,
        decimal_places=3,  # the most that ISO 4217 gives a currency
        null=True,
        blank=True,
        validators=[validate_price],
        help_text=help_text or _("Net, in the company's currency. Visitors never see it."),
    )


def position(label: StrOrPromise, help_text: StrOrPromise, default: int = 1) -> models.IntegerField[Any, int]:
    return models.IntegerField(label, help_text=help_text, default=default, validators=[validate_position])


def text(label: StrOrPromise, length: int = 100, **options: Any) -> models.CharField[Any, str]:
    return models.CharField(label, max_length=length, validators=[validate_text], **options)


def key(label: StrOrPromise, **options: Any) -> models.CharField[Any, str]:
    return models.CharField(label, max_length=60, validators=[validate_key], **options)


def choice(
    label: StrOrPromise, choices: type[models.TextChoices | Labelled], **options: Any
) -> models.CharField[Any, str]:
    return models.CharField(label, max_length=30, choices=choices.choices, **options)


def feature(label: StrOrPromise, help_text: StrOrPromise = "") -> models.BooleanField[Any, bool | None]:
    """Yes, no, or not published."""
    return models.BooleanField(label, help_text=help_text, null=True, blank=True)


def split_list(cell: str) -> tuple[str, ...]:
    """The values of a list cell such as ``St;GJS``."""
    return tuple(value for part in cell.split(";") if (value := part.strip()))


def empty_last(name: str) -> models.OrderBy:
    """SQLite would put an empty cell first, and PostgreSQL last."""
    return models.F(name).asc(nulls_last=True)


def _within(names: str, low: float, high: float, rule: str) -> models.CheckConstraint:
    # NULL passes a check, and PostgreSQL sorts NaN above every number.
    bounds = [Q(**{f"{name}__range": (low, high)}) for name in names.split()]
    return models.CheckConstraint(condition=Q(*bounds), name=f"%(app_label)s_%(class)s_{rule}")


def are_positive(names: str) -> models.CheckConstraint:
    return _within(names, SMALLEST, LARGEST, "positive")


def are_clearances(names: str) -> models.CheckConstraint:
    return _within(names, 0, LARGEST, "clearances")


def are_signed(names: str) -> models.CheckConstraint:
    return _within(names, -LARGEST, LARGEST, "signed")


def are_temperatures(names: str) -> models.CheckConstraint:
    return _within(names, COLDEST, HOTTEST, "temperatures")


def factor_from_one() -> models.CheckConstraint:
    return _within("factor", 1, LARGEST, "factor")


def in_order(low: str, high: str, *, strictly: bool = False) -> models.CheckConstraint:
    condition = Q(**{f"{low}__{'lt' if strictly else 'lte'}": models.F(high)})
    return models.CheckConstraint(condition=condition, name=f"%(app_label)s_%(class)s_{low}_order")


def one_of(
    name: str, choices: type[models.TextChoices | Labelled], *, or_empty: bool = False
) -> models.CheckConstraint:
    condition = Q(**{f"{name}__in": [*choices.values, ""] if or_empty else choices.values})
    return models.CheckConstraint(condition=condition, name=f"%(app_label)s_%(class)s_{name}_known")


def unique(*names: str, may_be_empty: str = "") -> list[models.BaseConstraint]:
    """A natural key. SQL counts NULLs as different, so rows with the empty cell get an index of their own."""
    constraints: list[models.BaseConstraint] = [
        models.UniqueConstraint(fields=names, name="%(app_label)s_%(class)s_key")
    ]
    if may_be_empty:
        constraints.append(
            models.UniqueConstraint(
                fields=[name for name in names if name != may_be_empty],
                condition=Q(**{f"{may_be_empty}__isnull": True}),
                name="%(app_label)s_%(class)s_key_with_empty",
            )
        )
    return constraints
