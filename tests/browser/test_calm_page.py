import re

from playwright.sync_api import expect

from selection.forms.examples import EXAMPLES
from tests.support.browser import PHONE
from tests.support.links import GENERATING_SET, SMALL_MOTOR, link

PUMP = EXAMPLES[0][2]


def tab_to(page, name):
    for _ in range(60):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.id") == name:
            return
    raise AssertionError(f"The keyboard does not reach {name}")


def test_the_keyboard_opens_each_fold_after_typing_and_they_stay_open(page):
    page.goto(link(PUMP))
    page.fill("#power_kw", "18.5")
    expect(page.locator("#fold-working > *")).to_have_count(1)
    folds = {"checks": "Why not size", "fitting": "Gap to set", "options": "Softest", "working": "Sources"}
    for key, words in folds.items():
        tab_to(page, f"open-{key}")
        page.keyboard.press("Enter")
        expect(page.locator(f"#fold-{key}").get_by_text(words).first).to_be_visible()
        expect(page.locator(f"#open-{key}")).to_be_focused()
    page.fill("#power_kw", "15")
    expect(page.locator("#fold-working")).to_contain_text("9550 · 15")
    expect(page.locator(".fold[open]")).to_have_count(4)


def test_situations_follow_the_machine_and_all_are_behind_more_detail(page):
    page.goto(link(SMALL_MOTOR))
    expect(page.get_by_text("Does any of this apply?")).to_be_hidden()
    page.fill("#load_kind", "Centrifugal pump")
    page.keyboard.press("Escape")
    page.get_by_label("Spacer", exact=True).check()
    expect(page.locator("#shaft_gap_mm")).to_be_visible()
    expect(page.locator(".order")).to_contain_text("Spacer")
    expect(page.locator("#brake")).to_be_hidden()
    page.get_by_text("More detail").click()
    page.get_by_text("Shafts and alignment", exact=True).click()
    page.select_option("#brake", "drum")
    expect(page).to_have_url(re.compile("brake=drum"))
    expect(page.locator("#step-shafts #brake_diameter_mm")).to_be_visible()
    page.reload()
    expect(page.locator(".situations #brake")).to_have_value("drum")


def test_the_expert_switch_shows_chains_and_is_remembered(page):
    page.goto(link(GENERATING_SET) + "#order_1")
    chain = page.get_by_role("button", name="Expand into a chain").first
    expect(page.locator("#order_1")).to_be_focused()
    expect(chain).to_be_hidden()
    with page.expect_response(lambda response: "expert=yes" in response.url):
        page.get_by_label("Expert").check()
    expect(chain).to_be_visible()
    page.goto(link(PUMP))
    expect(page.get_by_role("link", name="Simulate the start")).to_be_visible()


def test_typing_into_a_clicked_preset_replaces_it(page):
    page.goto(link(PUMP) + "#starts_per_hour")
    page.click("#temperature_c")
    page.keyboard.type("60")
    expect(page.locator("#temperature_c")).to_have_value("60")


def test_on_a_phone_the_result_begins_with_the_verdict_and_the_quote(new_page):
    page = new_page(viewport=PHONE, locale="de")
    for parameters in (PUMP, {"drive_kind": "combustion-engine", "load_kind": "generator"} | SMALL_MOTOR):
        page.goto(link(parameters))
        page.click(".pinned")
        for part in ("#coupling-name", ".verdict .badge", ".result-actions .primary"):
            expect(page.locator(part)).to_be_in_viewport(ratio=1)
    page.goto(link(GENERATING_SET) + "#section-vibration")
    verdict = page.locator("#fold-vibration .stacked td:last-child").first.bounding_box()
    assert verdict["x"] + verdict["width"] <= PHONE["width"]


def test_on_a_phone_the_coupling_to_check_is_in_view_and_a_suggestion_is_tapped(new_page):
    page = new_page(viewport=PHONE, has_touch=True)
    page.goto(link(PUMP) + "#use")
    page.select_option("#use", "check")
    expect(page.locator("#coupling")).to_be_in_viewport()
    page.keyboard.type("rotex 38")
    page.get_by_role("button", name="ROTEX 38, 92 ShA T-PUR").tap()
    expect(page.locator(".verdict .role")).to_have_text("Checked coupling")


def test_the_motors_page_keeps_its_inputs_in_the_other_language(page):
    page.goto("/motors/")
    page.fill("#temperature_c", "80")
    page.get_by_label("Add the starting shock").check()
    page.get_by_role("button", name="DE", exact=True).click()
    expect(page.locator("#temperature_c")).to_have_value("80")
    expect(page.locator("[name=shock]")).to_be_checked()
