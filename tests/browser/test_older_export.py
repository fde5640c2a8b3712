"""Two maintainers: one imports an export in which the other has since corrected a figure."""

from django.contrib.auth.models import Group
from playwright.sync_api import expect

from catalogue.apps import MAINTAINERS
from catalogue.exchange.exporter import export_csv_files
from catalogue.models import Range, Rating, change_set


def test_both_values_are_shown_and_the_chosen_one_is_saved(
    new_page, django_user_model, assert_accessible, tmp_path
):
    first, second = (
        django_user_model.objects.create_user(name, is_staff=True) for name in ("first", "second")
    )
    first.groups.add(Group.objects.get(name=MAINTAINERS))
    exported = export_csv_files(Range.objects.get(key="rotex"))["ratings.csv"]
    (tmp_path / "ratings.csv").write_bytes(exported.replace(b"90,92-sha-t-pur,2400", b"90,92-sha-t-pur,2350"))
    rating = Rating.objects.filter(range__key="rotex", size__size="90", element__key="92-sha-t-pur")
    with change_set("form", second):
        rating.update(t_kn_nm=2300, t_kmax_nm=4600)

    page = new_page(user=first)
    page.goto("/admin/catalogue/import/")
    page.get_by_label("Workbook or CSV files").set_input_files(tmp_path / "ratings.csv")
    page.get_by_role("button", name="Show the preview").click()
    expect(page.get_by_label("Keep the stored value: 4600 (second")).to_be_checked()
    assert_accessible(page)
    page.get_by_label("Take the file’s value: 2350").check()
    page.get_by_role("button", name="Renew the preview").click()
    page.get_by_role("button", name="Confirm the import").click()
    expect(page.get_by_text("changed: 1")).to_be_visible()
    assert rating.values_list("t_kn_nm", "t_kmax_nm").get() == (2350, 4600)
