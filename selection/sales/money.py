"""Prices, as they are typed and printed. They never pass through a float."""

import re
from collections.abc import Iterable
from copy import copy
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, NamedTuple

from babel import Locale
from babel.numbers import get_currency_symbol
from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from couplingsite.quantities.figures import decimal_mark, language
from selection.company.currencies import digits_of

from .models import PRICE_DECIMALS, PRICE_DIGITS

DECIMALS = 2
TOO_DEAR = 10 ** (PRICE_DIGITS - PRICE_DECIMALS)
AMOUNT = re.compile(
    r"""(?P<whole>[1-9][0-9]{0,2}(?P<group>[.,'’ ])[0-9]{3}(?:(?P=group)[0-9]{3})*|[0-9]+)
        (?:(?P<mark>[.,])(?:(?P<cents>[0-9]{1,3})|[-–]{1,2}))?""",
    re.VERBOSE,
)


def read_amount(text: str, decimals: int = DECIMALS) -> Decimal | None:
    """With either decimal mark. Before three last digits, the language tells whether they are decimals."""
    text = " ".join(text.split())
    if decimals == PRICE_DECIMALS and re.fullmatch(rf"[0-9]+[{decimal_mark()}][0-9]{{3}}", text):
        return Decimal(text.replace(",", "."))
    if not (parts := AMOUNT.fullmatch(text)):
        return None
    group, mark, cents = parts["group"], parts["mark"], parts["cents"] or ""
    if (group and group == (mark or decimal_mark())) or len(cents) > max(decimals, DECIMALS):
        return None
    amount = Decimal(f"{re.sub('[^0-9]', '', parts['whole'])}.{cents:0<{decimals}}")
    return amount if amount == round(amount, decimals) else None


def rounded(amount: Decimal, currency: str) -> Decimal:
    """To the currency's digits in ISO 4217, and a half upwards."""
    return amount.quantize(Decimal(10) ** -digits_of(currency), ROUND_HALF_UP)


def money(amount: Decimal, currency: str) -> str:
    """In the active language. Nothing is rounded away, even where the currency has no cents."""
    locale = Locale.parse(language())
    pattern = copy(locale.currency_formats["standard"])
    pattern.frac_prec = (digits_of(currency),) * 2
    return pattern.apply(amount, locale, currency, currency_digits=False, decimal_quantization=False)


def percentage(percent: Decimal) -> str:
    """Without its sign, and without zeros at its end."""
    return f"{percent.normalize():f}".replace(".", decimal_mark())


def discounted(price: Decimal, percent: Decimal, currency: str) -> Decimal:
    return rounded(price * (100 - percent) / 100, currency)


class Totals(NamedTuple):
    """Each is rounded before the next is taken from it, so they add up as printed."""

    subtotal: Decimal
    discount: Decimal
    net: Decimal
    tax: Decimal
    gross: Decimal

    @classmethod
    def of(cls, amounts: Iterable[Decimal], discount: Decimal, tax_rate: Decimal, currency: str) -> "Totals":
        subtotal = rounded(sum(amounts, Decimal(0)), currency)
        taken_off = rounded(subtotal * discount / 100, currency)
        net = subtotal - taken_off
        tax = rounded(net * tax_rate / 100, currency)
        return cls(subtotal, taken_off, net, tax, net + tax)


class _DecimalField(forms.Field):
    widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(
            Decimal(initial) if initial and isinstance(initial, str) else initial, data
        )


class PriceField(_DecimalField):
    def __init__(self, currency: str, **kwargs: Any) -> None:
        super().__init__(required=False, **kwargs)
        self.currency = currency

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, Decimal):
            return f"{rounded(value, self.currency):f}".replace(".", decimal_mark())
        return value

    def to_python(self, value: Any) -> Decimal | None:
        if isinstance(value, Decimal):
            return value
        if not (text := (value or "").strip()):
            return None
        for sign in (self.currency, get_currency_symbol(self.currency, language())):
            text = text.removeprefix(sign).removesuffix(sign)
        digits = digits_of(self.currency)
        if len(text) > 2 * PRICE_DIGITS or (amount := read_amount(text, digits)) is None:
            raise ValidationError(
                _("Enter a price in %(currency)s with at most %(digits)s decimals, such as %(example)s."),
                params={
                    "currency": self.currency,
                    "digits": digits,
                    "example": self.prepare_value(Decimal(1250)),
                },
            )
        if amount >= TOO_DEAR:
            raise ValidationError(
                _("A price must be below %(limit)s."),
                params={"limit": money(Decimal(TOO_DEAR), self.currency)},
            )
        return amount


class PercentField(_DecimalField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(required=False, **kwargs)

    def prepare_value(self, value: Any) -> Any:
        return percentage(value) if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Decimal | None:
        if not (text := str("" if value is None else value).strip()):
            return None
        parts = re.fullmatch(r"([0-9]{1,3}(?:[.,][0-9]{1,3})?)\s*%?", text)
        if not parts or (percent := Decimal(parts[1].replace(",", "."))) > 100:
            raise ValidationError(_("Enter a percentage from 0 to 100, with at most three decimals."))
        return percent
