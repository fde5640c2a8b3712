import pytest
from django.urls import reverse

from catalogue.models import Range, Size

pytestmark = pytest.mark.django_db

INDEX = reverse("catalogue:index")


def found(client, language="en", **query):
    kinds = client.get(INDEX, query, headers={"Accept-Language": language}).context["kinds"]
    return {entry.range.key: entry.fitting for _kind, _name, cards in kinds for entry, _features in cards}


def keys(**cells):
    return set(Range.objects.filter(**cells).values_list("key", flat=True))


@pytest.mark.parametrize(
    ("words", "first", "sizes"),
    [
        ("rotex38", "rotex", ["38"]),
        ("KTR Rotex 38 98 ShA", "rotex", ["38"]),
        ("polynorm", "poly-norm", []),
        ("pinflex PF2-6", "renold-pinflex", ["PF2-6"]),
        ("Lovejoy L095", "rathi-l", ["L095"]),
        ("Reifenkupplung", "renold-tyreflex", []),
        ("bellows coupling", "toolflex", []),
    ],
)
def test_a_range_is_found_by_what_people_call_it(client, words, first, sizes):
    assert next(iter(found(client, q=words).items())) == (first, sizes)


def test_a_range_found_by_another_makers_name_says_whose_figures_it_shows(client):
    assert "All figures are those of Rathi Straight jaw L" in client.get(INDEX, {"q": "lovejoy l095"}).text
    assert found(client, q="ktr").keys() == keys(maker="KTR")


@pytest.mark.parametrize(
    ("query", "cells"),
    [
        ({"maker": "Renold"}, {"maker": "Renold"}),
        ({"maker": "Rathi", "kind": "jaw"}, {"maker": "Rathi", "kind": "jaw"}),
        ({"feature": ["backlash_free"]}, {"backlash_free": True}),
        ({"feature": ["fail_safe", "compact"]}, {"fail_safe": True, "compact": True}),
        ({"feature": ["atex"]}, {"atex__gt": ""}),
        ({"torque_nm": "100 kNm"}, {"ratings__t_kn_nm__gte": 100_000}),
    ],
)
def test_the_filters_narrow_together(client, query, cells):
    assert found(client, **query).keys() == keys(**cells) != set()


def test_one_size_on_offer_must_take_both_the_torque_and_the_shaft(client):
    assert found(client, torque_nm="325", bore_mm="48")["rotex"][0] == "38"
    assert found(client, torque_nm="325", bore_mm="2 in")["rotex"][0] == "42"
    assert "rotex" not in found(client, "de", torque_nm="20.000", bore_mm="20")
    Size.objects.filter(size="38").update(discontinued=True)
    assert found(client, torque_nm="325", bore_mm="48")["rotex"][0] == "42"


@pytest.mark.parametrize(
    "query",
    [
        {"torque_nm": "much"},
        {"bore_mm": "-1"},
        {"maker": "<b>"},
        {"feature": "x"},
        {"q": "\x00"},
        {"q": "a" * 999},
    ],
)
def test_a_bad_filter_is_named_and_lists_nothing(client, query):
    page = client.get(INDEX, query)
    assert (page.context["form"].errors.keys(), page.context["kinds"]) == (query.keys(), [])
    assert "<b>" not in page.text


def test_a_draft_is_neither_found_nor_named_among_the_makers(client):
    Range.objects.filter(maker="SIBRE").update(draft=True)
    assert found(client, q="sibre") == {}
    assert "SIBRE" not in client.get(INDEX).text


@pytest.mark.parametrize(
    ("words", "among", "not_among"),
    [
        ("BoWex M-28", "bowex", "rotex"),
        ("poly norm ar 38", "poly-norm", "poly"),
        ("92 Sh A", "rotex", "gearex"),
        ("98 Shore A", "rotex", "poly"),
        ("tire", "renold-tyreflex", "rotex"),
        ("Bogenzahnkupplung", "bowex", "rotex"),
        ("flywheel", "monolastic", "rotex"),
        ("Schwungrad", "monolastic", "rotex"),
        ("atex", "rotex", "sati-sg"),
        ("backlash-free", "rotex-gs", "rotex"),
        ("spielfrei", "toolflex", "rotex"),
    ],
)
def test_kinds_features_and_usual_spellings_are_found(client, words, among, not_among):
    ranges = found(client, q=words)
    assert among in ranges and not_among not in ranges


def test_a_torque_is_asked_of_the_element_that_is_named(client):
    assert found(client, q="rotex 92 ShA", torque_nm="300")["rotex"][0] == "48"
    assert found(client, q="rotex 98 ShA", torque_nm="300")["rotex"][0] == "38"


def test_the_catalogue_reads_and_shows_us_units(client):
    in_si = found(client, q="rotex 92 ShA", torque_nm="300")
    assert found(client, q="rotex 92 ShA", torque_nm="2655", typed_in="us") == in_si
    switched = client.get(INDEX, {"torque_nm": "300", "typed_in": "si", "units": "us"}).text
    assert 'value="2655.2"' in switched and "from (lbf·in)" in switched
    page = client.get(f"{INDEX}ranges/rotex/?units=us").text
    assert ">1682<" in page and "248 °F" in page and "(Nm)" not in page
