"""The form field for each kind of column. What a field shows, it reads back as exactly the same value."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext as _

from catalogue.admin.widgets import PlainInput, PlainSelect, SuggestingInput
from catalogue.display import decimal_mark, label_of
from catalogue.exchange.cells import figure_of, is_figure
from catalogue.models import CatalogueRow, HubMaterial, Range, split_list
from catalogue.models.integrity import TABLE_USERS
from catalogue.models.products import CARDANIC, KINDS
from catalogue.templatetags.symbols import symbols
from couplingsite.quantities.numbers import NumberError, parse_number, write_number
from couplingsite.quantities.units import get_unit

DASHES = {"-", "–", "—"}


class NumberField(forms.Field):
    def __init__(self, column: models.Field[Any, Any], **options: Any) -> None:
        self.is_whole = isinstance(column, models.IntegerField)
        self.is_money = isinstance(column, models.DecimalField)
        figure = figure_of(column.name)
        self.quantity, self.unit = figure.quantity, get_unit(figure.unit, figure.quantity).symbol
        self.plausible = figure.plausible  # any other ambiguous figure is refused, never guessed
        super().__init__(widget=PlainInput({"class": "number", "autocomplete": "off"}), **options)

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, Decimal):
            # Three decimals could be read as thousands, so a price that needs them gets a fourth.
            return f"{value:.{2 if value == round(value, 2) else 4}f}".replace(".", decimal_mark())
        if isinstance(value, int | float):
            return write_number(value, decimal_mark=decimal_mark())
        return value

    def to_python(self, value: Any) -> float | Decimal | None:
        text = (value or "").strip()
        if not text or text in DASHES:
            return None
        try:
            reading = parse_number(text, self.quantity, self.unit, plausible=self.plausible)
        except NumberError as error:
            raise ValidationError(str(error), error.code) from None
        number = reading.number
        if self.unit and reading.unit != self.unit:
            number = float(write_number(reading.value, self.quantity, self.unit))
        if self.is_whole and not number.is_integer():
            raise ValidationError(_("Enter a whole number."), "not_whole")
        if self.is_money:
            return Decimal(f"{number:.15g}")
        return int(number) if self.is_whole else number

    def has_changed(self, initial: Any, data: Any) -> bool:
        try:
            return self.to_python(data) != initial
        except ValidationError:
            return True


class TextField(forms.CharField):
    widget = PlainInput

    def has_changed(self, initial: Any, data: Any) -> bool:
        """A browser drops line breaks from a text box, which is not the maintainer's doing."""
        return self.to_python(data) != "".join((initial or "").splitlines()).strip()


class ListField(forms.MultipleChoiceField):
    """Tick boxes for a cell such as ``St;GJS``."""

    widget = forms.CheckboxSelectMultiple

    def prepare_value(self, value: Any) -> Any:
        return split_list(value) if isinstance(value, str) else value

    def clean(self, value: Any) -> str:
        return ";".join(super().clean(value))

    def has_changed(self, initial: Any, data: Any) -> bool:
        return set(split_list(initial or "")) != set(data or ())


class ChoiceField(forms.ChoiceField):
    widget = PlainSelect


class RowField(ChoiceField):
    """Chooses among rows that are already loaded, so a table of such fields makes no query."""

    def __init__(self, rows: Mapping[CatalogueRow, str], **options: Any) -> None:
        self.rows = {str(row.pk): row for row in rows}
        super().__init__(choices=[("", "–"), *((row.pk, name) for row, name in rows.items())], **options)
        self.widget.keys = {pk: str(row.key_values()[-1]) for pk, row in self.rows.items()}

    def clean(self, value: Any) -> CatalogueRow | None:
        return self.rows.get(super().clean(value))

    def has_changed(self, initial: Any, data: Any) -> bool:
        return str(initial or "") != (data or "")


def form_field(column: models.Field[Any, Any], range_id: int | None = None) -> forms.Field:
    """Given a range, only its own sizes and elements are offered."""
    options: dict[str, Any] = {
        "label": label_of(column),
        "help_text": symbols(column.help_text),
        "required": not column.blank,
        "initial": column.get_default() if column.has_default() else None,
    }
    if isinstance(column, models.ForeignKey):
        return RowField(_rows_for(column.related_model, range_id), **options)
    if is_figure(column):
        return NumberField(column, **options)
    if isinstance(column, models.BooleanField):
        if not column.null:
            options["required"] = False
            return forms.BooleanField(**options)
        answers = [("unknown", _("not published")), ("true", _("yes")), ("false", _("no"))]
        widget = forms.NullBooleanSelect()
        widget.choices = answers
        return forms.NullBooleanField(widget=widget, **options)
    if column.choices:
        return ChoiceField(choices=column.get_choices(not column.has_default(), [("", "–")]), **options)
    if column.name == "cardanic":
        return ListField(choices=CARDANIC.items(), **options)
    if column.name == "hub_materials":
        return ListField(choices=[(row.key, row.key) for row in HubMaterial.objects.all()], **options)
    for kind, (_model, name) in TABLE_USERS.items():
        if column.name == name:
            return _table_field(kind.objects.order_by("table").values_list("table", flat=True), options)
    if column is Range.column("kind"):
        options["widget"] = SuggestingInput(KINDS)
    if column is Range.column("maker"):
        options["widget"] = SuggestingInput(dict.fromkeys(Range.objects.values_list("maker", flat=True), ""))
    return TextField(max_length=column.max_length, **options)


def leave_to_derive(field: forms.Field) -> None:
    field.required, field.initial = False, None
    field.widget.attrs["placeholder"] = _("automatic")


def mark_doubtful(field: forms.Field, message: str) -> None:
    attrs = field.widget.attrs
    attrs |= {"class": f"{attrs.get('class', '')} doubtful", "title": message}


def _rows_for(model: Any, range_id: int | None) -> dict[CatalogueRow, str]:
    if "range" not in model.references():
        return {row: getattr(row, "name", str(row)) for row in model.with_references()}
    if range_id:
        return {row: str(row) for row in model.with_references().filter(range=range_id)}
    return {row: row.full_name() for row in model.with_references()}


def _table_field(names: Iterable[str], options: dict[str, Any]) -> forms.Field:
    messages = {"invalid_choice": _("There is no factor table “%(name)s”.") % {"name": "%(value)s"}}
    choices = [("", "–"), *((name, name) for name in dict.fromkeys(names))]
    return ChoiceField(choices=choices, error_messages=messages, **options)
