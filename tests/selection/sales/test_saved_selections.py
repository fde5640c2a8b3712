"""A saved selection stays as it was, and tells how today's catalogue judges it."""

import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from catalogue.models import Hub, Range, Rating, Size
from selection.sales.frozen_result import FORMAT_VERSION, UnknownFormatError, read_basis
from tests.support.sales import COMPRESSOR, DUTIES, PUMP, squeezed

FLAGGED = "/selections/no-longer-passing/"


@pytest.fixture
def difference(sales):
    return lambda saved: sales.get(saved.get_absolute_url()).context["difference"]


def as_shown_and_printed(client, saved):
    for language in ("en", "de"):
        page = client.get(saved.get_absolute_url(), headers={"Accept-Language": language}).text
        yield re.search(r'<div class="proof">.*</main>', page, re.DOTALL)[0]
        yield client.get(f"{saved.get_absolute_url()}report.pdf?language={language}").content


def test_it_opens_and_prints_unchanged_after_its_rows_are_edited_and_deleted(save, sales, change_rating):
    saved = save()
    before = list(as_shown_and_printed(sales, saved))
    assert ("Rated torque" in before[0], "Nenndrehmoment" in before[2]) == (True, True)
    rating = change_rating(t_kn_nm=1000, t_kmax_nm=2000)
    assert list(as_shown_and_printed(sales, saved)) == before
    rating.size.delete()
    assert list(as_shown_and_printed(sales, saved)) == before


@pytest.mark.parametrize("name", DUTIES)
def test_every_kind_of_result_is_saved_and_unflagged_while_the_catalogue_stands(save, difference, name):
    assert difference(save(DUTIES[name])).standing == "unchanged"


def test_a_figure_typed_in_german_means_the_same_in_both_saved_languages(save, sales):
    sales.cookies["django_language"] = "de"
    by_language = json.loads(save("power_kw=1.500&speed_rpm=1485").explanations_json)
    assert by_language["de"]["title"] == by_language["en"]["title"]
    assert {each["inputs"][0]["lines"][0]["text"] for each in by_language.values()} == {"1500\u00a0kW"}


def test_a_lower_rating_is_flagged_with_check_figure_and_new_recommendation(save, difference, change_rating):
    saved = save()
    change_rating(t_kmax_nm=3000)
    today = difference(saved)
    rows = {row.label: [(cell.verdict, squeezed(cell.text)) for cell in row.sides] for row in today.rows}
    assert today.standing == "no-longer-passes"
    assert rows == {
        "Verdict": [("suitable", ""), ("unsuitable", "")],
        "Shock from the drive": [("pass", "3751Nmof4800Nm"), ("fail", "3751Nmof3000Nm")],
        "T_Kmax": [("", "4800Nm"), ("", "3000Nm")],
    }
    assert today.remarks == ["Today’s recommendation: ROTEX 100, 92 ShA T-PUR (Suitable)."]


def test_a_changed_margin_is_flagged_though_the_coupling_still_passes(save, difference, change_rating):
    saved = save()
    change_rating(t_kmax_nm=4000)
    assert difference(saved).standing == "changed"


def test_edits_that_no_check_depends_on_raise_no_flag(save, difference, change_rating):
    saved = save()
    change_rating(t_kw_nm=500)
    change_rating("19", t_kn_nm=9)
    assert difference(saved).standing == "unchanged"


def test_a_smaller_size_that_now_passes_flags_a_recommendation_only(save, difference, change_rating):
    recommended, picked = save(), save(f"{COMPRESSOR}&coupling=rotex/92-sha-t-pur/90", tag="picked")
    change_rating("75", t_kn_nm=2000, t_kmax_nm=4000)
    assert "ROTEX 75" in difference(recommended).remarks[0]
    assert difference(picked).standing == "unchanged"


def test_a_discontinued_size_still_passes_and_is_flagged(save, difference, change_rating):
    saved, size = save(), change_rating().size
    size.discontinued = True
    size.save()
    assert (difference(saved).standing, difference(saved).remarks[0]) == (
        "changed",
        "This size has been discontinued.",
    )


@pytest.mark.parametrize(
    "withdraw",
    [
        pytest.param(lambda: Rating.objects.filter(size__size="90").delete(), id="rating deleted"),
        pytest.param(lambda: Size.objects.filter(size="90").delete(), id="size deleted"),
        pytest.param(lambda: Hub.objects.filter(size__size="90").delete(), id="hubs deleted"),
        pytest.param(lambda: Range.objects.filter(key="rotex").update(draft=True), id="range a draft"),
    ],
)
def test_a_coupling_that_loses_its_rows_no_longer_passes(save, difference, withdraw):
    saved = save()
    withdraw()
    assert difference(saved).standing == "no-longer-passes"


def test_an_open_selection_no_longer_passes_when_a_proven_check_loses_its_rating(save, difference):
    saved = save(DUTIES["estimate"])
    assert saved.basis.judgement.findings["vibratory-torque"].verdict == "pass"
    Rating.objects.update(t_kw_nm=None)
    assert difference(saved).standing == "no-longer-passes"


def test_a_maintainer_sees_what_no_longer_passes_and_nothing_of_the_customer(
    save, maintainer, sales, change_rating
):
    saved = save(note="Confidential")
    save(DUTIES["nameplate"], tag="sound")
    save(DUTIES["installed"], tag="never passed")
    change_rating(t_kmax_nm=3000)
    response = maintainer.get(FLAGGED)
    assert [row["number"] for row in response.context["rows"]] == [saved.pk]
    assert "3000" in response.text
    for secret in ("Müller", "Hall 2", "K-101", "Confidential", saved.get_absolute_url()):
        assert secret not in response.text
    assert saved.get_absolute_url() in sales.get(FLAGGED).text


def test_an_import_s_preview_names_what_it_would_break(save, maintainer, admin_client):
    saved = save()
    save(PUMP, tag="sound")

    def preview(client):
        weaker = SimpleUploadedFile(
            "ratings.csv", b"range,size,element,t_kmax_nm\nrotex,90,92-sha-t-pur,3000\n"
        )
        return client.post(
            reverse("admin:catalogue_import"), {"file": weaker, "deletion": "none"}, follow=True
        ).text

    page = preview(maintainer)
    assert re.findall(r"Selection (\d+) · ROTEX", page) == [str(saved.pk)]
    assert "Shock from the drive (Fails)" in page
    assert not any(secret in page for secret in ("Müller", "Hall 2", "K-101"))
    assert "Müller Werke · Hall 2 · K-101" in preview(admin_client)


def test_archived_selections_are_checked_on_request(save, sales, maintainer, change_rating):
    sales.post(f"/selections/{save().pk}/archive/")
    change_rating(t_kmax_nm=3000)
    assert len(maintainer.get(FLAGGED).context["rows"]) == 0
    assert len(maintainer.get(f"{FLAGGED}?archive").context["rows"]) == 1


def test_a_later_format_is_not_misread(save):
    with pytest.raises(UnknownFormatError):
        read_basis(FORMAT_VERSION + 1, save().basis_json)
