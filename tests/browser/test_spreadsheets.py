"""Spreadsheets in a real browser: a maintainer's import, and a sales engineer's motor list."""

import re

import pytest
from django.contrib.auth.models import Group
from openpyxl import load_workbook
from playwright.sync_api import expect

from catalogue.apps import MAINTAINERS
from selection.motor_lists import views
from selection.sales.apps import SALES_ENGINEERS
from tests.support.browser import PHONE
from tests.support.tables import GERMAN_RANGE, workbook
from tests.support.workbooks import Page, struck, with_unit, xls

DUTY = "/?power_kw=160&speed_rpm=1485&drive_shaft_mm=80"


@pytest.fixture
def member_of(django_user_model, site):
    def create(group):
        user = django_user_model.objects.create_user("member", is_staff=group == MAINTAINERS)
        user.groups.add(Group.objects.get(name=group))
        return user

    return create


def fits_the_screen(page):
    return page.locator("html").evaluate("html => html.scrollWidth <= html.clientWidth")


def test_a_range_from_a_german_workbook_is_tried_as_a_draft_published_and_then_offered(
    new_page, member_of, assert_accessible, tmp_path
):
    (tmp_path / "Musterflex.xlsx").write_bytes(workbook(GERMAN_RANGE))
    maintainer, visitor = new_page(user=member_of(MAINTAINERS)), new_page()

    maintainer.goto("/admin/")
    maintainer.get_by_role("link", name="Import").first.click()
    assert_accessible(maintainer)
    maintainer.get_by_label("Workbook or CSV files").set_input_files(tmp_path / "Musterflex.xlsx")
    maintainer.get_by_role("button", name="Show the preview").click()
    expect(maintainer.get_by_role("row", name="musterflex · 90 · gruen")).to_contain_text("t_kn_nm 2600")
    assert_accessible(maintainer)
    maintainer.get_by_role("button", name="Confirm the import").click()
    expect(maintainer.get_by_text("Rows added: 9")).to_be_visible()

    visitor.goto(DUTY)
    expect(visitor.get_by_role("heading", name="ROTEX").first).to_be_visible()
    assert "MUSTERFLEX" not in visitor.content()
    maintainer.goto(f"{DUTY}&drafts=1&range=musterflex")
    expect(maintainer.get_by_role("heading", name="MUSTERFLEX 90")).to_be_visible()

    maintainer.goto("/admin/catalogue/range/")
    maintainer.get_by_role("row", name="MUSTERFLEX").get_by_role("checkbox").check()
    maintainer.locator("select[name=action]").select_option("publish")
    maintainer.locator("button[name=index]").click()
    expect(maintainer.locator(".messagelist .success")).to_be_visible()

    visitor.reload()
    expect(visitor.get_by_role("heading", name="MUSTERFLEX 90")).to_be_visible()


def test_a_motor_list_is_corrected_resumed_after_a_reload_and_downloaded(
    new_page, member_of, assert_accessible, tmp_path, monkeypatch
):
    monkeypatch.setattr(views, "SECONDS_PER_STEP", 0)
    rows = "".join(f"Lüfter {number};{number},5;1.450;104\n" for number in range(1, 351))
    (tmp_path / "Motoren.csv").write_bytes(f"Pos.;Leistung [kW];Drehzahl;Temperatur\n{rows}".encode("cp1252"))
    page = new_page(user=member_of(SALES_ENGINEERS), viewport=PHONE)

    def check_page():
        assert_accessible(page)
        assert fits_the_screen(page)

    page.goto("/motor-lists/")
    check_page()
    page.get_by_label("Motor list", exact=True).set_input_files(tmp_path / "Motoren.csv")
    page.get_by_role("button", name="Show the preview").click()
    page.get_by_label("Unit of “Temperatur”").select_option("°F")
    check_page()

    page.route("**/step/", lambda route: route.fulfill(status=503))
    page.get_by_role("button", name="Size all 350 rows").click()
    expect(page.get_by_text("100 of 350 rows are sized.")).to_be_visible()
    check_page()
    page.unroute("**/step/")
    page.reload()
    expect(page.get_by_text("Suitable: 350")).to_be_visible()

    with page.expect_download() as download:
        page.get_by_role("link", name="Download as workbook").click()
    download.value.save_as(tmp_path / "results.xlsx")
    assert load_workbook(tmp_path / "results.xlsx").worksheets[0].max_row == 351
    check_page()
    link = page.get_by_role("row", name="Lüfter 75").get_by_role("link")
    coupling = link.inner_text()
    link.click()
    expect(page.get_by_role("heading", name=coupling)).to_be_visible()


def test_a_plant_s_list_is_confirmed_corrected_on_the_sizing_page_and_put_into_a_project(
    new_page, member_of, assert_accessible, tmp_path
):
    rows = [
        [
            "Motor Tag No.",
            "Rating (KW)",
            "Full Load RPM",
            "Frame Size",
            "Driven machine",
            "Breakdown torque",
            "Make",
        ],
        ["Area 1"],
        ["76PM001A", 22, 1470, "180L", "Pump", 280, "ABB"],
        ["76KM002", with_unit(20, "hp"), "4-pole", "254TC", "Package unit", 250, "WEG"],
        struck("76PM003", 11, 1460, "160M", "Pump", 260, "ABB"),
        ["76CM004", "2 x 15 kW", 1460, "500L2A", "Belt conveyor", 240, "ABB"],
    ]
    (tmp_path / "plant.xls").write_bytes(xls(Page(rows)))
    page = new_page(user=member_of(SALES_ENGINEERS), viewport=PHONE)

    def click(role, name):
        assert_accessible(page)
        assert fits_the_screen(page)
        page.get_by_role(role, name=name).click()

    page.goto("/motor-lists/")
    page.get_by_label("Motor list", exact=True).set_input_files(tmp_path / "plant.xls")
    click("button", "Show the preview")
    page.get_by_label("Size without “Breakdown torque”").check()
    page.get_by_label("Meaning of “Package unit”").select_option("fan")
    click("button", "Size all 3 rows")
    expect(page.get_by_text("Suitable: 2")).to_be_visible()
    click("link", "ROTEX 38")
    page.get_by_label("Power", exact=True).fill("30")
    expect(page.get_by_role("link", name="Update the list")).to_have_attribute(
        "href", re.compile("power_kw=30")
    )
    click("link", "Update the list")
    click("button", "Update the list")
    expect(page.get_by_role("row", name="76PM001A")).to_contain_text("Corrected on the sizing page")
    click("link", "Put into a project")
    page.get_by_label("Customer").fill("Werk 2")
    page.get_by_label("Project").fill("Pumps")
    click("button", "Put into a project")
    expect(page.get_by_text("Positions added: 2.")).to_be_visible()
