from playwright.sync_api import expect

from tests.support.links import SMALL_MOTOR, link


def test_a_fan_is_simulated_from_the_start_up_pages_own_fields(page, assert_accessible):
    page.goto(link(SMALL_MOTOR, load_kind="fan"))
    page.get_by_label("Expert").check()
    page.get_by_role("link", name="Simulate the start").click()
    page.get_by_label("Motor’s inertia").fill("0.2")
    page.get_by_label("Load’s inertia").fill("2")
    expect(page.get_by_label("Ramp time")).to_be_hidden()
    page.get_by_label("Starting method").select_option("soft-starter")
    page.get_by_label("Ramp time").fill("5")
    for language in ("DE", "EN"):
        page.get_by_role("button", name=language, exact=True).click()
    expect(page.get_by_label("Ramp time")).to_have_value("5")
    page.get_by_role("button", name="Simulate again").click()
    expect(page.get_by_text("a longer ramp")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("link", name="Back to the selection").click()
    expect(page.locator("#load_inertia_kgm2")).to_have_value("2")
    assert "poles" not in page.url
