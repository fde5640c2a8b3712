import csv
import datetime
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.exchange.importer import CatalogueMoved, import_files, preview_files
from catalogue.exchange.plan import Deletion, Plan
from catalogue.exchange.shipped import SHIPPED_FOLDER, load_shipped_catalogue
from catalogue.models import TABLES, ChangeSet, Flange, Hub, Range, Rating, Size, TemperatureFactor
from catalogue.revision import current_revision
from couplingsite.spreadsheets.reader import File, files_at
from tests.support.tables import GERMAN_RANGE, csv_files, stored_rows, workbook

pytestmark = pytest.mark.django_db

RATING = "range;size;element;{}\nrotex;90;92-sha-t-pur;{}\n"


def rotex_90():
    return Rating.objects.get(range__key="rotex", size__size="90", element__key="92-sha-t-pur")


def imported(deletion=Deletion.NONE, **tables):
    plan = import_files(csv_files(**tables), deletion)
    assert plan.findings.errors == []
    return plan


def refused(deletion=Deletion.NONE, **tables):
    revision = current_revision()
    errors = import_files(csv_files(**tables), deletion).findings.errors
    assert current_revision() == revision
    return "\n".join(map(str, errors))


def test_the_shipped_files_pass_every_rule_and_give_the_rows_that_are_loaded(empty_the_catalogue):
    loaded = {name: len(rows) for name, rows in stored_rows().items()}
    empty_the_catalogue()
    assert import_files(files_at(SHIPPED_FOLDER)).findings.errors == []
    assert {name: len(rows) for name, rows in stored_rows().items()} == loaded
    assert (Range.objects.count(), Rating.objects.count()) == (33, 780)


def test_importing_what_is_stored_leaves_no_trace():
    revision = current_revision()
    plan = import_files(files_at(SHIPPED_FOLDER), Deletion.ALL)
    assert (plan.findings.errors, plan.changes_anything, current_revision()) == ([], False, revision)


def test_a_later_start_brings_nothing_back():
    Range.objects.filter(key="poly").delete()
    Rating.objects.filter(pk=rotex_90().pk).update(t_kn_nm=2000)
    before = stored_rows()
    assert not load_shipped_catalogue()
    assert stored_rows() == before


NAMES = {"size", "part", "flange", "frame", "edition", "bush", "code", "also_known_as"}


def in_german(text, column):
    try:
        float(text)
    except ValueError:
        return {"yes": "ja", "no": "Nein", "": "–"}.get(text, text)
    whole, _, decimals = text.partition(".")
    if "e" in text or column in NAMES:
        return text.upper().replace(".", ",")
    return f"{whole if whole == '-0' else f'{int(whole):,}'.replace(',', '.')},{decimals}".rstrip(",")


@pytest.mark.parametrize(("encoding", "separator"), [("cp1252", ";"), ("utf-16", "\t"), ("utf-8-sig", ",")])
def test_the_whole_catalogue_as_german_excel_saves_it_is_the_same_catalogue(encoding, separator):
    files = []
    for file in (file for file in files_at(SHIPPED_FOLDER) if "#" not in file.name):
        header, *rows = csv.reader(io.StringIO(file.content.decode()))
        lines = [["Katalog, Stand 2026"], [], [f" {name.upper()} " for name in reversed(header)]]
        lines += [list(map(in_german, row, header))[::-1] for row in rows] + [[""] * len(header)]
        text = io.StringIO()
        csv.writer(text, delimiter=separator).writerows(lines)
        files.append(File(file.name, text.getvalue().encode(encoding)))
    plan = import_files(files, Deletion.ALL)
    assert [change.differences for table in plan.concerned for change in table.changed] == []
    assert (plan.findings.errors, plan.changes_anything) == ([], False)


