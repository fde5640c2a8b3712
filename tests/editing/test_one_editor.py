"""Double clicks, an expired sign-in, the language switch and neighbouring buttons."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from catalogue.models import ChangeSet, DrivenMachine, Hub, Range, Rating, Source
from couplingsite.editing import submissions
from couplingsite.editing.models import Draft, Submission
from selection.sales.models import Project
from tests.support.admin_pages import address, range_, rating
from tests.support.forms import Editor
from tests.support.sales import PUMP


def test_a_double_click_makes_one_range_one_copy_and_one_source(anna):
    before = Range.objects.count(), Source.objects.count()
    Editor(anna, address(Range, "add")).click_twice(name="Flexo", maker="Acme", source=range_().source_id)
    first, second = Editor(anna, address(range_("buckle"), "copy")).click_twice(name="Twin")
    assert first.url == second.url
    assert anna.get(second.url).text.count("See or revert this change") == 1
    popups = Editor(anna, f"{address(Source, 'add')}?_popup=1&_to_field=id").click_twice(title="Errata")
    assert popups[0].text == popups[1].text
    assert (Range.objects.count(), Source.objects.count()) == (before[0] + 2, before[1] + 1)


def test_a_double_click_makes_one_machine(anna):
    typed = {"name_en": "Zorb", "name_de": "Zorber", "behaves_as": DrivenMachine.objects.first().behaves_as}
    assert [each.status_code for each in Editor(anna, address(DrivenMachine, "add")).click_twice(typed)] == [
        302,
        302,
    ]
    assert DrivenMachine.objects.filter(name_en="Zorb").count() == 1


def test_the_second_click_on_an_import_gets_the_firsts_answer_and_message(anna):
    table = SimpleUploadedFile("ranges.csv", b"key,rank\nrotex,7\n")
    form, changes = (
        Editor(anna, anna.post(reverse("admin:catalogue_import"), {"file": table}).url).form,
        ChangeSet.objects.count(),
    )
    first = anna.post(form.address, form.values)
    del anna.cookies["messages"]  # a browser drops the first answer
    second = anna.post(form.address, form.values, follow=True)
    assert second.redirect_chain == [(first.url, 302)]
    assert "Imported. Rows added: 0, changed: 1" in second.text
    assert ChangeSet.objects.count() == changes + 1


def test_like_selections_from_two_pages_and_like_enquiries_stay_two(anna, project, new_enquiry):
    place = {"customer": "Waterworks", "project": "Intake"}
    for _page in range(2):
        Editor(anna, f"/selections/save/?{PUMP}").click_twice(place)
        anna.post(f"/inbox/{new_enquiry().pk}/project/", place)
    assert project.positions.count() == 4


def test_a_form_whose_first_request_never_ended_is_handed_back(anna, monkeypatch):
    editor = Editor(anna, "/projects/new/")
    form, typed = editor.form, {"customer": "Works", "name": "Hall"}
    anna.post(form.address, form.filled(typed))
    Project.objects.all().delete(), Submission.objects.update(answer_json="")
    monkeypatch.setattr(submissions, "PATIENCE_S", 0.01)
    assert "was interrupted" in editor.save(typed)
    editor.save()
    assert Project.objects.get().name == "Hall"


def test_a_late_repeat_says_that_it_is_one_and_old_records_go(anna):
    form = Editor(anna, "/projects/new/").form
    typed = form.filled(customer="Works", name="Hall")
    anna.post(form.address, typed)
    Submission.objects.update(received_at=timezone.now() - timedelta(minutes=5))
    assert "had already been sent" in anna.post(form.address, typed, follow=True).text
    Draft.keep("old", b"")
    Submission.objects.update(received_at=timezone.now() - timedelta(days=2))
    Draft.objects.update(kept_at=timezone.now() - timedelta(days=2))
    Editor(anna, "/projects/new/").save(customer="Works", name="Yard")
    assert (Submission.objects.count(), Draft.objects.count()) == (1, 0)


@pytest.fixture
def browser_of_anna(anna):
    client = Client(enforce_csrf_checks=True)
    client.force_login(User.objects.get(username="anna"))
    return client


@pytest.mark.parametrize("lost", [["sessionid"], ["sessionid", "csrftoken"]])
def test_prices_and_ratings_are_saved_after_signing_in_again(browser_of_anna, position, lost):
    cell = f"size{rating().size_id}-element{rating().element_id}-t_kn_nm"
    for page, action, typed in [
        (position.project.get_absolute_url(), "positions", {f"{position.pk}-net_price": "80"}),
        (address(range_(), "table", "ratings"), "", {cell: "2450"}),
    ]:
        editor = Editor(browser_of_anna, page, action)
        for name in lost:
            del browser_of_anna.cookies[name]
        assert "Your sign-in has expired" in editor.save(typed)
        editor.action = ""
        assert ("data-send-at-once" in editor.save(username="anna", password="secret")) == (len(lost) == 1)
        editor.save()
    assert (position.revisions.get().net_price, rating().t_kn_nm) == (80, 2450)


def test_a_page_that_a_sign_in_in_another_tab_outdated_is_sent_again_with_a_click(browser_of_anna):
    editor = Editor(browser_of_anna, "/projects/new/")
    Editor(browser_of_anna, "/sign-in/").save(username="anna", password="secret")
    assert "data-send-at-once" not in editor.save(customer="Works", name="Hall")
    editor.save()
    assert Project.objects.get().name == "Hall"


def test_only_its_author_gets_a_kept_form_and_no_password_is_kept(anna, ben):
    editor = Editor(anna, "/admin/auth/user/add/")
    anna.logout()
    editor.save(username="clara", password1="correct horse", password2="correct horse")
    kept = bytes(Draft.objects.get().content)
    assert b"clara" in kept and b"horse" not in kept
    assert "clara" not in ben.get(editor.form.values["next"], follow=True).text


def test_a_post_without_a_true_token_keeps_nothing(db):
    assert "unsent" not in Client().post("/projects/new/", {"form_token": "1.abc:forged", "name": "x"}).url
    assert not Draft.objects.exists()


def test_the_language_switch_after_a_refused_price_leads_to_the_project(anna, position):
    editor = Editor(anna, position.project.get_absolute_url(), "positions")
    editor.save({f"{position.pk}-net_price": "much"})
    editor.action = "i18n"
    assert "Positionen" in editor.save(language="de")
    assert editor.response.status_code == 200


@pytest.mark.parametrize(("route", "button"), [("list-prices", {}), ("positions", {"enter": ""})])
def test_filling_empty_prices_first_saves_the_typed_ones(anna, position, frozen, route, button):
    other = position.project.selections.create(tag="P-2", place=2, **frozen)
    Hub.objects.filter(size__size=position.basis.judgement.choice["size"]).update(list_price=20)
    Rating.objects.filter(size__size=position.basis.judgement.choice["size"]).update(list_price=10)
    form = Editor(anna, position.project.get_absolute_url(), "positions").form
    typed = form.filled({f"{other.pk}-net_price": "7"}, discount="10", **button)
    anna.post(f"/projects/{position.project_id}/{route}/", typed)
    assert list(position.project.positions.values_list("net_price", flat=True)) == [Decimal(45), 7]
