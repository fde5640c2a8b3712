"""What the second version of the format adds, and what a file of the first must leave alone."""

from decimal import Decimal
from pathlib import Path

import pytest

from catalogue import impact
from catalogue.exchange.deletions import VERSION_1_TABLES
from catalogue.exchange.exporter import export_csv_files, export_workbook
from catalogue.exchange.importer import import_files, preview_files
from catalogue.exchange.plan import Deletion
from catalogue.exchange.shipped import NEEDED_BY_EDITION, load_shipped_catalogue
from catalogue.models import (
    RANGE_TABLES,
    TABLES,
    CatalogueState,
    DrivenMachine,
    Hub,
    Misalignment,
    NemaFrame,
    NemaMotor,
    Range,
    Rating,
)
from couplingsite.spreadsheets.reader import File, files_at
from selection.rows.snapshot import read_snapshot
from tests.catalogue.exchange.test_importer import RATING, imported, refused, rotex_90
from tests.support.tables import csv_files, stored_rows

pytestmark = pytest.mark.django_db

VERSION_1 = Path(__file__).parents[2] / "compatibility" / "version-1" / "catalogue.xlsx"
FACTORS = "table,driver,cylinders_from,load_class,hours_up_to,factor,source\n"
MAKER = {
    "sources": "key,title\nmuster,Catalogue",
    "application_factors": FACTORS + "muster,motor,,calm,8,1.2,muster\nmuster,motor,,calm,24,1.6,muster",
    "application_modifiers": "table,quantity,up_to,factor,source\nmuster,starts_per_hour,,1.1,muster",
    "class_fallbacks": "table,our_class,load_class\nmuster,uniform,calm",
    "machine_classes": "table,machine,load_class,source\nmuster,fan,ask-the-maker,muster",
    "ranges": "key,name,method,application_table,source\nflex,FLEX,application-factor,muster,muster",
    "elements": "range,key,name,source\nflex,red,Red,muster",
    "sizes": "range,size\nflex,1\nflex,2",
    "ratings": "range,size,element,t_kn_nm,source\nflex,1,red,150,muster\nflex,2,red,300,muster",
}


def test_a_maker_of_the_application_factor_kind_needs_only_an_import(client):
    imported(**MAKER)

    def size(hours):
        duty = {
            "drive": {"power_kw": 15, "speed_rpm": 1432.5},  # 100 Nm
            "load": {"kind": "centrifugal-pump"},
            "conditions": {"hours_per_day": hours},
            "wanted": {"range": "flex"},
        }
        answer = client.post("/api/v1/select", duty, content_type="application/json").json()
        return answer["recommended"]["size"]

    assert (size(8), size(9)) == ("1", "2")  # 132 and 176 Nm


@pytest.mark.parametrize(
    ("table", "text", "error"),
    [
        ("ranges", "key,application_table\nrotex,none", "There is no factor table “none”"),
        ("ranges", "key,pattern\nrotex,none", "There is no “none” in the table patterns"),
        (
            "class_fallbacks",
            "table,our_class,load_class\nrenold,heavy,rough",
            "no factor for the class “rough”",
        ),
        ("class_fallbacks", "table,our_class,load_class\nnone,heavy,rough", "no factor table “none”"),
        ("machine_classes", "table,machine\nrenold,none", "There is no “none” in the table machines"),
        ("application_factors", FACTORS + "new,motor,4,calm,24,1,a318", "A motor has no cylinders"),
        ("application_factors", FACTORS + "new,engine,,calm,24,1,a318", "Write 1 if"),
        ("application_factors", FACTORS + "new,motor,,calm,25,1,a318", "more than 24"),
        ("machines", "key,behaves_as\nfan,windmill", "Write one of: centrifugal-pump"),
        ("inertia_fits", "frequency_hz,poles,b\n50,4,12.97", "more than 3"),
        ("sizes", "range,size,gap_max_mm\nrotex,14,12", "cannot be below the gap"),
        ("hubs", "range,size,part,material,bush\nrotex,14,1a,St,1008", "its type must be taper-bush"),
        ("ratings", RATING.format("list_price", "-1"), "Cannot be negative"),
        ("ratings", RATING.format("list_price", "1,2345"), "3 decimal places"),
        ("ratings", RATING.format("list_price", "1.234"), "can be read in two ways"),
        (
            "misalignment",
            "range,size,element,radial_mm\nrotex,14,92-sha-pur,9",
            "speed_rpm: This column is missing",
        ),
    ],
)
def test_the_impossible_is_refused(table, text, error):
    assert error in refused(**{table: text})