def test_a_new_range_comes_in_from_a_german_workbook_as_one_change(admin_user):
    plan = import_files([File("muster.xlsx", workbook(GERMAN_RANGE))], user=admin_user)
    assert plan.findings.errors == []
    ratings = Rating.objects.filter(range__key="musterflex", range__draft=True, range__fail_safe=True)
    assert list(ratings.values_list("size__size", "t_kn_nm", "t_kmax_nm", "t_kw_nm", "n_max_rpm")) == [
        ("60", 620.5, 1240, None, 6000),
        ("90", 2600, 7800, None, 4000),
    ]
    assert plan.saved == ChangeSet.objects.first()
    assert (plan.saved.user, plan.saved.kind, plan.saved.added) == (admin_user, "import", 9)


def test_a_column_that_is_left_out_keeps_its_values_and_an_empty_cell_clears_one():
    imported(ratings=RATING.format("t_kn_nm;t_kw_nm", "2300;"))
    rating = rotex_90()
    assert (rating.t_kn_nm, rating.t_kw_nm, rating.t_kmax_nm) == (2300, None, 4800)
    assert [record.t_kn_nm for record in rating.history.all()] == [2300, 2400]
    assert Rating.objects.count() == 780


def test_a_new_range_without_a_draft_column_is_live_and_a_draft_stays_one():
    Range.objects.filter(key="poly").update(draft=True)
    imported(ranges="key,name,source\nnew,New,a318\npoly,Poly,a318")
    assert list(Range.objects.filter(draft=True).values_list("key", flat=True)) == ["poly"]


def test_a_new_size_without_a_position_follows_the_others():
    imported(sizes="range,size\nrotex,200")
    assert Size.objects.filter(range__key="rotex").last().size == "200"


def test_keys_match_whatever_their_case_and_with_empty_parts():
    plan = imported(
        hubs="range;size;part;material;mass_kg\nROTEX;90,0;1;gjl;9,5\nbowex-hew-compact;42–130;1;-;1,5",
        flanges="range;size;element;flange;inertia_kgm2\nmonolastic;22;;11,50;0,5",
    )
    assert plan.counts == {"added": 1, "changed": 2, "deleted": 0}
    assert Hub.objects.get(mass_kg=9.5, size__size="90").material.key == "GJL"
    assert Flange.objects.get(size__size="22", inertia_kgm2=0.5).flange == "11.5"


@pytest.mark.parametrize(
    ("columns", "values", "torque"),
    [
        ("t_kn_nm;twist_t_kn_deg", "2.300;3,2", 2300),
        ("t_kn_nm;twist_t_kn_deg", "2,300;3.2", 2300),
        ("t_kn_nm;twist_t_kn_deg", "2,300;3,2", 2.3),
        ("t_kn_nm", "2 300", 2300),
        ("t_kn_nm", "2,3 kNm", 2300),
        ("Nenndrehmoment T_KN (Nm)", "2300", 2300),
        ("T_KN [Nm];# remark", "2300;checked", 2300),
    ],
)
def test_figures_are_read_as_they_were_meant(columns, values, torque):
    imported(ratings=RATING.format(columns, values))
    assert rotex_90().t_kn_nm == torque


def test_a_comma_separated_file_has_the_decimal_point_of_the_format():
    imported(hubs="range,size,part,material,mass_kg\nrotex,90,1,GJL,9.125")
    assert Hub.objects.filter(mass_kg=9.125).exists()


