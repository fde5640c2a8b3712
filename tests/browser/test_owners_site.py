"""The documented snippet, on a second site on loopback."""

import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from playwright.sync_api import expect

DOCS = Path(__file__).parents[2] / "docs" / "embedding.md"
CALL = """site => fetch(`${site}/api/v1/select`, {
  method: "POST", headers: {"Content-Type": "application/json"},
  body: JSON.stringify({drive: {power_kw: 22, speed_rpm: 1470}}),
}).then(answer => answer.status, () => "refused")"""
FITS = "() => innerHeight > 300 && Math.abs(document.documentElement.offsetHeight - innerHeight) <= 1"


@pytest.fixture
def owner(site, tmp_path):
    """At 127.0.0.1, which is a third party to the site at localhost."""
    snippet = re.search(r"```html\n(.*?)```", DOCS.read_text(), re.DOTALL)[1]
    snippet = snippet.replace("https://couplings.example.org", site).replace("/embed/en/", "/embed/de/")
    (tmp_path / "index.html").write_text(f"<!doctype html><h1>The owner</h1>{snippet}")
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path)
    ) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_the_frame_sizes_without_cookies_and_enquires_in_a_tab(page, site, owner, settings):
    settings.EMBED_ORIGINS = [owner]
    page.goto(owner)
    frame = page.frames[1]
    expect(frame.locator(".site-header")).to_have_count(0)
    frame.locator(".examples a").first.click()
    expect(frame.locator("#coupling-name")).to_contain_text("ROTEX 38")
    frame.locator("#units [value=us]").click()
    expect(frame.locator("#units [value=us]")).to_have_attribute("aria-pressed", "true")
    frame.wait_for_load_state()
    frame.locator("#power_kw").fill("10")
    frame.wait_for_url(re.compile(r"/embed/de/\?.*power_kw=10"))
    heights = []
    for _ in range(3):
        frame.wait_for_function(FITS)
        heights.append(frame.evaluate("innerHeight"))
        frame.locator("#open-checks").click()
    assert heights[0] == heights[2] < heights[1]
    assert page.context.cookies() == []
    with page.context.expect_page() as opened:
        frame.locator(".result-actions .primary").click()
    expect(opened.value.locator("h1")).to_have_text("Anfrage stellen")
    assert page.evaluate(CALL, site) == 200


def test_a_site_that_is_not_named_gets_neither(browser, site, owner, settings):
    settings.EMBED_ORIGINS = ["https://www.example.org"]
    with browser.new_context() as context:  # The usual page fails its test on a refusal by the policy.
        page = context.new_page()
        page.goto(owner)
        assert (page.frames[1].locator("#duty").count(), page.evaluate(CALL, site)) == (0, "refused")
