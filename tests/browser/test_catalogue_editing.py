"""Working in the admin as one does in a spreadsheet, with the browser's real clipboard."""

import pytest
from playwright.sync_api import expect

from catalogue.models import Range
from tests.support.admin_pages import address, new_maintainer, range_, rating

pytestmark = pytest.mark.usefixtures("small_catalogue")


@pytest.fixture
def page(new_page):
    return new_page(user=new_maintainer(), permissions=["clipboard-read", "clipboard-write"])


def paste(page, cell, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    cell.focus()
    page.keyboard.press("Control+V")


def save(page, name="Save"):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).first.click()


def torque(page, size):
    return page.get_by_label(f"{size} · 92 ShA T-PUR: Rated torque TKN (Nm)", exact=True)


def test_a_block_from_excel_fills_the_grid_can_be_undone_and_is_saved(page):
    page.goto(address(range_(), "table", "ratings"))
    paste(page, torque(page, "38"), "1\t2\r\n3\t4\r\n")
    expect(torque(page, "42")).to_have_value("3")
    page.get_by_role("button", name="Undo the paste").click()
    expect(torque(page, "42")).to_have_value("265")
    paste(page, torque(page, "38"), "195,5\t390\r\n270\t\r\n")
    expect(page.locator("#pasted")).to_contain_text("not saved yet: 4.")
    save(page)
    assert [(rating(size).t_kn_nm, rating(size).t_kmax_nm) for size in ("38", "42")] == [
        (195.5, 390),
        (270, None),
    ]


def test_a_block_adds_lines_sets_lists_and_ticks_and_names_what_it_left_out(page, assert_accessible):
    buckle = range_("buckle")
    page.goto(address(buckle, "table", "sizes"))
    names = ['1/2"', *(f"B{number}" for number in range(2, 14))]
    paste(page, page.locator("[name=new1-size]"), "\n".join(names))
    paste(page, page.locator("[name=new12-discontinued]"), "no\nja" + "\t" * 9 + "beyond")
    expect(page.locator("#pasted")).to_contain_text("no cell for them: beyond.")
    assert_accessible(page)
    save(page)
    assert [(size.size, size.discontinued) for size in buckle.sizes.all()] == [
        (name, name == "B13") for name in names
    ]

    page.goto(address(buckle, "table", "misalignment"))
    paste(page, page.locator("[name=new1-size]"), 'B2\tnbr\t1500\n"b3"\tECO\t1800\nB99\n')
    expect(page.locator("#pasted")).to_contain_text("choices: B99.")
    save(page)
    assert [row.full_name() for row in buckle.misalignments.all()] == [
        f"{buckle} · B2 · NBR · 1500",
        f"{buckle} · B3 · ECO · 1800",
    ]


def test_leaving_asks_only_while_edits_are_unsaved(page):
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))

    def is_asked_on_leaving():
        here, count = page.url, len(asked)
        page.locator("h1").click()
        page.locator(".site-nav").get_by_role("link", name="History").click()
        page.wait_for_load_state()
        assert (page.url == here) == (len(asked) > count)
        return page.url == here

    for editor, cell in [
        (address(range_(), "table", "ratings"), torque(page, "38")),
        (address(rating("38")), page.get_by_label("Rated torque")),
    ]:
        page.goto(editor)
        cell.fill("19")
        cell.fill("190")
        assert not is_asked_on_leaving()
        page.goto(editor)
        cell.fill("19")
        assert is_asked_on_leaving()
        save(page)
        expect(page.get_by_role("alert")).to_contain_text("Has the decimal point slipped?")
        assert is_asked_on_leaving()
        cell.fill("190")
        save(page)
        assert not is_asked_on_leaving()
    assert asked == ["beforeunload"] * 4


def test_a_range_of_three_sizes_takes_one_form_and_four_fields(page, assert_accessible):
    page.goto(address(Range, "add"))
    assert page.locator("#range_form :is(input[type=text], select, textarea):visible").count() <= 10
    for label, text in [("Name:", "Flexo"), ("Maker", "Acme"), ("Or a new source", "Couplings 2026")]:
        page.get_by_label(label).first.fill(text)
    paste(
        page,
        page.get_by_label("Catalogue table"),
        "Size\tTKN\tn\r\n1\t50\t9000\r\n2\t90\t8000\r\n3\t200\t7000\r\n",
    )
    save(page)
    page.get_by_label("n", exact=True).select_option("rating.n_max_rpm")
    assert_accessible(page)
    for _time in range(2):  # the changed column is shown first
        save(page, "Save these rows")
    expect(page.get_by_label("3 · Standard: Rated torque")).to_have_value("200")
    assert rating("3", "standard", "flexo").n_max_rpm == 7000


def test_a_source_is_added_without_leaving_a_rows_form(page):
    page.goto(address(rating()))
    page.get_by_label("Rated torque").fill("2450")
    with page.expect_popup() as opened:
        page.locator("#add_id_source").click()
    popup = opened.value
    popup.get_by_label("Title").fill("Errata 2026")
    assert popup.locator("[name=id]").count() == 0
    with popup.expect_event("close"):
        popup.get_by_label("Title").press("Enter", no_wait_after=True)
    save(page)
    assert (rating().t_kn_nm, rating().source.key) == (2450, "errata-2026")
