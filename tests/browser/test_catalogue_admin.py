import pytest
from django.urls import reverse
from playwright.sync_api import expect

from catalogue.models import ApplicationFactor, ChangeSet, Rating, TemperatureFactor
from tests.support.admin_pages import address, latest_change, new_maintainer, range_, rating
from tests.support.browser import DESKTOP, PHONE

pytestmark = pytest.mark.usefixtures("small_catalogue")

RATED_TORQUE = "90 · 92 ShA T-PUR: Nenndrehmoment TKN (Nm)"


def test_a_maintainer_slips_in_the_grid_confirms_and_reverts_in_german_without_javascript(new_page):
    page = new_page(user=new_maintainer(), java_script_enabled=False)
    page.goto("/admin/")
    page.get_by_role("button", name="DE", exact=True).click()
    page.get_by_role("link", name="ROTEX", exact=True).click()
    page.get_by_role("link", name="Kennwerte").click()
    page.get_by_label(RATED_TORQUE, exact=True).fill("240,5")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("Ist das Komma verrutscht?")
    assert rating().t_kn_nm == 2400
    page.get_by_label("Ich habe sie verglichen").check()
    with page.expect_navigation():
        page.get_by_role("button", name="Speichern").first.click()
    assert rating().t_kn_nm == 240.5
    page.get_by_role("link", name="Änderung ansehen oder zurücknehmen").click()
    page.get_by_role("link", name="Diese Änderung zurücknehmen").click()
    page.get_by_role("button", name="Jetzt zurücknehmen").click()
    expect(page.locator(".changes .new")).to_have_text("2400")
    assert rating().t_kn_nm == 2400


def test_the_second_of_two_editors_is_told(new_page, assert_accessible):
    first, second = (new_page(user=new_maintainer(name)) for name in ("first", "second"))
    for page in (first, second):
        page.goto(address(rating()))
    for page, torque in ((first, "2450"), (second, "2500")):
        page.get_by_label("Rated torque").fill(torque)
        with page.expect_navigation():
            page.get_by_role("button", name="Save", exact=True).click()
    expect(second.get_by_role("alert")).to_contain_text("2450")
    assert_accessible(second)
    assert rating().t_kn_nm == 2450


@pytest.mark.parametrize(
    "setting",
    [{"viewport": DESKTOP}, {"viewport": PHONE, "locale": "de", "color_scheme": "dark"}],
    ids=["desktop", "german phone in the dark"],
)
def test_the_admin_and_the_reference_pages_are_accessible_and_fit(new_page, assert_accessible, setting):
    page, small = new_page(user=new_maintainer(), **setting), range_("bowex-hew-compact")
    small.sizes.update(discontinued=True)
    for each in [
        "/admin/",
        address(small),
        address(small, "table", "ratings"),
        address(small, "table", "elements"),
        address(Rating, "changelist") + f"?range__id__exact={small.pk}",
        address(TemperatureFactor, "table", "pur"),
        address(ChangeSet, "changelist"),
        address(latest_change(), "revert"),
        reverse("admin:catalogue_coverage"),
        reverse("admin:catalogue_makers"),
        address(ApplicationFactor, "changelist"),
        small.get_absolute_url(),
        range_("radex-nc").get_absolute_url(),
        *(reverse(f"catalogue:{name}") for name in ("index", "factors", "machines", "method")),
    ]:
        assert page.goto(each).ok, each
        assert page.evaluate("document.documentElement.scrollWidth") <= setting["viewport"]["width"], each
        assert_accessible(page)
