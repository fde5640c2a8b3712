import pytest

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
