import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from selection.sales.models import Customer, Enquiry, Project, SavedSelection
from tests.support.sales import COMPRESSOR, DUTIES

HOTTER = COMPRESSOR.replace("temperature_c=70", "temperature_c=100")


def found(client, text):
    return [saved.tag for saved, _ in client.get("/projects/", {"q": text}).context["rows"]]


def test_saving_creates_customer_and_project_once_in_any_spelling(save):
    save()
    save(customer=" MÜLLER  werke", project="hall 2", tag="K-102")
    assert [str(each) for each in (Customer.objects.get(), Project.objects.get())] == [
        "Müller Werke",
        "Hall 2",
    ]
    assert SavedSelection.objects.count() == 2


def test_a_double_click_saves_once(save):
    first = save()
    assert save() == first
    assert save(f"{HOTTER}&revises={first.pk}") == save(f"{HOTTER}&revises={first.pk}")
    assert SavedSelection.objects.count() == 2


def test_a_result_that_changed_while_the_form_was_open_is_shown_before_it_is_saved(sales, change_rating):
    url = f"/selections/save/?{COMPRESSOR}"
    typed = {"customer": "Works", "project": "Hall", "seen": sales.get(url).context["form"]["seen"].value()}
    change_rating(t_kmax_nm=3000)
    again = sales.post(url, typed)
    assert "ROTEX 100" in again.text
    assert not SavedSelection.objects.exists()
    sales.post(url, typed | {"seen": again.context["form"]["seen"].value()})
    assert SavedSelection.objects.get().basis.judgement.choice["size"] == "100"


def test_the_next_selection_is_offered_the_project_that_was_opened(save, colleague):
    colleague.post(f"/projects/{save().project_id}/add/")
    form = colleague.get(f"/selections/save/?{HOTTER}").context["form"]
    assert (form["customer"].value(), form["project"].value()) == ("Müller Werke", "Hall 2")


@pytest.mark.parametrize("text", ["MÜLLER", "k-101", "hall rotex 90", "160 kW", "urgent"])
def test_a_colleague_finds_a_selection_by_any_of_its_words(save, colleague, text):
    save(note="Urgent")
    save(DUTIES["nameplate"], customer="Other", project="Pumps", tag="P-1")
    assert found(colleague, text) == ["K-101"]


@pytest.mark.parametrize(
    "text", ["%", "_", "' OR 1=1 --", "a\x00b", "word " * 2000], ids=lambda text: repr(text[:9])
)
def test_a_search_takes_signs_literally(save, sales, text):
    save()
    assert found(sales, text) == []


def test_a_revision_keeps_the_earlier_one_and_takes_its_place_in_lists(save, sales):
    first = save()
    second = save(f"{HOTTER}&revises={first.pk}")
    assert (second.revision, second.project, "revises" in second.query) == (2, first.project, False)
    assert [saved for saved, _ in sales.get(first.project.get_absolute_url()).context["rows"]] == [second]
    earlier = sales.get(first.get_absolute_url())
    assert earlier.context["explanation"]["title"].startswith("ROTEX 90")
    assert "This is an earlier revision" in earlier.text


def test_two_people_who_revise_one_selection_overwrite_nothing(save, colleague):
    first = save()
    save(f"{HOTTER}&revises={first.pk}")
    third = save(f"{DUTIES['nameplate']}&revises={first.pk}", by=colleague)
    assert list(third.revisions.values_list("revision", "superseded")) == [(3, False), (2, True), (1, True)]
    assert "It had been revised since" in colleague.get(third.get_absolute_url()).text


@pytest.mark.parametrize("number", ["0", "x", "²", "9" * 300], ids=lambda text: text[:3])
def test_a_revision_of_nothing_is_saved_as_a_new_selection(save, number):
    assert save(f"{COMPRESSOR}&revises={number}").revision == 1


def test_a_copy_is_a_selection_of_its_own_with_the_same_result(save, sales):
    original = save()
    url, place = f"/selections/{original.pk}/copy/", {"customer": "Müller Werke", "project": "Hall 2"}
    assert "tag" in sales.post(url, place | {"tag": "K-101"}).context["form"].errors
    sales.post(url, place | {"tag": "K-102"})
    copy = SavedSelection.objects.get(tag="K-102")
    assert copy.frozen_fields() == original.frozen_fields()
    assert list(copy.revisions) == [copy]


def test_an_archived_project_leaves_the_list_but_is_still_found_and_can_come_back(save, sales):
    project = save().project
    sales.post(f"/projects/{project.pk}/archive/")
    assert list(sales.get("/projects/").context["page"]) == []
    assert list(sales.get("/projects/?archive").context["page"]) == [project]
    assert found(sales, "hall") == ["K-101"]
    sales.post(f"/projects/{project.pk}/archive/", {"restore": ""})
    assert list(sales.get("/projects/").context["page"]) == [project]


def test_an_archived_selection_no_longer_counts_in_its_project(save, sales):
    save(tag="K-102")
    sales.post(f"/selections/{save().pk}/archive/")
    assert sales.get("/projects/").context["page"][0].selection_count == 1


def test_renaming_keeps_names_apart_and_searches_current(save, sales):
    project = save().project
    save(project="Hall 3", tag="K-301")
    save(customer="Other", tag="P-1")
    edit, rename = f"/projects/{project.pk}/edit/", project.customer.get_absolute_url()
    assert sales.post(edit, {"customer": "Müller Werke", "name": "HALL 3"}).context["form"].errors["name"]
    assert sales.post(rename, {"name": "other"}).context["form"].errors["name"]
    sales.post(edit, {"customer": "Müller Werke", "name": "Annex"})
    sales.post(rename, {"name": "Miller"})
    assert found(sales, "miller annex") == ["K-101"]


def test_deleting_a_customer_takes_its_projects_and_enquiries_and_no_others(save, enquiry, sales):
    kept = save()
    sales.post(f"/inbox/{enquiry.pk}/project/", {"customer": "Leaving", "project": "Hall"})
    sales.post(f"/customers/{Customer.objects.get(name='Leaving').pk}/delete/")
    assert (SavedSelection.objects.get(), Enquiry.objects.count()) == (kept, 0)


def test_lists_cost_no_more_queries_with_more_rows(save, send, sales):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            for url in ("/projects/", "/projects/?q=rotex", project.get_absolute_url(), "/inbox/"):
                sales.get(url)
            sales.get("/selections/no-longer-passing/")
        return len(captured)

    project = save().project
    send()
    with_one_row = queries()
    for name in "abc":
        save(tag=name)
        save(customer=name)
        send(name=name)
    assert queries() == with_one_row
