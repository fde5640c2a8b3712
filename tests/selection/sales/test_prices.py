"""Every part that can be ordered has a list price, which only sales see."""

from decimal import Decimal

import pytest
from django.test import Client

from catalogue.models import COMMERCIAL_COLUMNS, TABLES, Flange, Hub, Rating, Size
from catalogue.models.shaft_ends import BushBore, Spacer, SplineHub, TaperBush
from catalogue.models.variants import Brake
from selection.sales.articles import Articles
from selection.sales.models import Customer
from selection.sales.positions import list_price_of
from tests.support.sales import GENERATOR, PUMP, pdf_text

PRICES = {Rating: 1, Hub: 10, Flange: 200, TaperBush: 3000, Spacer: 40_000, Brake: 500_000, SplineHub: 70}
BORING, ATEX = Decimal("0.105"), Decimal("0.5")
LIVE = {"HX-Request": "true"}


@pytest.fixture
def priced(db):
    for model, price in PRICES.items():
        model.objects.update(list_price=price)
    Size.objects.update(boring_price=BORING, atex_price=ATEX)


def test_every_kind_of_coupling_prices_itself(priced, save):
    prices = {
        PUMP: 21 + 2 * BORING,
        f"{PUMP}&ex_zone=1": 21 + 2 * BORING + ATEX,
        GENERATOR: 211 + BORING,
        f"{PUMP}&shaft_gap_mm=140&range=rotex": 40_002 + 2 * BORING,
        f"{PUMP}&brake=drum&brake_diameter_mm=200&brake_torque_nm=100": 500_011 + 2 * BORING,
        f"{PUMP}&drive_hub_type=taper-bush": 3021 + BORING,
        "power_kw=4&speed_rpm=1470&drive_shaft_mm=28&load_spline=SAE B&range=bowex": 81 + BORING,
    }
    assert {query: list_price_of(save(query), Articles()) for query in prices} == prices


def test_a_stock_bore_s_price_comes_first_and_an_unpriced_version_has_none(priced, save):
    BushBore.objects.filter(bore_mm=42).update(list_price=4000)
    Size.objects.update(boring_price=None, atex_price=None)
    assert list_price_of(save(f"{PUMP}&drive_hub_type=taper-bush"), Articles()) == 4021
    assert list_price_of(save(f"{PUMP}&ex_zone=1"), Articles()) is None


def test_only_sales_see_the_price_on_the_sizing_page(priced, save, sales, maintainer):
    address = f"/?{PUMP}&revises={save(PUMP).pk}"
    Customer.objects.update(discount=10)
    for headers in ({}, LIVE):
        assert "List price €21.21 · €19.09 net for Müller Werke" in sales.get(address, headers=headers).text
        for client in (Client(), maintainer):
            assert "€" not in client.get(address, headers=headers).text


def test_the_standing_discount_makes_the_net_prices(priced, save, sales):
    saved = save(PUMP)
    sales.post(saved.project.customer.get_absolute_url(), {"name": "Müller Werke", "discount": "10"})
    assert 'name="discount" value="10"' in sales.get(saved.project.get_absolute_url()).text
    sales.post(f"/projects/{saved.project_id}/list-prices/")
    assert saved.project.positions.get().net_price == Decimal("19.09")


def test_no_commercial_column_of_any_table_is_public(db):
    for model in TABLES.values():
        names = [each.name for each in model.columns() if each.name in COMMERCIAL_COLUMNS]
        if names:
            model.objects.update(
                **{name: "8765.43" if name.endswith("price") else "SECRET-1" for name in names}
            )
    visitor, spacer = Client(), f"{PUMP}&shaft_gap_mm=140&ex_zone=1"
    paths = [
        f"/?{spacer}",
        *(f"/catalogue/ranges/{key}/" for key in ("rotex", "bowex-elastic", "renold-spiderflex")),
    ]
    texts = [visitor.get(path).text for path in (*paths, "/api/v1/couplings?q=rotex")]
    for text in (*texts, pdf_text(visitor.get(f"/report.pdf?{spacer}").content)):
        assert [secret for secret in ("8765.4", "8,765.4", "SECRET") if secret in text] == []
