"""Whatever happens to an htmx request, no page passes old content off as current."""

import re

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from tests.support.links import SMALL_MOTOR, link

NEW_TABLE = re.compile(r"/motors/\?")
STEP = re.compile(r"/step/")
FAILURES = {
    "lost": (lambda route: route.abort(), "does not answer"),
    "a proxy's page": (lambda route: route.fulfill(status=502, body="<h1>Gateway</h1>"), "does not answer"),
    "our own": (
        lambda route: route.fulfill(
            status=503, body='<p class="notice">Away</p>', headers={"Retry-After": "1"}
        ),
        "Away",
    ),
}


@pytest.fixture
def page(page):
    page.clock.install()
    return page


@pytest.mark.parametrize(("fail", "told"), FAILURES.values(), ids=FAILURES)
def test_the_motor_table_is_marked_out_of_date_and_then_catches_up(page, fail, told):
    page.goto("/motors/?temperature_c=x")
    page.route(NEW_TABLE, fail)
    page.fill("#temperature_c", "80")
    expect(page.locator("#unreachable")).to_contain_text(told)
    expect(page.locator("#motor-table")).to_have_attribute("inert", "")
    expect(page.locator("#motor-table")).to_have_css("opacity", "0.35")
    page.unroute(NEW_TABLE)
    page.clock.run_for(3000)
    expect(page.locator("#motor-table a").first).to_have_attribute("href", re.compile("temperature_c=80"))
    expect(page.locator("#unreachable")).to_have_count(0)
    expect(page.locator("#motor-table")).to_have_css("opacity", "1")


def test_a_refusal_that_would_only_repeat_is_not_tried_again(page):
    page.goto(link(SMALL_MOTOR))
    sent = []
    page.route(re.compile("power_kw=55"), lambda route: sent.append(route.fulfill(status=414, body="Long")))
    page.fill("#power_kw", "55")
    expect(page.locator("#unreachable")).to_contain_text("was refused")
    expect(page.locator("#result")).to_have_class(re.compile("stale"))
    page.clock.run_for(10_000)
    page.fill("#power_kw", "22")
    expect(page.locator("#unreachable")).to_be_hidden()
    assert len(sent) == 1


def test_a_list_whose_sign_in_has_run_out_leads_to_the_sign_in_and_back(new_page, admin_user, monkeypatch):
    monkeypatch.setattr("selection.motor_lists.runs.advance", lambda *_: None)
    page = new_page(user=admin_user)
    page.clock.install()
    page.route(STEP, lambda route: route.abort())
    page.goto("/motor-lists/")
    motors = {"name": "motors.csv", "mimeType": "text/csv", "buffer": b"power_kw,speed_rpm\n22,1470\n"}
    page.locator("input[type=file]").set_input_files(motors)
    page.locator("form:has(input[type=file]) button").click()
    page.locator("button[name=start]").click()
    expect(page.locator("#unreachable")).to_be_visible()
    progress_page = page.url

    Session.objects.all().delete()
    page.unroute(STEP)
    page.clock.run_for(5000)
    expect(page).to_have_url(re.compile("/sign-in/"))
    expect(page.locator("#progress")).to_have_count(0)
    page.get_by_label("Username").fill("admin")
    page.get_by_label("Password").fill("password")
    page.keyboard.press("Enter")
    expect(page).to_have_url(progress_page)


@pytest.mark.parametrize("script", ["htmx", "requests.js", "sizing.js"])
def test_what_is_typed_before_the_scripts_have_come_is_calculated(new_page, script):
    page, held = new_page(), []
    page.route(re.compile(f"/static/.*{script}"), lambda route: held.append(route))
    page.goto("/?power_kw=22&speed_rpm=1470", wait_until="commit")
    page.fill("#power_kw", "160")
    expect(page.locator("#coupling-name")).to_contain_text("ROTEX 55")
    for route in held:
        route.continue_()
    expect(page.locator("#coupling-name")).to_contain_text("ROTEX 90")


def test_a_form_that_nobody_touched_sends_nothing(new_page):
    page, sent = new_page(), []
    page.on("request", lambda request: "hx-request" in request.headers and sent.append(request.url))
    for address in ("/?motor=180L-4-22&load_kind=piston-pump&order_1=2", "/motors/", "/replace/?q=rotex"):
        page.goto(address)
        page.wait_for_timeout(400)
    assert sent == []
