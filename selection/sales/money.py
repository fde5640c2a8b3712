"""Prices, as they are typed and printed. They never pass through a float."""

import re
from copy import copy
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from babel import Locale
from babel.numbers import get_currency_symbol
from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import DecimalValidator
from django.utils.translation import gettext as _

from couplingsite.quantities.figures import decimal_mark, language
from selection.company.currencies import digits_of

from .models import PRICE_DIGITS

DECIMALS = 2
AMOUNT = re.compile(
    r"""(?P<whole>[0-9]+|[1-9][0-9]{0,2}(?P<group>[.,'’ ])[0-9]{3}(?:(?P=group)[0-9]{3})*)
        (?:(?P<mark>[.,])(?:(?P<cents>[0-9]{1,2})|[-–]{1,2}))?""",
    re.VERBOSE,
)


def read_amount(text: str) -> Decimal | None:
    """With either decimal mark. None also for 1.250 in English and 1,250 in German: a third decimal."""
    parts = AMOUNT.fullmatch(" ".join(text.split()))
    if not parts:
        return None
    group, mark = parts["group"], parts["mark"]
    if group and group == (mark or decimal_mark()):
        return None
    return Decimal(f"{re.sub('[^0-9]', '', parts['whole'])}.{parts['cents'] or '':0<{DECIMALS}}")


def money(amount: Decimal, currency: str) -> str:
    """In the active language. Nothing is rounded away, even where the currency has no cents."""
    locale = Locale.parse(language())
    pattern = copy(locale.currency_formats["standard"])
    pattern.frac_prec = (digits_of(currency),) * 2
    return pattern.apply(amount, locale, currency, currency_digits=False, decimal_quantization=False)


def discounted(price: Decimal, percent: Decimal, currency: str) -> Decimal:
    smallest_coin = Decimal(10) ** -min(digits_of(currency), DECIMALS)
    return (price * (100 - percent) / 100).quantize(smallest_coin, ROUND_HALF_UP)


class PriceField(forms.Field):
    widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})

    def __init__(self, currency: str, **kwargs: Any) -> None:
        super().__init__(required=False, validators=[DecimalValidator(PRICE_DIGITS, DECIMALS)], **kwargs)
        self.currency = currency

    def prepare_value(self, value: Any) -> Any:
        return f"{value:.2f}".replace(".", decimal_mark()) if isinstance(value, Decimal) else value

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(
            Decimal(initial) if initial and isinstance(initial, str) else initial, data
        )

    def to_python(self, value: Any) -> Decimal | None:
        if isinstance(value, Decimal):
            return value
        if not (text := (value or "").strip()):
            return None
        for sign in (self.currency, get_currency_symbol(self.currency, language())):
            text = text.removeprefix(sign).removesuffix(sign)
        if (amount := read_amount(text)) is None:
            raise ValidationError(
                _("Enter a price in %(currency)s with at most two decimals, such as 1250.50."),
                params={"currency": self.currency},
            )
        return amount
