import pytest
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from tests.support.admin_pages import address, range_
from tests.support.browser import PHONE


@pytest.fixture
def page(new_page):
    return new_page(user=User.objects.create_superuser("anna", password="secret"))


def test_typed_prices_outlast_a_conflict_other_buttons_and_an_expired_sign_in(
    page, position, assert_accessible
):
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    page.goto(position.project.get_absolute_url())
    price = page.get_by_label("Net price")
    price.fill("95")
    position.revisions.update(net_price=80)
    for neighbour in ("Waterworks", "DE", "Archive"):
        page.get_by_text(neighbour, exact=True).click()
    page.get_by_role("button", name="Save the positions").click()
    expect(page.get_by_role("alert")).to_contain_text("80.00")
    assert_accessible(page)
    page.get_by_role("button", name="DE", exact=True).click()
    expect(price).to_have_value("95")
    assert asked == ["beforeunload"] * 4

    Session.objects.all().delete()
    page.get_by_role("button", name="Save the positions").click()
    page.get_by_label("Username").fill("anna")
    page.get_by_label("Password").fill("secret")
    page.get_by_role("button", name="Sign in").click()
    expect(page.get_by_text("The positions have been saved.")).to_be_visible()
    expect(price).to_have_value("95.00")
    assert len(asked) == 4


def test_the_forms_of_a_range_and_a_user_fit_a_phone(page):
    page.set_viewport_size(PHONE)
    for form in (address(range_()), f"/admin/auth/user/{User.objects.get().pk}/change/"):
        page.goto(form)
        overhangs = page.locator("#content form :is(input, select, label, .help):visible").evaluate_all(
            "all => all.map(each => each.getBoundingClientRect().right"
            " - each.closest('.form-row, form').getBoundingClientRect().right)"
        )
        assert max(overhangs) <= 0
