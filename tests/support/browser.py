"""Fixtures for tests in the system's Chromium."""

import os
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.conf import settings
from django.test import Client
from playwright.sync_api import Locator, sync_playwright

DESKTOP = {"width": 1366, "height": 900}
PHONE = {"width": 390, "height": 844}
CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome")
# Chromium heeds only the last list of features, so this one repeats those of Playwright's that matter here.
UNWANTED_FEATURES = (
    "AimEnabled AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose HttpsUpgrades LensOverlay "
    "HttpsFirstBalancedModeAutoEnable MediaRouter NetworkTimeServiceQuerying OptimizationHints PaintHolding "
    "PreconnectToSearch "
    # The window's own toolbar and pop-ups, and spare renderers, took a third of each test's time.
    "InitialWebUI PreloadTopChromeWebUI WebUIOmniboxAimPopup WebUIOmniboxFullPopup WebUIOmniboxPopup "
    "WebUIReloadButton SpareRendererForSitePerProcess RenderDocument"
)
ARGUMENTS = ["--disable-gpu", "--disable-quic", f"--disable-features={UNWANTED_FEATURES.replace(' ', ',')}"]


def _click_and_wait_for_the_page(locator, click=Locator.click, **options):
    """Playwright goes on once a link's page has begun to arrive, which may be before its scripts."""
    click(locator, **options)
    locator.page.wait_for_load_state()


@pytest.fixture(scope="session")
def browser():
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, CHROMIUM_NAMES)), None)
    if not path:
        pytest.skip("needs Chromium: `apt-get install chromium`, or set CHROMIUM to its path")
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        # Playwright keeps an event loop in this thread, which Django mistakes for asynchronous code.
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        patch.setattr(Locator, "click", _click_and_wait_for_the_page)
        chromium = playwright.chromium.launch(executable_path=path, args=ARGUMENTS)
        yield chromium
        chromium.close()


@pytest.fixture
def site(live_server, transactional_db):
    """The base URL, without a closing slash, of a live server on the test database."""
    return live_server.url


@pytest.fixture
def new_page(browser, site):
    """Open pages with cookies of their own: ``new_page(user=..., locale="de", viewport=PHONE, ...)``.

    The test fails if any of them violates the Content-Security-Policy or throws in a script.
    """
    contexts, problems = [], []

    def note_violation(message):
        if "Content Security Policy" in message.text:
            problems.append(message.text)

    def open_page(user=None, **options):
        context = browser.new_context(**{"base_url": site, "viewport": DESKTOP, "locale": "en-GB", **options})
        contexts.append(context)
        context.set_default_timeout(20_000)
        context.on("console", note_violation)
        context.on("weberror", lambda failure: problems.append(str(failure.error)))
        if user:
            client = Client()
            client.force_login(user)
            name = settings.SESSION_COOKIE_NAME
            context.add_cookies([{"name": name, "value": client.cookies[name].value, "url": site}])
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    assert not problems


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture(scope="session")
def assert_accessible():
    """Fail on a serious or critical finding of axe-core in the page as it stands."""
    axe = Axe()

    def check(page):
        # Without preload, axe does not fetch the style sheets into inline ones, which the policy forbids.
        results = axe.run(page, options={"resultTypes": ["violations"], "preload": False})
        findings = [
            f"{violation['id']}: {node['html'][:200]}: {node.get('failureSummary')}"
            for violation in results.response["violations"]
            if violation["impact"] in {"serious", "critical"}
            for node in violation["nodes"]
        ]
        assert not findings, "\n".join(findings)

    return check
