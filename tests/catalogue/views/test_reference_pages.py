import re
from urllib.parse import unquote_plus

import pytest
from django.urls import reverse

from catalogue.models import TABLES, ApplicationFactor, DrivenMachine, Range, Rating, Size, StartFactor
from catalogue.views.method import CHAPTERS
from selection.engine.verdict.checks import CHECK_ORDER
from tests.support.admin_pages import count_queries, new_maintainer, range_, rating, signed_in

pytestmark = pytest.mark.django_db

GERMAN = {"Accept-Language": "de"}
INDEX, FACTORS, MACHINES, METHOD = (
    reverse(f"catalogue:{name}") for name in ("index", "factors", "machines", "method")
)


def has_anchors(page, *anchors):
    return all(page.count(f' id="{anchor}"') == 1 for anchor in anchors)


def test_every_range_is_listed_and_has_a_page_with_its_anchors(client):
    index = client.get(INDEX).text
    for each in Range.objects.all():
        assert each.get_absolute_url() in index
        elements = [f"element-{element.key}" for element in each.elements.all()]
        assert has_anchors(client.get(each.get_absolute_url()).text, "ratings", "hubs", *elements)


def test_a_range_page_shows_todays_rows_with_features_and_sources_in_the_readers_language(client):
    Rating.objects.filter(pk=rating().pk).update(t_kn_nm=2412.5, t_kmax_nm=12345)
    Size.objects.filter(pk=rating().size_id).update(discontinued=True)
    english = client.get(range_().get_absolute_url()).text
    german = client.get(range_().get_absolute_url(), headers=GERMAN).text
    for words in (
        "2412.5",
        "12\u202f345",
        "90 (discontinued)",
        "fail-safe",
        "Cast iron",
        rating().source.title,
    ):
        assert words in english
    for words in (
        "2412,5",
        "90 (ausgelaufen)",
        "durchschlagsicher",
        "Grauguss",
        "Nenndrehmoment T<sub>KN</sub>",
    ):
        assert words in german


def test_a_figure_that_is_nowhere_published_gets_no_column(client):
    assert "C<sub>dyn</sub>" not in client.get(range_("poly").get_absolute_url()).text


def test_a_draft_and_the_tables_only_it_uses_are_shown_to_maintainers_alone(client):
    Range.objects.filter(key="bowex-elastic").update(draft=True)
    draft_page, maintainer = range_("bowex-elastic").get_absolute_url(), signed_in(new_maintainer())
    assert client.get(draft_page).status_code == 404
    for page in (INDEX, FACTORS):
        assert "bowex-elastic" not in client.get(page).text.lower()
    assert "This range is a draft." in maintainer.get(draft_page).text
    assert has_anchors(maintainer.get(FACTORS).text, "start-bowex-elastic")


def test_the_factor_page_has_an_anchor_for_each_table_and_says_whether_a_limit_is_included(client):
    page = client.get(FACTORS).text
    assert has_anchors(page, "temperature-t-pur", "start-ktr", "shock-buckle", "service", "hub-materials")
    assert "&lt; 800" in page
    StartFactor.objects.update(limit_included=True)
    assert "≤ 800" in client.get(FACTORS).text


def test_the_method_page_explains_every_check_and_marks_our_own_rules(client):
    page = client.get(METHOD, headers=GERMAN).text
    ours = [rule for chapter in CHAPTERS for topic in chapter.topics for rule in topic.rules if rule.is_ours]
    assert has_anchors(page, "glossary", *CHECK_ORDER)
    assert page.count("Eigene Regel") == len(ours) > 10


def test_the_pages_make_no_more_queries_for_more_rows(client):
    def counts():
        return [count_queries(lambda page=page: client.get(page)) for page in (INDEX, FACTORS, rotex)]

    rotex = range_().get_absolute_url()
    counts()
    large = counts()
    Range.objects.exclude(key="rotex").delete()
    Size.objects.exclude(size="90").delete()
    assert counts() == large


@pytest.mark.parametrize("key", ["nowhere", "%00", "a" * 500])
def test_an_unknown_range_is_not_found(client, key):
    assert client.get(f"/catalogue/ranges/{key}/").status_code == 404


