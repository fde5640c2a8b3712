"""A revised schedule is matched to its project by tag, previewed, and taken whole or in part."""

from decimal import Decimal

import pytest

from selection.sales.models import Project
from selection.sales.offers.drafting import draft
from selection.sales.schedules.matching import tag_key
from tests.support.sales import PUMP

HEAD = "Tag,Qty,kW,rpm,Temperature\n"
FIRST = f"{HEAD}P-1,1,11,1470,\nP-2,1,11,1470,\nP-3,1,11,1470,\nP-4,1,11,1470,\n"


@pytest.fixture
def project(put_in):
    put_in(FIRST)
    project = Project.objects.get()
    project.positions.update(net_price=Decimal(80))
    return project


def kinds(page):
    return {change.tag: change.kind for change in page.context["preview"].changes}


def take(client, page, *tags, **button):
    preview = page.context["preview"]
    keys = [each.key for each in preview.changes if each.tag in tags] if tags else page.context["ticked"]
    return client.post(page.wsgi_request.path, {"seen": preview.digest, "take": keys, **button}, follow=True)


def table(project):
    return list(project.positions.values_list("tag", "revision", "quantity", "net_price"))


def test_the_preview_changes_nothing_and_taking_it_doubles_nothing(project, put_in, sales):
    before = table(project)
    page = put_in(f"{HEAD}P-5,1,4,1470,\np 1,1,11,1470,\nP-2,1,90,1470,\nP-3,3,11,1470,\n")
    assert kinds(page) == {"P-5": "new", "P-1": "same", "P-2": "changed", "P-3": "changed", "P-4": "gone"}
    assert "Power: 11\xa0kW → 90\xa0kW" in page.text
    assert page.text.count("this is dropped: €80.00") == 1
    assert table(project) == before
    assert "need a new price and lead time: P-2" in take(sales, page).text
    assert table(project) == [("P-1", 1, 1, 80), ("P-2", 2, 1, None), ("P-3", 1, 3, 80), ("P-5", 1, 1, None)]
    assert set(kinds(sales.get(page.wsgi_request.path)).values()) == {"same"}


def test_a_colleague_s_work_and_the_archive_are_taken_only_when_asked(
    project, put_in, sales, save, colleague
):
    first, second, third, _fourth = project.positions
    by_hand = save(f"{PUMP}&revises={first.pk}", by=colleague, tag="P-1 spare")
    save(f"{PUMP}&revises={third.pk}", by=colleague, tag="P-3")
    save(PUMP, by=colleague, customer="Water Works", project="Intake", tag="Extra")
    sales.post(f"/selections/{second.pk}/archive/")
    page = put_in(f"{HEAD}P-1,1,4,1470,\nP-2,1,15,1470,\nP-3,1,11,1470,\nP-4,1,11,1470,\n")
    assert kinds(page) == {
        "P-1 spare": "changed",
        "P-2": "archived",
        "P-3": "same",
        "P-4": "same",
        "Extra": "gone",
    }
    assert "It replaces what colleague selected by hand" in page.text
    take(sales, page)
    assert project.positions[0] == by_hand
    take(sales, sales.get(page.wsgi_request.path), all="")
    assert [row[:2] for row in table(project)] == [("P-1 spare", 3), ("P-3", 2), ("P-4", 1), ("Extra", 1)]
    take(sales, sales.get(page.wsgi_request.path), "P-2")
    assert table(project)[1][:2] == ("P-2", 2)


@pytest.mark.parametrize("row", ["P-1,1,11,1470,400", "P-1,1,110,1470,", "P-1,1,much,1470,"])
def test_a_change_that_is_left_does_not_leave_its_position_suitable(project, put_in, sales, issue, row):
    page = put_in(f"{HEAD}{row}\nP-2,1,10.9,1470,\nP-3,1,11,1470,\nP-4,1,11,1470,\n")
    assert "Outdated by a later schedule" in take(sales, page, "nothing").text
    assert [each["tone"] for each in draft(project, "en")["positions"]] == ["unsuitable", *["suitable"] * 3]
    assert list(issue(project).context["form"].errors) == [f"accept_{project.positions[0].pk}"]
    take(sales, put_in(FIRST))
    assert not project.positions.exclude(outdated_by="").exists()


def test_a_row_that_nothing_fits_any_more_loses_its_price_and_its_verdict(project, put_in, sales):
    take(sales, put_in(FIRST.replace("P-1,1,11,1470,", "P-1,1,90000,1470,")))
    assert (project.positions[0].basis.tone, project.positions[0].net_price) == ("unsuitable", None)


def test_a_price_typed_after_the_preview_is_not_wiped_unseen(project, put_in, sales, edit, colleague):
    page = put_in(FIRST.replace("P-1,1,11", "P-1,1,90"))
    edit(project.positions[0], by=colleague, net_price="99")
    assert "this is dropped: €99.00" in take(sales, page).text
    assert table(project)[0] == ("P-1", 1, 1, 99)


def test_a_further_list_archives_nothing_and_rows_without_tags_are_known_by_their_duty(
    project, put_in, sales
):
    take(sales, put_in("kW,rpm\n3,1450\n4,1450\n"), all="")
    assert project.positions.count() == 6
    found = kinds(put_in("kW,rpm\n5.5,1450\n3,1450\n4,1450\n"))
    assert found["Row 3"] == "same"


def test_tags_are_compared_by_their_letters_and_figures():
    assert tag_key("P-101 a") == tag_key("p101A")
    assert tag_key("P-1.1") != tag_key("P-11")


def test_several_positions_are_archived_restored_and_given_a_lead_time(project, sales):
    def post(**fields):
        ticked = [each.pk for each in project.selections.filter(tag__in=["P-1", "P-3"])]
        return sales.post(
            f"/projects/{project.pk}/positions/", {"ticked": ticked, **fields}, follow=True
        ).text

    assert "lead time: 2" in post(several="lead_time", shared_lead_time="3 weeks")
    assert list(project.positions.values_list("lead_time", flat=True)) == ["3 weeks", "", "3 weeks", ""]
    assert "Positions archived: 2" in post(several="archive")
    assert [row[0] for row in table(project)] == ["P-2", "P-4"]
    post(several="restore")
    assert [row[0] for row in table(project)] == ["P-1", "P-2", "P-3", "P-4"]
