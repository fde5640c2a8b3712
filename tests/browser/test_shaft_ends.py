"""Shaft ends on the sizing page, in a real browser."""

from playwright.sync_api import expect

from tests.support.browser import PHONE

PUMP = "/?power_kw=7.5&speed_rpm=1450&load_kind=hydraulic-pump&drive_shaft_mm=38"


def test_a_typed_spline_is_understood_and_survives_a_change_of_units(new_page):
    page = new_page(viewport=PHONE)
    page.goto(PUMP)
    page.locator("#load_shaft_mm").fill("SAE B")
    expect(page.locator("#load_shaft_mm-about")).to_contain_text("13T 16/32")
    expect(page.locator(".order")).to_contain_text("Steel (St), spline 13T 16/32")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.goto(f"{page.url}&units=us")
    expect(page.locator("#load_shaft_mm")).to_have_value("SAE B")
    expect(page.locator(".order")).to_contain_text("Steel (St), spline 13T 16/32")
