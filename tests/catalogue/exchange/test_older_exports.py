"""An import applies what its user changed in the file, and puts nothing back unasked."""

import io
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.urls import reverse

from catalogue.exchange.exporter import export_csv_files
from catalogue.exchange.importer import import_files, preview_files
from catalogue.exchange.plan import Answers
from catalogue.models import Range, Rating, Size
from tests.support.tables import csv_files

pytestmark = pytest.mark.django_db


def rating(size):
    return Rating.objects.filter(range__key="rotex", size__size=size, element__key="92-sha-t-pur")


def torques():
    return rating("75").get().t_kn_nm, rating("90").get().t_kn_nm


@pytest.fixture
def exported():
    files = export_csv_files(Range.objects.get(key="rotex"))
    return {name: files[f"{name}.csv"].decode() for name in ("sizes", "ratings")}


def edited(exported, size, torque):
    return re.sub(rf"(rotex,{size},92-sha-t-pur),\d+", rf"\1,{torque}", exported["ratings"])


def test_a_colleague_s_correction_stays_beside_the_file_s_own_change(exported):
    rating("90").update(t_kn_nm=2300)
    plan = import_files(csv_files(ratings=edited(exported, 75, 1300)))
    assert torques() == (1300, 2300)
    assert [(each.stored, each.in_file, each.is_edited) for each in plan.conflicts] == [
        ("2300", "2400", False)
    ]


def test_another_cell_of_the_same_row_is_no_conflict_to_answer(exported):
    rating("90").update(t_kmax_nm=4700)
    import_files(csv_files(ratings=edited(exported, 90, 2350)))
    assert rating("90").values_list("t_kn_nm", "t_kmax_nm").get() == (2350, 4700)


def test_an_export_without_marks_puts_nothing_back_either(exported):
    rating("90").update(t_kn_nm=2300)
    old = re.sub(r",[^,\n]*\n", "\n", edited(exported, 75, 1300))
    import_files(csv_files(ratings=old, format="format_version\n2"))
    assert torques() == (1300, 2300)


def test_a_sheet_that_someone_wrote_is_applied_with_a_warning():
    rating("90").update(t_kn_nm=2300)
    plan = import_files(csv_files(ratings="range,size,element,t_kn_nm\nrotex,90,92-sha-t-pur,2400"))
    assert torques() == (1280, 2400) and "puts back a value" in plan.doubts[0]


def test_a_deleted_size_stays_deleted_with_its_ratings_unless_it_is_asked_for(exported):
    Size.objects.filter(range__key="rotex", size="90").delete()
    plan = import_files(csv_files(**exported))
    assert (plan.findings.errors, plan.changes_anything, len(plan.conflicts)) == ([], False, 1)
    import_files(csv_files(**exported), answers=Answers(rest=True))
    assert torques() == (1280, 2400)


def test_the_same_user_goes_on_in_the_same_file(exported, admin_user):
    for torque in (2350, 2360, 2400):
        plan = import_files(csv_files(ratings=edited(exported, 90, torque)), user=admin_user)
        assert (plan.conflicts, torques()) == ([], (1280, torque))


def test_the_command_stops_where_both_changed_a_value(exported, tmp_path):
    rating("90").update(t_kn_nm=2300)
    (path := tmp_path / "ratings.csv").write_text(edited(exported, 90, 2350))
    errors = io.StringIO()
    with pytest.raises(CommandError):
        call_command("import_catalogue", path, stderr=errors)
    assert "is now “2300”, and the file has “2350”" in errors.getvalue()
    for flag, torque in (("--keep-newer", 2300), ("--overwrite-newer", 2350)):
        call_command("import_catalogue", path, flag, stderr=errors)
        assert torques() == (1280, torque)


def test_the_admin_shows_both_values_and_applies_only_a_previewed_answer(exported, client, maintainer):
    rating("90").update(t_kn_nm=2300)
    file = SimpleUploadedFile("ratings.csv", edited(exported, 90, 2350).encode())
    page = client.post(reverse("admin:catalogue_import"), {"file": file}, follow=True)
    assert "<strong>2300</strong>" in page.text and "<strong>2350</strong>" in page.text
    assert "Confirm the import" not in page.text
    plan = page.context["plan"]
    answer = {"revision": plan.revision_token, f"use-{plan.conflicts[0].token}": "file"}
    page = client.post(page.request["PATH_INFO"], answer, follow=True)
    assert torques() == (1280, 2300) and "<del>2300</del> → <ins>2350</ins>" in page.text
    client.post(page.redirect_chain[-1][0], answer)
    assert torques() == (1280, 2350)


def test_a_figure_changed_tenfold_is_flagged_even_with_all_its_neighbours():
    rows = Rating.objects.filter(range__key="rotex").values_list(
        "size__size", "element__key", "t_kmax_nm", "t_kn_nm"
    )
    lines = "".join(
        f"rotex,{size},{key},{10 * (most or rated):g},{10 * rated:g}\n" for size, key, most, rated in rows
    )
    plan = preview_files(csv_files(ratings=f"range,size,element,t_kmax_nm,t_kn_nm\n{lines}"))
    assert any("24\u202f000 is far from the stored 2400" in doubt for doubt in plan.doubts)


@pytest.mark.parametrize("name", ["32", "Special"])
def test_a_new_size_without_a_position_goes_where_it_belongs(name):
    ratings = f"range,size,element,t_kn_nm,source\nrotex,{name},92-sha-t-pur,130,ktr-din740"
    plan = import_files(csv_files(sizes=f"range,size\nrotex,{name}", ratings=ratings))
    assert plan.findings.errors == []
    names = list(Size.objects.filter(range__key="rotex").values_list("size", flat=True))
    assert names[names.index("28") :][:3] == ["28", name, "38"]


def test_a_column_of_the_user_s_own_is_named_and_a_misspelt_one_refused():
    row = "\nrotex,90,92-sha-t-pur,2350,checked"
    plan = import_files(csv_files(ratings=f"range,size,element,Nenndrehmoment [Nm],Remarks{row}"))
    assert torques() == (1280, 2350) and "“Remarks” is not used" in plan.findings.remarks[0].cause
    plan = import_files(csv_files(ratings=f"range,size,element,t_kamx_nm,Remarks{row}"))
    assert "Did you mean t_kmax_nm?" in plan.findings.errors[0].cause


def test_a_maker_in_other_letters_is_no_second_maker():
    import_files(csv_files(ranges="key,name,maker,source\nnew,New,ktr,ktr-din740"))
    assert Range.objects.get(key="new").maker == "KTR"