@pytest.mark.parametrize(
    ("range_", "part", "keyed", "stored"),
    [
        ("rotex", "F taper bush 1610", "", ("taper-bush", "1610", True)),
        ("rotex", "Taper-Lock 2012 H", "yes", ("taper-bush", "2012", True)),
        ("rotex", "Nabe für Spannbuchse", "", ("taper-bush", "", True)),
        ("rotex", "Klemmnabe 2.5", "", ("clamping", "", False)),
        ("rotex-gs", "type 6.5", "no", ("clamping", "", False)),
        ("rotex", "spline 13T", "no", ("keyed", "", False)),
        ("rotex", "long 1610", "", ("keyed", "", True)),
    ],
)
def test_a_hub_without_a_type_is_known_by_its_name(range_, part, keyed, stored):
    imported(hubs=f"range,size,part,material,keyed,source\n{range_},38,{part},St,{keyed},a318")
    assert Hub.objects.values_list("hub_type", "bush", "keyed").get(part=part, size__size="38") == stored


def test_a_table_of_limits_may_name_no_speed():
    imported(**{"fle-pa-misalignment": "range,size,element,axial_in_mm\nbowex-fle-pa,48,pa-cf,2.5"})
    assert Misalignment.objects.get(axial_in_mm=2.5, size__size="48").speed_rpm is None


def test_prices_are_decimal_survive_an_export_and_stay_out_of_the_snapshot():
    imported(ratings=RATING.format("article_number;list_price", "00-4711;1.234,10"))
    assert (rotex_90().article_number, rotex_90().list_price) == ("00-4711", Decimal("1234.10"))
    rotex = Range.objects.get(key="rotex")
    rotex.sizes.update(boring_price=Decimal("12.345"))
    for files in (
        [File("a.xlsx", export_workbook(rotex))],
        [File(*item) for item in export_csv_files(rotex).items()],
    ):
        plan = import_files(files)
        assert (plan.findings.errors, plan.changes_anything) == ([], False)
    assert "00-4711" not in repr(read_snapshot().catalogue.series["rotex", "92-sha-t-pur"])


def test_a_file_of_version_1_deletes_nothing_that_it_cannot_know():
    Rating.objects.filter(pk=rotex_90().pk).update(list_price=5)
    before = stored_rows()
    assert import_files(files_at(VERSION_1), Deletion.ALL).findings.errors == []
    after = stored_rows()
    later = TABLES.keys() - VERSION_1_TABLES - RANGE_TABLES.keys()
    assert [table for table in later if after[table] != before[table]] == []
    assert (Range.objects.count(), Rating.objects.count(), rotex_90().list_price) == (9, 291, 5)
    assert Hub.objects.filter(range__key="rotex", hub_type="taper-bush").count() == 12
    assert Misalignment.objects.filter(range__key="bowex-fle-pa", speed_rpm=None).count() == 23


def test_an_upgrade_brings_the_new_tables_once_and_spares_a_deleted_frame():
    dependent = ("machine_classes", "spline_hubs", "taper_hubs", "range_splines", "range_tapers")
    for table in (*dependent, *reversed(NEEDED_BY_EDITION[2])):
        TABLES[table].objects.all().delete()
    NemaFrame.objects.filter(frame="445T").delete()
    CatalogueState.objects.update(edition=1)
    load_shipped_catalogue()
    assert (DrivenMachine.objects.count(), NemaMotor.objects.count()) == (64, 67)
    DrivenMachine.objects.filter(key="fan").delete()
    load_shipped_catalogue()
    assert DrivenMachine.objects.count() == 63


def test_a_preview_names_only_the_selections_that_it_would_break(monkeypatch):
    def recheck():
        yield impact.Broken("was broken before", "/1/")
        if rotex_90().t_kn_nm < 2000:
            yield impact.Broken("pump", "/2/", "too weak")

    monkeypatch.setattr(impact, "_rechecks", [recheck])
    plan = preview_files(csv_files(ratings=RATING.format("t_kn_nm", 1900)))
    assert [broken.name for broken in plan.broken] == ["pump"]
