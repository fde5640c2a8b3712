"""A full lane, as its users see it."""

import pytest
from playwright.sync_api import expect

from couplingsite import errors, guard
from selection.sales import spam
from selection.sales.models import Enquiry


@pytest.fixture
def busy(monkeypatch):
    """The paths whose lane is full."""
    paths, usual = set(), guard._refusal
    monkeypatch.setattr(guard, "_refusal", lambda r: errors.busy(r) if r.path in paths else usual(r))
    monkeypatch.setattr(errors, "SECONDS_UNTIL_BUSY_RETRY", 1)
    return paths


def test_a_live_update_says_so_and_comes_by_itself(new_page, busy):
    page = new_page()
    page.goto("/?power_kw=22&speed_rpm=1470")
    before = page.inner_text("#coupling-name")
    busy.add("/")
    page.fill("#power_kw", "160")
    expect(page.locator("#unreachable")).to_contain_text("The server is busy")
    busy.clear()
    expect(page.locator("#coupling-name")).not_to_have_text(before)
    expect(page.locator("#unreachable")).to_be_hidden()
    expect(page.locator("#power_kw")).to_have_value("160")


def test_a_refused_form_is_sent_again_with_all_that_was_typed(new_page, busy, monkeypatch):
    monkeypatch.setattr(spam, "QUICKEST_PERSON_S", 0)
    page = new_page()
    page.goto("/enquiry/?power_kw=22&speed_rpm=1470")
    for name, text in {"name": "Ada", "email": "ada@example.org", "note": "By Friday"}.items():
        page.fill(f"main [name={name}]", text)
    busy.add("/enquiry/")
    page.press("main [name=email]", "Enter")
    expect(page.get_by_text("The server is busy")).to_be_visible()
    assert not Enquiry.objects.exists()
    busy.clear()
    page.get_by_role("button", name="Try again").click()
    page.wait_for_url("**/enquiry/sent/**")
    assert Enquiry.objects.get().note == "By Friday"
