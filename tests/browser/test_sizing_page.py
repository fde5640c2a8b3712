import re

import pytest
from playwright.sync_api import expect

from tests.support.browser import DESKTOP, PHONE
from tests.support.drive_trains import ENGINE_AND_GENERATOR, as_page_inputs
from tests.support.links import DIESEL, GENERATING_SET, SCREW_COMPRESSOR, SMALL_MOTOR, link

LIVE_UPDATE = re.compile(r"/\?.*typed_in")


def shows(page, coupling):
    expect(page.locator("#coupling-name")).to_contain_text(coupling)
    expect(page.locator("#result")).not_to_have_class(re.compile("stale|waiting"))


def open_step(page, key):
    page.click(f"#step-{key} > summary")


def retype(page, name, text):
    page.locator(f"#{name}").select_text()
    page.keyboard.type(text, delay=30)


def paste(page, selector, text):
    page.locator(selector).evaluate(
        """(field, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text", text);
            const options = {clipboardData, bubbles: true, cancelable: true};
            field.dispatchEvent(new ClipboardEvent("paste", options));
        }""",
        text,
    )


def test_typing_the_published_example_names_the_coupling_and_a_reload_keeps_it(page):
    page.goto("/")
    for names in (
        ("power_kw", "speed_rpm", "peak_torque_ratio", "drive_inertia_kgm2"),
        ("load_torque_nm", "load_inertia_kgm2"),
        ("starts_per_hour", "temperature_c"),
    ):
        if "power_kw" not in names:
            page.get_by_role("button", name="Next").click()
        for name in names:
            retype(page, name, SCREW_COMPRESSOR[name])
    shows(page, "ROTEX 90, 92 ShA T-PUR")
    expect(page.locator("#check-shock-drive")).to_contain_text("3751 of 4800")

    retype(page, "temperature_c", "100")
    shows(page, "ROTEX 100, 92 ShA T-PUR")
    expect(page.locator("#temperature_c")).to_be_focused()
    assert page.evaluate("document.activeElement.selectionStart") == 3

    proof = page.text_content("#proof")
    page.reload()
    assert page.text_content("#proof") == proof
    expect(page.locator("#temperature_c")).to_have_value("100")


def test_bad_input_makes_the_result_stale_until_it_is_mended(page):
    page.goto(link(SMALL_MOTOR))
    retype(page, "power_kw", "2x")
    expect(page.locator("[data-field=power_kw] .error")).to_contain_text("x")
    expect(page.locator("#result")).to_have_class(re.compile("stale"))
    retype(page, "power_kw", "1,5")
    shows(page, "ROTEX 24")
    expect(page.locator("[data-field=power_kw] .error")).to_be_empty()


def test_while_the_server_is_away_the_result_is_stale_and_then_catches_up(page):
    page.goto(link(SMALL_MOTOR))
    page.route(LIVE_UPDATE, lambda route: route.abort())
    retype(page, "power_kw", "1,5")
    expect(page.locator("#unreachable")).to_be_visible()
    expect(page.locator("#result")).to_have_class(re.compile("stale"))
    page.unroute(LIVE_UPDATE)
    shows(page, "ROTEX 24")


def test_a_slow_answer_never_replaces_a_newer_one(page):
    page.goto(link(SMALL_MOTOR))
    held = []
    page.route(re.compile("power_kw=500"), lambda route: held.append(route))
    with page.expect_request(re.compile("power_kw=500")):
        page.fill("#power_kw", "500")
    page.fill("#power_kw", "1.5")
    shows(page, "ROTEX 24")
    held[0].fulfill(response=held[0].fetch())
    page.wait_for_timeout(200)
    shows(page, "ROTEX 24")


def test_a_preset_is_marked_and_spares_what_was_typed(page):
    page.goto("/")
    page.fill("#drive_inertia_kgm2", "0.5")
    page.select_option("#motor", "180L-4-22")
    expect(page.locator("#power_kw")).to_have_value("22")
    expect(page.locator("#power_kw-unit")).to_contain_text("typical")
    page.select_option("#motor", "200L-4-30")
    expect(page.locator("#power_kw")).to_have_value("30")
    expect(page.locator("#drive_inertia_kgm2")).to_have_value("0.5")


def test_switching_units_there_and_back_changes_no_value(page):
    page.goto(link(SCREW_COMPRESSOR, drive_shaft_mm="80"))
    address, proof = page.url, page.text_content("#proof")
    page.get_by_role("button", name="US", exact=True).click()
    expect(page.locator("#power_kw")).to_have_value("214.56")
    expect(page.locator("#check-rated-torque")).to_contain_text("lbf·in")
    page.get_by_role("button", name="SI", exact=True).click()
    expect(page.locator("#power_kw")).to_have_value("160")
    expect(page).to_have_url(address)
    assert page.text_content("#proof") == proof


