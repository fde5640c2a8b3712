"""A generating set from its rating, in a real browser."""

from playwright.sync_api import expect


def test_kva_typed_as_the_power_fills_in_the_set_and_can_be_overruled(new_page):
    page = new_page()
    page.goto("/")
    page.locator("#power_kw").fill("250 kVA")
    page.locator("#speed_rpm").fill("1500")
    expect(page.locator(".order")).to_contain_text("BoWex-ELASTIC")
    expect(page.locator("#drive_kind")).to_have_value("combustion-engine")
    expect(page.locator("#connection")).to_have_value("flywheel")
    for name, text in (("subtransient_reactance", "12 %"), ("cylinders", "6"), ("drive_inertia_kgm2", "2.4")):
        page.locator(f"#{name}").evaluate("input => formState.reveal(input)")
        page.locator(f"#{name}").fill(text)
    expect(page.locator("#result")).to_contain_text("times the estimated harmonics")
    page.reload()
    expect(page.locator("#rating_kva")).to_have_value("250 kVA")
    page.locator("#connection").evaluate("input => formState.reveal(input)")
    page.locator("#connection").select_option("shafts")
    expect(page.locator("#drive_shaft_mm")).to_be_visible()
    expect(page.locator("#connection")).to_have_value("shafts")
