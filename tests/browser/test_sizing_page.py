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


def unfold(page, key):
    page.click(f"#fold-{key} > summary")


def open_step(page, key):
    if not page.locator("#more-detail[open]").count():
        page.click("#more-detail > summary")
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
    retype(page, "power_kw", "160")
    retype(page, "speed_rpm", "1485")
    open_step(page, "drive")
    for names in (
        ("peak_torque_ratio", "drive_inertia_kgm2"),
        ("load_torque_nm", "load_inertia_kgm2"),
        ("starts_per_hour", "temperature_c"),
    ):
        if "peak_torque_ratio" not in names:
            page.get_by_role("button", name="Next").click()
        for name in names:
            retype(page, name, SCREW_COMPRESSOR[name])
    shows(page, "ROTEX 90, 92 ShA T-PUR")
    expect(page.locator("#check-shock-drive")).to_contain_text("3751 of 4800")

    retype(page, "temperature_c", "100")
    shows(page, "ROTEX 100, 92 ShA T-PUR")
    expect(page.locator("#temperature_c")).to_be_focused()
    assert page.evaluate("document.activeElement.selectionStart") == 3

    proof = page.inner_text("#proof"), page.text_content("#fold-checks")
    page.reload()
    assert (page.inner_text("#proof"), page.text_content("#fold-checks")) == proof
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
    open_step(page, "drive")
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
    page.fill("#load_kind", "piston compressor")
    page.keyboard.press("Escape")
    expect(page.locator("#order_1")).to_be_visible()
    expect(page.locator(".verdict")).to_contain_text("Open")
    paste(page, "#order_1", "1\t40\n2\t60\n3\t20\n")
    expect(page.locator("#order_3_amplitude_nm")).to_have_value("20")
    unfold(page, "vibration")
    expect(page.get_by_role("img", name="Campbell diagram")).to_be_visible()
    page.get_by_role("button", name="Remove: Excitation 1").click()
    expect(page.locator("#order_1")).to_have_value("2")
    page.get_by_role("button", name="Add an order").click()
    expect(page.locator("#order_3")).to_be_focused()
    expect(page.locator(".verdict")).to_contain_text("Suitable")


def test_an_engine_is_checked_from_an_assumed_idle(page):
    page.goto(link(DIESEL, cylinders="4"))
    expect(page.locator("#speed_min_rpm")).to_have_value("800")
    expect(page.locator("#speed_min_rpm-unit")).to_contain_text("assumed")
    expect(page.locator(".assumed")).to_contain_text("the lowest speed")


def test_alternatives_open_in_turn_and_compare_side_by_side(page):
    page.goto(link(SCREW_COMPRESSOR))
    unfold(page, "options")
    page.get_by_role("button", name="Show every option").click()
    expect(page.get_by_role("button", name="Show only the main choices")).to_be_visible()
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
    page.keyboard.press("Tab")
    page.keyboard.type("pum")
    for key in ("ArrowDown", "ArrowDown", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#load_kind")).to_have_value("Centrifugal pump")
    shows(page, "ROTEX 38")
    page.locator("#more-detail > summary").press("Enter")
    page.locator("#step-drive > summary").press("Enter")
    page.get_by_role("button", name="Next").press("Enter")
    expect(page.locator("#load_power_kw")).to_be_focused()


def test_without_javascript_a_button_submits(new_page):
    page = new_page(java_script_enabled=False)
    page.goto("/")
    page.fill("#power_kw", "22")
    page.fill("#speed_rpm", "1 470")
    page.fill("#load_kind", "Pumpe")
    page.get_by_role("button", name="Calculate").click()
    shows(page, "ROTEX 38")
    open_step(page, "vibration")
    page.get_by_role("button", name="Add an order").click()
    expect(page.locator("#order_2")).to_be_visible()


def test_on_a_phone_three_entries_give_a_suitable_pump_coupling(new_page):
    page = new_page(viewport=PHONE, has_touch=True)
    page.goto("/")
    expect(page.locator(".purpose")).to_be_in_viewport()
    page.fill("#power_kw", "22")
    page.fill("#speed_rpm", "1470")
    page.locator("#load_kind").press_sequentially("pum")
    page.get_by_role("option", name="Centrifugal pump").tap()
    expect(page.locator(".pinned")).to_contain_text(re.compile(r"ROTEX 38.*Suitable", re.DOTALL))
    page.get_by_role("row", name="the machine’s inertia").get_by_role("link", name="Enter").tap()
    expect(page.locator("#load_inertia_kgm2")).to_be_focused()
    mark, label = (
        page.locator(f"[data-field=load_inertia_kgm2] {part}").bounding_box() for part in (".mark", "label")
    )
    assert mark["y"] >= label["y"] + label["height"]
    assert mark["y"] + mark["height"] <= page.locator("#load_inertia_kgm2-about").bounding_box()["y"] + 0.5
    page.keyboard.type("1")
    shows(page, "ROTEX 42")


def test_back_after_opening_an_alternative_returns_to_the_result_before(page):
    page.goto(link(SMALL_MOTOR))
    page.fill("#power_kw", "1.5")
    shows(page, "ROTEX 24")
    unfold(page, "options")
    page.get_by_role("row", name="Softest").get_by_role("button").first.click()
    expect(page.locator(".verdict .role")).to_have_text("Alternative")
    page.go_back()
    shows(page, "ROTEX 24")
    expect(page.locator("#power_kw")).to_have_value("1.5")


def test_a_new_order_is_on_the_side_that_pulses(page):
    page.goto(link(SMALL_MOTOR))
    expect(page.locator("#order_1_side")).to_have_value("load")
    page.select_option("#drive_kind", "combustion-engine")
    expect(page.locator("#order_1_side")).to_have_value("drive")


def test_an_installed_coupling_is_found_checked_and_mended(page):
    page.goto("/")
    page.get_by_role("link", name="Check or replace one").click()
    page.fill("#q", "rotex38")
    page.get_by_role("link", name="ROTEX 38, 92 ShA T-PUR").click()
    for name, text in (("power_kw", "15"), ("speed_rpm", "1460"), ("temperature_c", "60")):
        page.fill(f"#{name}", text)
    expect(page).to_have_url(re.compile("temperature_c=60"))
    expect(page.locator("#found h2")).to_contain_text("Unsuitable")
    page.locator(".mends").get_by_role("link").first.click()
    shows(page, "ROTEX 38, 98 ShA T-PUR")
    expect(page.locator(".verdict")).to_contain_text("Suitable")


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
        link(SMALL_MOTOR, load_kind="belt-conveyor"),
        "/replace/?q=Lovejoy+L095",
        "/replace/?coupling=rotex/92-sha-t-pur/38&power_kw=15&speed_rpm=1460&temperature_c=60",
    ):
        page.goto(address)
        page.evaluate("document.querySelectorAll('.fold').forEach((fold) => (fold.open = true))")
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"], address