@pytest.mark.parametrize(
    ("columns", "values", "error"),
    [
        ("t_kn_nm", "2.300", "row 2, column t_kn_nm: “2.300” can be read in two ways"),
        ("t_kn_nm;t_kw_nm;c_dyn_25", "2.300;1,5;1.5", "column t_kn_nm: “2.300” can be read in two ways"),
        ("n_max_rpm;t_kw_nm", "2.800;1.5", "column n_max_rpm: “2.800” can be read in two ways"),
        ("t_kw_nm", "01. Mai", "column t_kw_nm: Excel has turned this cell into a date"),
        ("t_kw_nm", "#NV", "column t_kw_nm: The cell holds the spreadsheet error"),
        ("t_kw_nm", "nan", "column t_kw_nm: “nan” is not a number"),
        ("t_kw_nm", "0", "column t_kw_nm: Must be greater than zero"),
        ("t_kn_nm", "-", "column t_kn_nm: A value is required"),
        ("t_kn_nm", "5000", "column t_kmax_nm: The maximum torque T_Kmax cannot be below"),
        ("t_kn_mn", "2300", "row 1, column t_kn_mn: This table has no such column. Did you mean t_kn_nm?"),
        ("t_kn_nm;T_KN_NM", "1;2", "row 1, column T_KN_NM: This column appears twice"),
        ("t_kn_nm", "2300;5", "row 2, column E: The cell in column E has no"),
        ("t_kn_nm;t_kw_nm", "2300", "column t_kw_nm: The row ends before this column"),
        ("source", "nowhere", "column source: There is no “nowhere” in the table sources"),
        ("t_kn_nm", "1\nROTEX;90;92-sha-t-pur;2", "row 3, column element: A duplicate: row 2"),
        ("t_kn_nm", "1\npoly;90;92-sha-nbr;2", "row 3, column size: The range poly has no “90”"),
        ("t_kn_nm", "1\nrotex;90;94-sha-t;2", "row 3, column source: This row is new and needs this column"),
    ],
)
def test_a_bad_cell_is_refused_by_sheet_row_column_and_cause(columns, values, error):
    errors = refused(ratings=RATING.format(columns, values))
    assert errors.startswith("ratings.csv, row ")
    assert error in errors


@pytest.mark.parametrize(
    ("table", "text", "error"),
    [
        (
            "sizes",
            "range,size,outer_diameter_mm,gap_mm\nrotex,14,30,5,",
            "column E has no heading",
        ),
        ("sizes", "range,size,order\nrotex,14,1.5", "not a whole number"),
        ("sizes", "range,size\nrotex,a\x00b", "control characters"),
        ("sizes", "size,order\n14,1", "column range: This column is missing"),
        ("flanges", "range;size;element;flange\nmonolastic;22;;11. Mai", "into a date"),
        ("ranges", "key,fail_safe\nrotex,maybe", "neither yes nor no"),
        ("ranges", "key,method\nrotex,guess", "Write one of: damping-power"),
        ("ranges", "key,method\nrotex,", "column method: A value is required"),
        ("ranges", "key,start_table\nrotex,none", "row 2, column start_table: There is no factor table"),
        ("temperature_factors", "table,from_c,up_to_c\nt-pur,30,45", "row 2, column up_to_c: Overlaps"),
        ("shock_factors", "table,shock,factor\nktr,light,0.9", "cannot be less than 1"),
        ("ratngs", RATING.format("t_kn_nm", 1), "Did you mean ratings?"),
        ("format", "format_version\n4", "format version “4”"),
        ("notes", "nothing of use", "No table of the catalogue was found"),
    ],
)
def test_the_impossible_is_refused(table, text, error):
    assert error in refused(**{table: text})


def test_a_date_in_a_workbook_is_refused_by_cell():
    rows = [["flange", "holes"], [datetime.date(2026, 5, 11), 8]]
    (error,) = import_files([File("a.xlsx", workbook({"flywheels": rows}))]).findings.errors
    assert error[:3] == ("flywheels", 2, "flange")
    assert "date (2026-05-11)" in error.cause


def test_every_error_is_reported_at_once_and_nothing_is_written():
    before = stored_rows()
    errors = refused(
        sources="key,title\nfine,A good row",
        sizes="range,size,gap_mm,colour\nrotex,200,wide,red",
        ratings="range,size,element,t_kn_nm,t_kw_nm,source\nrotex,200,pa,-1,x,fine",
    )
    assert sorted(line.split(":")[0] for line in errors.splitlines()) == [
        "ratings.csv, row 2, column t_kn_nm",
        "ratings.csv, row 2, column t_kw_nm",
        "sizes.csv, row 1, column colour",
        "sizes.csv, row 2, column gap_mm",
    ]
    assert stored_rows() == before


