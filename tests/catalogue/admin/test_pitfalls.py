"""What a maintainer or an administrator would otherwise break without a word."""

import pytest
from django.contrib.auth.models import Group, User

from catalogue.apps import MAINTAINERS
from catalogue.models import Hub, Range, StartFactor
from tests.support.admin_pages import OpenForm, address, count_queries, latest_change, range_
from tests.support.forms import Editor


@pytest.mark.parametrize("typed", ["ktr", "K.T.R."])
def test_a_maker_in_another_spelling_is_no_second_maker(maintainer, typed):
    page = OpenForm(maintainer, address(Range, "add")).save(
        name="Flexo", maker=typed, source=range_().source_id
    )
    assert "was taken as KTR" in page.text
    assert range_("flexo").maker == "KTR"


def test_a_published_key_changes_only_when_confirmed_and_the_old_page_leads_on(maintainer, client):
    form = OpenForm(maintainer, address(range_("poly")))
    assert "the key changes from “poly” to “poly-2”" in form.save(key="poly-2").text
    assert range_("poly")
    form.confirm()
    assert client.get("/catalogue/ranges/poly/").url == "/catalogue/ranges/poly-2/"
    Range.objects.filter(key="poly-2").update(draft=True)
    assert client.get("/catalogue/ranges/poly/").status_code == 404
    OpenForm(maintainer, address(range_("poly-2"))).save(key="poly-3")
    assert range_("poly-3")


def test_an_elements_key_is_asked_about_in_its_table_too(maintainer):
    element = range_("poly").elements.first()
    form = OpenForm(maintainer, address(range_("poly"), "table", "elements"))
    assert "the key changes" in form.save({f"row{element.pk}-key": "other"}).text


def test_a_factor_table_is_public_only_once_a_published_range_uses_it(maintainer, client):
    step = StartFactor.objects.first()
    step.pk, step.table = None, "unannounced"
    step.save()
    assert "unannounced" in maintainer.get("/catalogue/factors/").text
    assert "unannounced" not in client.get("/catalogue/factors/").text
    Range.objects.filter(key="poly").update(start_table="unannounced")
    assert "unannounced" in client.get("/catalogue/factors/").text


def test_a_maintainer_without_staff_status_and_their_administrator_are_told(admin_client, client):
    user = User.objects.create_user("clara", password="secret")
    groups = [Group.objects.get(name=MAINTAINERS).pk]
    assert "until you tick" in Editor(admin_client, f"/admin/auth/user/{user.pk}/change/").save(groups=groups)
    for page in ("/admin/login/", "/sign-in/"):
        assert "lacks staff status" not in client.post(page, {"username": "clara", "password": "x"}).text
        assert "lacks staff status" in Editor(client, page).save(username="clara", password="secret")


def test_the_revert_page_reads_only_its_own_rows_and_later_work_elsewhere_is_asked_about(maintainer):
    def page_for(count):
        Hub.objects.filter(pk__in=Hub.objects.order_by("pk").values("pk")[:count]).update(
            article_number=count
        )
        return address(latest_change(), "revert")

    small = page_for(110)
    queries, page = count_queries(lambda: maintainer.get(small)), page_for(250)
    assert count_queries(lambda: maintainer.get(page)) <= queries
    first, last = (Hub.objects.filter(pk=Hub.objects.order_by("pk")[place].pk) for place in (0, 249))
    first.update(article_number="first"), last.update(article_number="last")
    editor = Editor(maintainer, page)
    assert ">last<" not in editor.response.text
    assert ">last<" in editor.save(discard="on")
    assert last.get().article_number == "last"
    editor.save(discard="on")
    assert (first.get().article_number, last.get().article_number) == ("110", "")
