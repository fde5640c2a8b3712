"""Whatever TABLES holds can be edited, has a history, and can be reverted."""

from decimal import Decimal

import pytest

from catalogue.maintenance.copying import copy_range
from catalogue.models import RANGE_TABLES, TABLE_NAMES, TABLES, Range, Rating
from catalogue.models.factors import FactorStep
from tests.support.admin_pages import OpenForm, address, latest_change, range_, rating, stored_catalogue

pytestmark = pytest.mark.usefixtures("small_catalogue")


def sheet_of(row):
    """Its address, and the prefix of the row's cells."""
    if isinstance(row, Rating):
        page = address(row.range, "table", "ratings") + f"?element={row.element_id}"
        return page, f"size{row.size_id}-element{row.element_id}"
    if isinstance(row, FactorStep):
        return address(type(row), "table", row.table), f"row{row.pk}"
    if type(row) in RANGE_TABLES.values():
        return address(row.range, "table", TABLE_NAMES[type(row)]), f"row{row.pk}"
    return address(type(row), "sheet"), f"row{row.pk}"


def other_value(field, typed):
    if choices := [str(value) for value, _label in getattr(field, "choices", ()) if value]:
        return next((choice for choice in choices if choice != typed), typed)
    return typed + "x"


@pytest.mark.parametrize("model", [model for model in TABLES.values() if model is not Range])
def test_a_row_has_all_its_columns_on_its_sheet_and_an_edit_is_recorded_and_reverted(maintainer, model):
    row, before = model.objects.first(), stored_catalogue()
    page, prefix = sheet_of(row)
    form = OpenForm(maintainer, page)
    fields = form.response.context["sheet"].fields
    assert {column.name for column in model.columns()} - fields.keys() <= {*model.NATURAL_KEY}

    name = "source" if "source" in fields else [name for name in fields if getattr(row, name)][-1]
    cell, value = f"{prefix}-{name}", getattr(row, name)
    form.save(
        {
            cell: f"{value * 1.01:.7f}"
            if isinstance(value, float)
            else other_value(fields[name], form.values[cell])
        }
    )
    assert (latest_change().kind, latest_change().changed) == ("form", 1)
    assert address(latest_change()) in maintainer.get(address(row, "history")).text
    OpenForm(maintainer, address(latest_change(), "revert")).save()
    assert stored_catalogue() == before


@pytest.mark.parametrize("model", RANGE_TABLES.values())
def test_a_copy_carries_each_table_of_its_range(db, model):
    original = model.objects.last().range
    twin = copy_range(original, "twin", original.name)
    own, copied = (model.with_references().filter(range=each).order_by("id") for each in (original, twin))
    assert [row.full_name() for row in copied] == [row.full_name() for row in own]
    assert not any(row.problems() for row in copied)


def test_a_price_is_decimal_and_a_copy_takes_no_article_number(german_maintainer):
    form = OpenForm(german_maintainer, address(rating()))
    assert "list_price" in form.save(list_price="12,3456").context["adminform"].form.errors
    form.save(list_price="1.234,10", article_number="R-90")
    assert rating().list_price == Decimal("1234.10")
    assert OpenForm(german_maintainer, address(rating())).values["list_price"] == "1234,10"
    copy_range(range_(), "twin", "Twin")
    assert rating(range_key="twin").article_number == ""
