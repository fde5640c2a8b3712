import csv
import io

import pytest
from django.db import transaction
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from catalogue.exchange.exporter import export_csv_files, export_workbook
from catalogue.exchange.importer import import_files
from catalogue.exchange.plan import Deletion
from catalogue.exchange.shipped import SHIPPED_FOLDER
from catalogue.models import Element, Range, Rating, Size, Source
from couplingsite.spreadsheets.reader import File, files_at
from couplingsite.spreadsheets.sheets import tidy
from couplingsite.spreadsheets.writer import zip_bytes
from selection.rows.snapshot import read_snapshot
from tests.support.generated import sample_of
from tests.support.small_catalogue import shrink_catalogue

pytestmark = pytest.mark.django_db

FORMS = {
    "workbook": lambda only=None: [File("catalogue.xlsx", export_workbook(only))],
    "folder": lambda only=None: [File(*item) for item in export_csv_files(only).items()],
    "zip": lambda only=None: [File("catalogue.zip", zip_bytes(export_csv_files(only)))],
}


@pytest.mark.parametrize("form", ["workbook", "zip"])
def test_an_export_changes_nothing_when_imported_and_rebuilds_an_empty_catalogue(form, empty_the_catalogue):
    if form == "workbook":  # slow to write and to read; the whole catalogue goes through the zip
        shrink_catalogue()
    export = FORMS[form]
    first = export()
    plan = import_files(first, Deletion.ALL)
    assert (plan.findings.errors, plan.findings.remarks, plan.changes_anything) == ([], [], False)
    empty_the_catalogue()
    assert import_files(first).findings.errors == []
    assert export() == first


def test_an_export_has_the_columns_of_the_shipped_files_and_a_version():
    exported = export_csv_files()
    for name, content in files_at(SHIPPED_FOLDER):
        if "#" not in name:
            header = exported[name.rpartition("/")[2]].splitlines()[0]
            assert set(content.splitlines()[0].split(b",")) <= set(header.split(b","))
    assert exported["format.csv"] == b"format_version\n3\n"


@pytest.mark.parametrize("key", ["rotex", "renold-spiderflex", "toolflex"])
def test_one_range_is_exported_with_all_that_it_needs(key, empty_the_catalogue):
    def series():
        return [each for each in read_snapshot().catalogue.series.values() if each.range.key == key]

    files, before = FORMS["folder"](Range.objects.get(key=key)), series()
    empty_the_catalogue()
    assert import_files(files).findings.errors == []
    assert (Range.objects.count(), series()) == (1, before)


@pytest.mark.parametrize("text", ["=1+1", "+1+1", "-1+1", "@SUM(A1)"])
def test_exported_text_never_becomes_a_formula(text):
    Source.objects.filter(key="a318").update(title=text)
    buckle = Range.objects.get(key="buckle")
    cells = [cell for row in load_workbook(io.BytesIO(export_workbook(buckle)))["sources"] for cell in row]
    assert [cell.data_type for cell in cells if cell.value == text] == ["s"]
    rows = csv.DictReader(io.StringIO(export_csv_files(buckle)["sources.csv"].decode()))
    assert f"'{text}" in [row["title"] for row in rows]


AWKWARD = [
    "-",
    "'-",
    "'",
    "=1",
    "''=1",
    "#N/A",
    "_x0041_",
    'a;"b",\nc',
    "007",
    "1.10",
    "1,5",
    "TRUE",
    "sep=;",
]
TEXTS = st.sampled_from(AWKWARD) | st.text(
    st.characters(exclude_categories=["Cc", "Cs", "Cn"]), min_size=1, max_size=12
).map(tidy).filter(bool)
FIGURES = st.floats(1e-9, 1e12) | st.integers(1001, 999_999).map(lambda thousandths: thousandths / 1000)


@pytest.mark.hypothesis
@pytest.mark.parametrize("form", ["workbook", "folder"])
def test_any_range_survives_the_round_trip(form, empty_the_catalogue):
    empty_the_catalogue()

    @sample_of(4, in_full=500)
    @given(TEXTS, TEXTS, FIGURES, st.none() | FIGURES, st.none() | st.booleans())
    def check(name, size, torque, stiffness, fail_safe):
        with transaction.atomic():
            source = Source.objects.create(key="s", title=name)
            range_ = Range.objects.create(key="r", name=name, fail_safe=fail_safe, source=source)
            Rating.objects.create(
                size=Size.objects.create(range=range_, size=size),
                element=Element.objects.create(range=range_, key="e", name=size, source=source),
                t_kn_nm=torque,
                c_dyn_100=stiffness,
                source=source,
            )
            first = FORMS[form](range_)
            assert not import_files(first).changes_anything
            range_.delete()
            source.delete()
            assert import_files(first).findings.errors == []
            fields = "range__name", "size__size", "t_kn_nm", "c_dyn_100", "range__fail_safe"
            assert Rating.objects.values_list(*fields).get() == (name, size, torque, stiffness, fail_safe)
            assert FORMS[form](Range.objects.get()) == first
            transaction.set_rollback(True)

    check()
