from urllib.parse import urlencode

import pytest

from selection.sales import spam
from selection.sales.models import Enquiry

pytestmark = pytest.mark.django_db
ROTEX_38 = {"coupling": "rotex/92-sha-t-pur/38"}
MARKUP = '"><script>alert(1)</script>'


def test_a_name_known_only_as_a_design_says_whose_ratings_are_shown(client):
    found = client.get("/replace/", {"q": "Lovejoy L095"})
    chosen = client.get("/replace/" + found.context["matches"][0]["url"])
    assert all(
        "no ratings of Lovejoy L" in page.text and "Rathi’s own" in page.text for page in (found, chosen)
    )
    assert chosen.context["equivalents"]


def test_an_unknown_name_leads_to_the_data_sheet(client):
    assert 'href="/?use=sheet#sheet_basis"' in client.get("/replace/", {"q": "Centaflex 30"}).text
    assert "Choose whose method" in client.get("/?use=sheet").text


def test_measurements_find_it_in_either_unit_and_a_bad_one_is_named(client):
    for diameter in ("80", "3.15 in"):
        found = client.get("/replace/", {"outer_diameter_mm": diameter, "colour": "yellow"}).context[
            "matches"
        ]
        assert found[0]["name"] == "ROTEX 38, 92 ShA PUR"
    assert "“wide”" in client.get("/replace/", {"outer_diameter_mm": "wide"}).text


def test_with_a_duty_both_are_checked_and_each_opens_side_by_side(client):
    page = client.get("/replace/", ROTEX_38 | {"power_kw": "15", "speed_rpm": "1460", "temperature_c": "60"})
    assert (page.context["old"]["status"], "to 98 ShA T-PUR" in page.text) == ("unsuitable", True)
    first = page.context["equivalents"][0]
    assert client.get(first["url"]).context["comparison"]["names"] == [
        first["name"],
        "ROTEX 38, 92 ShA T-PUR",
    ]


def test_a_shaft_alone_narrows_the_equivalents(client):
    names = [
        row["name"]
        for row in client.get("/replace/", ROTEX_38 | {"load_shaft_mm": "65"}).context["equivalents"]
    ]
    assert "SG-HRC 150, Rubber spider" in names


def test_each_symptom_leads_to_a_field_and_a_check(client):
    page, form, method = client.get("/replace/", ROTEX_38), client.get("/").text, client.get("/method/").text
    for _seen, _cause, check, field in page.context["symptoms"]:
        assert (f'id="{field}"' in form, f'id="{check}"' in method, f'38#{field}"' in page.text) == (
            True,
        ) * 3


@pytest.mark.parametrize("name", ["q", "colour", "length_mm", "coupling", "load_kind", "revises"])
def test_text_stays_text(client, name):
    for chosen in ({}, ROTEX_38):
        page = client.get("/replace/", chosen | {name: MARKUP})
        assert (page.status_code, "<script>alert" in page.text) == (200, False)


def test_the_page_follows_a_fitters_work(client):
    page = client.get("/replace/", ROTEX_38)
    parts = ("why", "spare", "gap", "alignment", "screws", "wear", "equivalents", "further")
    places = [page.text.index(f'id="{part}"') for part in parts]
    assert places == sorted(places)
    assert (page.context["spare"].text, len(page.context["nearest"])) == ("92 ShA T-PUR for ROTEX 38", 3)
    assert client.get("/replace/", {"coupling": "gearex/standard/10"}).context["spare"] is None


@pytest.mark.parametrize("name", ["Sure-Flex 8", "Omega E20", "Fenner F80", "Centaflex"])
def test_an_unknown_name_leads_on_to_measuring_or_an_enquiry(client, name):
    page = client.get("/replace/", {"q": name})
    assert 'href="#outer_diameter_mm"' in page.text and 'href="/enquiry/part/?q=' in page.text
    measured = client.get("/replace/", {"q": name, "outer_diameter_mm": "211"})
    chosen = client.get("/replace/" + measured.context["matches"][0]["url"])
    assert all("only has the same measurements" in each.text for each in (measured, chosen))


@pytest.mark.parametrize(
    ("asked", "kind", "title"),
    [
        (ROTEX_38, "spare", "92 ShA T-PUR for ROTEX 38"),
        (ROTEX_38 | {"power_kw": "45", "speed_rpm": "1470"}, "spare", "92 ShA T-PUR for ROTEX 38"),
        ({"q": "Omega E20", "outer_diameter_mm": "184"}, "identify", "Omega E20"),
    ],
)
def test_a_part_is_enquired_about_without_a_duty(client, admin_client, monkeypatch, asked, kind, title):
    monkeypatch.setattr(spam, "QUICKEST_PERSON_S", 0)
    form = client.get("/enquiry/part/", asked).context["form"]
    sent = {field.name: field.value() or "" for field in form} | {"name": "Ann", "email": "ann@example.org"}
    for _click in range(2):
        thanks = client.post(f"/enquiry/part/?{urlencode(asked)}", sent, follow=True)
    enquiry = Enquiry.objects.found_by(title).get()
    assert (enquiry.kind, enquiry.explanation["title"]) == (kind, title)
    assert bool(enquiry.explanation["remedies"]) == ("power_kw" in asked)
    assert 'href="/replace/?' in thanks.text and client.get(enquiry.live_url).context["errors"] == []
    for address in ("/inbox/", enquiry.get_absolute_url()):
        text = admin_client.get(address).text
        assert title in text and "No coupling fits" not in text
    assert admin_client.get(f"/inbox/{enquiry.pk}/report.pdf").status_code == 404


def test_a_flywheel_coupling_is_checked_on_a_flywheel(client):
    duty = {"coupling": "bowex-elastic/t50-sh/65 HE", "power_kw": "40", "speed_rpm": "1500"}
    page = client.get("/replace/", duty)
    assert page.context["old"]["status"] == "open" and "What is still open" in page.text
    assert page.context["equivalents"]
    for row in page.context["equivalents"]:
        assert "flange coupling" in row["about"] and (row["status"] == "suitable" or row["reason"])


def test_a_standard_motor_is_shown_where_it_is_used(client):
    page = client.get("/replace/", ROTEX_38 | {"motor": "132S-4-5.5"})
    assert '<option value="132S-4-5.5" selected' in page.text
    assert "132S" in page.context["given"][0]["text"]


def test_us_units_convert_what_was_typed_and_all_that_is_shown(client):
    page = client.get("/replace/", {"outer_diameter_mm": "80", "typed_in": "si", "units": "us"})
    assert 'value="3.1496"' in page.text
    typed = client.get("/replace/", {"outer_diameter_mm": "3.15", "typed_in": "us"})
    assert typed["HX-Replace-Url"] == "/replace/?outer_diameter_mm=3.15+in&units=us"
    assert "0.9449\u00a0in" in client.get("/replace/", ROTEX_38 | {"units": "us"}).text


@pytest.mark.parametrize(
    ("name", "first"),
    [("BoWex M-28", "BoWex 28"), ("poly norm ar 38", "POLY-NORM 38"), ("rotex 38 98 Sh A", "ROTEX 38, 98")],
)
def test_a_name_is_found_as_an_invoice_writes_it(client, name, first):
    assert client.get("/replace/", {"q": name}).context["matches"][0]["name"].startswith(first)
