"""Signing in and the error pages, in a real browser under the content policy."""

import pytest
from playwright.sync_api import expect

from tests.support.browser import PHONE
from tests.support.links import link
from tests.support.long_link import LONGEST_TRAIN


def test_signing_in_by_keyboard_leads_back_to_the_page_that_was_asked_for(page, admin_user):
    page.goto("/inbox/")
    expect(page.get_by_label("Username")).to_be_focused()
    for text, key in (("admin", "Tab"), ("password", "Enter")):
        page.keyboard.type(text)
        page.keyboard.press(key)
    expect(page).to_have_url("/inbox/")
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_role("link", name="Sign in")).to_be_visible()


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_sign_in_and_error_pages_are_accessible_on_a_phone(new_page, assert_accessible, settings, scheme):
    settings.RATE_LIMIT = 1
    page = new_page(locale="de", viewport=PHONE, color_scheme=scheme)
    page.goto("/")
    for path, title in (("/sign-in/", "Anmelden"), ("/nowhere", "nicht gefunden"), ("/", "Bitte warten Sie")):
        page.goto(path)
        expect(page.get_by_role("heading", level=1)).to_contain_text(title)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        assert_accessible(page)


def test_past_the_rate_limit_the_sizing_page_says_so(page, settings):
    settings.RATE_LIMIT = 1
    page.goto("/?power_kw=160&speed_rpm=1485")
    page.locator("[name=power_kw]").fill("200")
    expect(page.get_by_text("Too many requests. Please try again in")).to_be_visible()


def test_the_api_page_can_try_its_example(page):
    page.goto("/api/v1/docs")
    page.get_by_text("/api/v1/select").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text("92-sha-t-pur")


def test_signing_in_from_a_result_returns_to_it(page, admin_user):
    page.goto("/?speed_rpm=1470")
    page.fill("#power_kw", "22")
    expect(page.locator("#coupling-name")).to_be_visible()
    page.get_by_role("link", name="Sign in").click()
    page.get_by_label("Username").fill("admin")
    page.get_by_label("Password").fill("password")
    page.keyboard.press("Enter")
    expect(page.get_by_role("link", name="Save to a project")).to_be_visible()
    expect(page.locator("#power_kw")).to_have_value("22")


def test_the_longest_train_survives_a_language_switch_and_a_sign_in(page, admin_user):
    page.goto(link(LONGEST_TRAIN, power_kw=""))
    page.get_by_role("button", name="DE", exact=True).click()
    page.get_by_role("link", name="Anmelden").click()
    page.fill("[name=username]", "admin")
    page.fill("[name=password]", "password")
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Abmelden")).to_be_visible()
    expect(page.locator("#order_48_amplitude_nm")).to_have_value("333")
