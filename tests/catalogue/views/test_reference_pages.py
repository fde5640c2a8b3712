import pytest
from django.urls import reverse

from catalogue.models import Range, Rating, Size, StartFactor
from catalogue.views.method import CHAPTERS
from selection.engine.candidate import CHECK_ORDER
from tests.support.admin_pages import count_queries, new_maintainer, range_, rating, signed_in

pytestmark = pytest.mark.django_db

GERMAN = {"Accept-Language": "de"}
INDEX, FACTORS, METHOD = (reverse(f"catalogue:{name}") for name in ("index", "factors", "method"))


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
