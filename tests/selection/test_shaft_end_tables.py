"""What a maintainer does to the tables reaches the selection."""

import pytest
from django.core.management import call_command

from catalogue.exchange.exporter import export_csv_files
from catalogue.exchange.importer import import_files
from catalogue.exchange.shipped import load_shipped_catalogue
from catalogue.models import CatalogueState, Hub, Range
from catalogue.models.shaft_ends import SHAFT_END_TABLES, FrictionTorque, Spacer
from couplingsite.spreadsheets.reader import File
from selection.rows.snapshot import read_snapshot
from tests.support.admin_pages import OpenForm, address, new_maintainer, signed_in
from tests.support.shaft_ends import ROTEX_42, judged, shipped

pytestmark = pytest.mark.django_db


def imported(**tables):
    return import_files([File(f"{name}.csv", text.encode()) for name, text in tables.items()]).findings.errors


def test_every_friction_torque_belongs_to_a_clamping_hub_and_every_bush_is_known():
    clamping = set(Hub.objects.filter(hub_type="clamping").values_list("size", "part"))
    assert set(FrictionTorque.objects.values_list("size", "part")) <= clamping
    bushes = set(Hub.objects.filter(hub_type="taper-bush").values_list("bush", flat=True))
    assert bushes <= {row["bush"] for row in shipped("taper_bushes")}


def test_each_table_s_form_saves_its_first_row_unchanged():
    maintainer = signed_in(new_maintainer())
    for model in SHAFT_END_TABLES.values():
        before = model.objects.values().first()
        page = OpenForm(maintainer, address(model.objects.first())).save()
        assert "errorlist" not in page.text, model
        assert model.objects.values().first() == before


def test_an_edited_friction_torque_counts_at_once():
    row = FrictionTorque.objects.get(range__key="rotex", size__size="42", bore_mm=30)
    OpenForm(signed_in(new_maintainer()), address(row)).save({"friction_torque_nm": "320"})
    candidate = judged(read_snapshot().catalogue, *ROTEX_42, load={"hub_type": "clamping", "shaft_mm": 30})
    assert candidate.check("clamp-load").permitted == 320


def test_an_imported_spline_is_known_by_its_names_and_passes_where_it_is_listed():
    assert not imported(
        splines="code,standard,outer_diameter_mm,teeth,also_called,source\nK6,sae,34.9,6,Pump X,ktr-2021\n",
        spline_hubs="range,size,spline,clamped,order_code,source\nrotex,42,K6,no,P1,ktr-2021\n",
    )
    candidate = judged(read_snapshot().catalogue, *ROTEX_42, load={"spline": "pump x"})
    assert candidate.check("bore-load").verdict == "pass"


def test_a_spacer_that_contradicts_itself_is_refused_by_its_cell():
    (error,) = imported(
        spacers="range,size,element,type,length_mm,t_kn_nm,total_length_mm,source\n"
        "rotex,42,,ZS,300,265,200,ktr-2021\n"
    )
    assert "total_length_mm" in str(error)


@pytest.mark.parametrize("key", ["bowex", "poly"])
def test_a_range_s_export_brings_its_splines_tapers_and_spacers_back(key):
    def sizes():
        return {
            size: parts
            for size, parts in read_snapshot().catalogue.shaft_parts.sizes.items()
            if size[0] == key
        }

    files, before = export_csv_files(Range.objects.get(key=key)), sizes()
    for name in (
        "range_splines",
        "range_tapers",
        "spline_hubs",
        "taper_hubs",
        "spacers",
        "splines",
        "tapers",
    ):
        SHAFT_END_TABLES[name].objects.all().delete()
    assert not import_files([File(*item) for item in files.items()]).findings.errors
    assert sizes() == before != {}


def test_an_older_installation_gets_the_standard_parts_at_once_and_the_makers_rows_by_the_update():
    for model in reversed(SHAFT_END_TABLES.values()):
        model.objects.all().delete()
        model.history.all().delete()
    CatalogueState.objects.update(edition=1)
    load_shipped_catalogue()
    catalogue = read_snapshot().catalogue
    assert catalogue.inch_keys and catalogue.shaft_parts.splines and not Spacer.objects.exists()
    call_command("update_catalogue", verbosity=0)
    counts = {name: model.objects.count() for name, model in SHAFT_END_TABLES.items()}
    assert counts == {name: len(shipped(name)) for name in SHAFT_END_TABLES}
