"""Whatever the rules let a maintainer store, the public pages keep answering."""

import re
from html import unescape
from urllib.parse import urlencode

import pytest
from django.db import models
from django.urls import reverse

from catalogue.models import TABLES, Element, Range, Size
from catalogue.models.columns import LARGEST, SMALLEST, validate_positive
from selection.forms.examples import EXAMPLES
from tests.support.admin_pages import range_

pytestmark = pytest.mark.django_db

MOTOR = "&power_kw=75&speed_rpm=1480&load_shaft_mm=48"
SOME_RANGES = ("monolastic", "rathi-rfc", "radex-nc")


def empty_every_table():
    for model in reversed(TABLES.values()):
        model.objects.all().delete()


def keep_only_the_ratings():
    Range.objects.update(start_table="", shock_table="", application_table="", pattern=None)
    Element.objects.update(temperature_table="", hub_materials="")
    for name in reversed(TABLES):
        if name not in ("sources", "ranges", "elements", "sizes", "ratings"):
            TABLES[name].objects.all().delete()


def empty_every_optional_cell():
    for model in TABLES.values():
        optional = [each for each in model.columns() if each.blank and each.name not in model.NATURAL_KEY]
        if optional:
            model.objects.update(**{column.name: None if column.null else "" for column in optional})


def set_every_optional_figure(value):
    for model in TABLES.values():
        names = [
            column.name
            for column in model.columns()
            if isinstance(column, models.FloatField)
            and column.null
            and column.name not in model.NATURAL_KEY
            and validate_positive in column.validators
        ]
        bounded = ("t_kmax_nm", "total_length_mm") if value < 1 else ("small_diameter_mm",)
        bounded += ("bore_min_mm", "bore_max_mm") if model is TABLES["brakes"] else ()  # by its diameter
        if names := [name for name in names if name not in bounded]:
            model.objects.update(**dict.fromkeys(names, value))


def permit_no_movement():
    Size.objects.update(gap_mm=0)
    TABLES["misalignment"].objects.update(axial_in_mm=0, axial_out_mm=0, radial_mm=0, angular_deg=0)


EDITS = {
    "empty tables": empty_every_table,
    "only ratings": keep_only_the_ratings,
    "empty cells": empty_every_optional_cell,
    "tiny figures": lambda: set_every_optional_figure(SMALLEST),
    "huge figures": lambda: set_every_optional_figure(LARGEST),
    "no movement": permit_no_movement,
    "only drafts": lambda: Range.objects.update(draft=True),
    "all discontinued": lambda: Size.objects.update(discontinued=True),
}


@pytest.mark.parametrize("edit", EDITS.values(), ids=EDITS)
@pytest.mark.usefixtures("small_catalogue")
def test_no_state_of_the_catalogue_breaks_a_public_page(client, edit):
    edit()
    for page in [
        "/",
        f"/?radial_mm=0.1{MOTOR}",
        *(f"/?{urlencode(parameters)}" for _title, _text, parameters in EXAMPLES),
        *(reverse(name) for name in ("selection:motors", "catalogue:index", "catalogue:factors")),
        reverse("catalogue:machines"),
        reverse("catalogue:index") + "?q=rotex+38&torque_nm=10&bore_mm=20",
        *(each.get_absolute_url() for each in Range.objects.filter(key__in=SOME_RANGES, draft=False)),
    ]:
        response = client.get(page)
        assert response.status_code == 200, page
        assert not re.search(r"\b(nan|inf)\b", response.text), page


@pytest.mark.parametrize("key", ["poly", "bowex-elastic"])
def test_a_draft_is_offered_on_the_sizing_page_to_a_maintainer_alone(client, maintainer, key):
    Range.objects.filter(key=key).update(draft=True)
    draft = range_(key)
    assert draft.get_absolute_url() in maintainer.get(draft.sizing_address + MOTOR).text
    assert draft.get_absolute_url() not in client.get(draft.sizing_address + MOTOR).text


def test_every_link_from_a_result_into_the_reference_pages_finds_its_anchor(client):
    results = "".join(client.get(f"/?{urlencode(query)}&radial_mm=0.1").text for _, _, query in EXAMPLES)
    links = set(re.findall(r'href="(/(?:catalogue|method)/[^"#]*)#([^"]+)"', results))
    pages = {page: client.get(page).text for page in {page for page, _ in links}}
    assert len(links) > 10
    assert [(page, anchor) for page, anchor in links if f'id="{unescape(anchor)}"' not in pages[page]] == []
