import io
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support.browser import PHONE

OVERLOADED = "/replace/?coupling=rotex/92-sha-t-pur/42&power_kw=45&speed_rpm=1470&temperature_c=60"


def test_what_is_typed_outlasts_both_switches(new_page, assert_accessible):
    page = new_page(viewport=PHONE)
    page.goto("/replace/")
    page.fill("#q", "rotex 38 98")
    page.locator("#found tbody a").first.click()
    page.fill("#power_kw", "15")
    page.fill("#speed_rpm", "1460")
    expect(page.locator("#found h2 .badge")).to_be_visible()
    assert_accessible(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.locator("#language [value=de]").click()
    expect(page.locator("#spare")).to_have_text("Ersatzteil")
    expect(page.locator("#power_kw")).to_have_value("15")
    page.locator("#units [value=us]").click()
    expect(page.locator("#power_kw")).to_have_value(re.compile("^20,1"))


@pytest.mark.parametrize("locale", ["en-US", "de-DE"])
def test_the_longest_pages_print_on_one_sheet(new_page, locale):
    page = new_page(locale=locale)
    for address in ("/replace/?coupling=rotex/92-sha-t-pur/75", OVERLOADED):
        page.goto(address)
        assert len(PdfReader(io.BytesIO(page.pdf(format="Letter"))).pages) == 1