def test_switching_the_language_keeps_what_was_just_typed(page):
    page.goto(link(SMALL_MOTOR))
    page.fill("#power_kw", "1.485")
    shows(page, "ROTEX 24")
    page.get_by_role("button", name="DE", exact=True).click()
    expect(page.locator(".verdict")).to_contain_text("Geeignet")
    shows(page, "ROTEX 24")


def test_a_periodic_machine_opens_the_vibration_step_and_orders_are_pasted_and_removed(page):
    page.goto(link(SCREW_COMPRESSOR))
    open_step(page, "load")
    page.select_option("#load_kind", "piston-compressor")
    expect(page.locator("#order_1")).to_be_visible()
    expect(page.locator(".verdict")).to_contain_text("Open")
    paste(page, "#order_1", "1\t40\n2\t60\n3\t20\n")
    expect(page.locator("#order_3_amplitude_nm")).to_have_value("20")
    expect(page.get_by_role("img", name="Campbell diagram")).to_be_visible()
    page.get_by_role("button", name="Remove: Excitation 1").click()
    expect(page.locator("#order_1")).to_have_value("2")
    page.get_by_role("button", name="Add an order").click()
    expect(page.locator("#order_3")).to_be_focused()
    expect(page.locator(".verdict")).to_contain_text("Suitable")


def test_one_click_checks_an_engine_from_idle(page):
    page.goto(link(DIESEL, cylinders="4"))
    page.click("#check-idle")
    expect(page.locator("#check-idle")).to_have_count(0)
    expect(page.locator("#speed_min_rpm")).to_have_value("800")


def test_alternatives_open_in_turn_and_compare_side_by_side(page):
    page.goto(link(SCREW_COMPRESSOR))
    page.get_by_role("button", name="98 ShA T-PUR").click()
    shows(page, "98 ShA T-PUR")
    for count in (2, 3):
        page.get_by_role("button", name="Compare", pressed=False).first.click()
        expect(page.locator(".comparison thead th")).to_have_count(count)
    page.reload()
    shows(page, "98 ShA T-PUR")
    expect(page.locator(".comparison thead th")).to_have_count(3)


def test_the_keyboard_alone_gets_an_answer_and_reaches_the_next_step(page):
    page.goto("/")
    for name, text in (("power_kw", "22"), ("speed_rpm", "1470")):
        for _ in range(20):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.id") == name:
                break
        page.keyboard.type(text)
    page.keyboard.press("Enter")
    shows(page, "ROTEX 55")
    page.get_by_role("button", name="Next").press("Enter")
    expect(page.locator("#load_kind")).to_be_focused()


def test_without_javascript_a_button_submits(new_page):
    page = new_page(java_script_enabled=False)
    page.goto("/")
    page.fill("#power_kw", "22")
    page.fill("#speed_rpm", "1 470")
    page.get_by_role("button", name="Calculate").click()
    shows(page, "ROTEX 55")
    open_step(page, "vibration")
    page.get_by_role("button", name="Add an order").click()
    expect(page.locator("#order_2")).to_be_visible()


def test_on_a_phone_the_recommendation_stays_in_view(new_page):
    page = new_page(viewport=PHONE)
    page.goto(link(SCREW_COMPRESSOR))
    open_step(page, "shafts")
    page.fill("#axial_mm", "0.1")
    expect(page.locator(".pinned")).to_be_in_viewport()
    expect(page.locator(".pinned")).to_contain_text("ROTEX 90")


@pytest.mark.parametrize(
    ("viewport", "scheme", "locale"),
    [(DESKTOP, "light", "en-GB"), (PHONE, "dark", "de")],
    ids=["desk", "phone"],
)
def test_the_pages_are_accessible_and_fit_the_screen(new_page, assert_accessible, viewport, scheme, locale):
    page = new_page(viewport=viewport, color_scheme=scheme, locale=locale)
    for address in (
        "/",
        link(SCREW_COMPRESSOR, drive_shaft_mm="80", compare="rotex/98-sha-t-pur"),
        link(SMALL_MOTOR, power_kw="x"),
        link(GENERATING_SET),
        link(as_page_inputs(ENGINE_AND_GENERATOR)),
        f"/start-up{link(SCREW_COMPRESSOR)}",
        "/motors/",
    ):
        page.goto(address)
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"], address