def test_every_range_names_its_maker_method_and_edition_and_has_a_drawing(client):
    index = client.get(INDEX).text
    assert index.count('class="chart"') == len({each.kind for each in Range.objects.all()})
    for each in Range.objects.all():
        [card] = [card for card in index.split("<article") if f'"{each.get_absolute_url()}"' in card]
        for page in (card.split("</article>")[0], client.get(each.get_absolute_url()).text):
            for words in (each.maker or "No maker named", each.get_method_display(), each.source.edition):
                assert words.lower() in page.lower(), each
        assert 'class="chart"' in page


def test_a_reference_range_is_marked_and_not_offered_for_selection(client):
    Range.objects.filter(key="poly").update(on_offer=False)
    page = client.get(range_("poly").get_absolute_url()).text
    assert "for reference only" not in client.get(INDEX).text
    searched = client.get(INDEX, {"maker": Range.objects.get(on_offer=False).maker}).text
    assert searched.count("for reference only") == page.count("for reference only") == 1
    assert "Select from this range" not in page


def test_no_price_or_article_number_is_public_even_to_a_maintainer(client):
    priced = [model for model in TABLES.values() if hasattr(model, "list_price")]
    for model in priced:
        model.objects.update(list_price="8765.43", article_number="SECRET-1")
    pages = [INDEX, FACTORS, MACHINES, *(each.get_absolute_url() for each in Range.objects.all())]
    pages += [
        "/replace/?coupling=rotex/92-sha-t-pur/38",
        "/api/v1/couplings?q=rotex",
        "/?power_kw=22&speed_rpm=1470",
    ]
    maintainer = signed_in(new_maintainer(), "de")
    for reader, page in [*((client, page) for page in pages), (maintainer, range_().get_absolute_url())]:
        response = reader.get(page)
        assert response.status_code == 200, page
        assert not re.search(r"8\W?765[.,]43|SECRET|[Ll]ist[ _]price|Listenpreis", response.text), page
    assert len(priced) > 1
    assert client.get(INDEX, {"q": "SECRET"}).context["kinds"] == []


def test_each_rating_leads_to_its_own_equivalents(client):
    sati = range_("sati-sg")
    links = re.findall(r'href="(/replace/\?[^"]+)"', client.get(sati.get_absolute_url()).text)
    assert {unquote_plus(link) for link in links} == {
        f"/replace/?coupling=sati-sg/{each.element.key}/{each.size.size}" for each in sati.ratings.all()
    }
    assert "28/38" in client.get(next(link for link in links if link.endswith("28/38"))).text


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("rathi-rfc", ["taper-bush hub", 'id="bushes"', "Listed by", 'id="whole-couplings"']),
        ("renold-pinflex", ["The maker names no speed for these limits.", "#application-renold"]),
        ("toolflex", ["clamping hub", 'id="friction-torques"', "backlash-free", "#shock-servo"]),
        ("rotex", ['id="spacers"', 'id="inch-bores"']),
        ("sati-sg", ["known as KTR ROTEX. All figures are those of SATI SG"]),
    ],
)
def test_a_range_page_shows_the_tables_that_its_range_has(client, key, words):
    page = client.get(range_(key).get_absolute_url()).text
    assert [each for each in words if each not in page] == []


def test_each_application_table_is_printed_whole_under_its_anchor(client):
    page = client.get(FACTORS)
    for table in page.context["application_tables"]:
        assert has_anchors(page.text, f"application-{table.name}")
        printed = [each for line in table.classes for factors in line.factors for each in factors if each]
        stored = ApplicationFactor.objects.filter(table=table.name).values_list("factor", flat=True)
        assert sorted(printed) == sorted(stored)
    [renold] = [table for table in page.context["application_tables"] if table.name == "renold"]
    assert renold.classes[0][1:] == ([[0.9, 1, 1.25], [1.25, 1.5, 1.75], [1, 1.25, 1.5]], ["uniform"])
    assert [name.rpartition(", ")[2] for name, _hours in renold.drivers[1:]] == [
        "cylinders: 1",
        "cylinders: ≥ 2",
    ]


def test_every_machine_is_listed_and_leads_to_the_sizing_page(client):
    page = client.get(MACHINES).text
    assert all(f'"/?load_kind={machine.key}"' in page for machine in DrivenMachine.objects.all())
