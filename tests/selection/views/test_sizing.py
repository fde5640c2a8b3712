import re
from html import unescape

import pytest

from catalogue.models import Element, Rating
from tests.support.links import GENERATING_SET, SCREW_COMPRESSOR, SMALL_MOTOR, link

pytestmark = pytest.mark.django_db
LIVE = {"HX-Request": "true"}
MARKUP = '"><script>alert(1)</script>'


def test_the_empty_page_offers_examples_that_begin_with_a_pump_and_a_geared_conveyor(client):
    examples = re.findall(r'<a href="(/\?.*?)"><strong>(.*?),', client.get("/").text)
    assert [title for _, title in examples[:2]] == ["Centrifugal pump", "Geared belt conveyor"]
    assert len(examples) == 6
    for address, _ in examples:
        assert client.get(unescape(address)).context["explanation"]["status_label"] == "Suitable", address


@pytest.mark.parametrize("parameters", [SCREW_COMPRESSOR, GENERATING_SET])
def test_a_live_update_is_the_result_alone_and_takes_one_query(client, django_assert_num_queries, parameters):
    client.get("/")
    with django_assert_num_queries(1):
        response = client.get(link(parameters), headers=LIVE)
    assert ("<form" in response.text, "Suitable" in response.text) == (False, True)
    assert "HX-Request" in response["Vary"]


@pytest.mark.parametrize("header", ["HX-Boosted", "HX-History-Restore-Request"])
def test_a_boosted_or_restored_request_gets_the_whole_page(client, header):
    assert "<html" in client.get(link(SMALL_MOTOR), headers=LIVE | {header: "true"}).text


def test_the_browsers_language_is_used(client):
    text = client.get(link(SCREW_COMPRESSOR), headers={"Accept-Language": "de"}).text
    assert all(words in text for words in ("Geeignet", "Nenndrehmoment", "1,45"))


def test_bad_input_keeps_what_was_typed_and_shows_no_result(client):
    text = client.get(link(SCREW_COMPRESSOR, speed_rpm="fast")).text
    assert all(kept in text for kept in ('value="fast"', 'value="930"', 'aria-invalid="true"'))
    assert "coupling-name" not in text


def test_text_in_any_input_or_in_the_catalogue_stays_text(client):
    Element.objects.update(name=MARKUP)
    carried = dict.fromkeys(("show", "compare", "revises", "units", "shown", "behind", "edit"), MARKUP)
    chain = {
        "load_mass_1_name": MARKUP,
        "load_mass_1_inertia_kgm2": "1",
        "load_mass_1_stiffness_nm_per_rad": "1e6",
        "load_mass_2_inertia_kgm2": "1",
        "load_inertia_kgm2": "",
    }
    for more in (carried, chain, {"power_kw": MARKUP, "load_kind": MARKUP, "order_paste": MARKUP}):
        text = client.get(link(GENERATING_SET, **more)).text
        assert ("&lt;script&gt;" in text, "<script>alert" in text) == (True, False)


def test_an_edit_of_the_catalogue_changes_the_next_result(client):
    assert "Why not size 75?" in client.get(link(SCREW_COMPRESSOR)).text
    Rating.objects.filter(size__size="90", element__key="92-sha-t-pur").update(t_kmax_nm=3000)
    assert "Why not size 90?" in client.get(link(SCREW_COMPRESSOR)).text