def test_a_failure_while_writing_leaves_the_database_unchanged(monkeypatch):
    before, carry_out = (stored_rows(), current_revision()), Plan.carry_out

    def write_then_fail(plan):
        carry_out(plan)
        raise OSError("disk full")

    monkeypatch.setattr(Plan, "carry_out", write_then_fail)
    with pytest.raises(OSError, match="disk full"):
        import_files([File("muster.xlsx", workbook(GERMAN_RANGE))])
    assert (stored_rows(), current_revision()) == before


def test_a_sheet_with_another_name_is_known_by_its_columns_and_notes_are_mentioned():
    plan = imported(Tabelle1=RATING.format("t_kn_nm", 2300), notes="Ask the maker")
    assert [remark.sheet for remark in plan.findings.remarks] == ["Tabelle1.csv", "notes.csv"]
    assert rotex_90().t_kn_nm == 2300


def test_two_files_for_one_table_are_refused():
    text = RATING.format("t_kn_nm", 2300)
    assert "already given by ratings.csv" in refused(ratings=text, ratings_old=text)


def test_factor_steps_can_be_moved_together():
    imported(
        temperature_factors="table,from_c,up_to_c,factor,source\nt-pur,30,35,1.1,a318\nt-pur,35,40,1.15,a318"
    )
    assert TemperatureFactor.objects.get(table="t-pur", from_c=35).factor == 1.15


def test_deleting_within_ranges_takes_the_dependent_rows_and_spares_other_ranges():
    others = Rating.objects.exclude(range__key="poly").count()
    count_before = sum(map(len, stored_rows().values()))
    plan = imported(Deletion.IN_RANGES, sizes="range,size\npoly,8")
    assert Rating.objects.count() == others + 1
    assert (
        plan.counts["deleted"] == plan.saved.deleted == count_before - sum(map(len, stored_rows().values()))
    )


def test_what_is_still_needed_is_not_deleted():
    assert "would be deleted" in refused(Deletion.ALL, sources="key\na318")
    assert "no factor table “buckle”" in refused(Deletion.ALL, shock_factors="table,shock\nktr,light")


def test_a_preview_shows_old_and_new_and_changes_nothing():
    before = stored_rows(), current_revision(), ChangeSet.objects.count()
    plan = preview_files(csv_files(ratings=RATING.format("t_kn_nm", 2300)))
    assert plan.tables["ratings"].changed[0].differences == [("t_kn_nm", "2400", "2300")]
    assert (stored_rows(), current_revision(), ChangeSet.objects.count()) == before


def test_a_preview_of_an_earlier_catalogue_is_not_applied():
    files = csv_files(ratings=RATING.format("t_kn_nm", 2300))
    token = preview_files(files).revision_token
    Range.objects.filter(key="poly").update(rank=50)
    with pytest.raises(CatalogueMoved):
        import_files(files, previewed_at=token)
    assert rotex_90().t_kn_nm == 2400


CELLS = st.sampled_from(["", "-", "rotex", "90", "pa", "ktr", "a318", "ja", "1e400", "1e300", "-5", "1.485"])


@given(st.sampled_from(list(TABLES)), st.data())
def test_any_cells_are_imported_or_refused_with_a_place(table, data):
    header = [column.name for column in TABLES[table].columns()]
    row = st.lists(CELLS | st.text(max_size=5), min_size=len(header), max_size=len(header))
    text = io.StringIO()
    csv.writer(text).writerows([header, *data.draw(st.lists(row, min_size=1, max_size=3))])
    for error in preview_files(csv_files(**{table: text.getvalue()})).findings.errors:
        assert error.sheet and error.column and error.cause
