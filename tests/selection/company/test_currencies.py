from decimal import Decimal

import pytest
from babel.numbers import is_currency
from django.utils import translation

from selection.company.currencies import DIGITS
from selection.company.models import Company
from selection.sales.money import discounted, money
from tests.support.forms import Editor

FORM = "/admin/company/company/1/change/"


@pytest.mark.parametrize(
    ("currency", "rounded", "printed"),
    [
        ("HUF", "12.40", "HUF12.40"),
        ("IDR", "12.40", "IDR12.40"),
        ("IQD", "12.400", "IQD12.400"),
        ("JPY", "12", "¥12"),
        ("EUR", "12.40", "€12.40"),
        ("ITL", "12", "ITL12"),
    ],
)
def test_amounts_have_the_digits_of_iso_4217(currency, rounded, printed):
    amount = discounted(Decimal("15.50"), Decimal(20), currency)
    with translation.override("en"):
        assert (str(amount), money(amount, currency)) == (rounded, printed)


def test_a_typed_price_is_never_rounded_away():
    with translation.override("de"):
        assert money(Decimal("1250.50"), "JPY") == "1.250,5\xa0¥"


def test_every_code_can_be_printed():
    assert [code for code in DIGITS if not is_currency(code)] == []


@pytest.mark.parametrize("code", ["DEM", "XXX", "XAU", "XTS", "CHE", "HRK"])
def test_a_withdrawn_or_unreal_currency_is_refused(admin_client, code):
    assert "a currency that is in use" in Editor(admin_client, FORM).save(currency=code)
    assert not Company.objects.exists()


def test_a_stored_one_stays_until_it_is_changed(admin_client):
    Company.objects.create(currency="DEM")
    Editor(admin_client, FORM).save(name="Drives")
    assert list(Company.objects.values_list("name", "currency")) == [("Drives", "DEM")]
