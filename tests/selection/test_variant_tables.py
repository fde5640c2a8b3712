"""Spacers made to length, brakes, approvals and tolerances, as a maintainer meets them."""

import pytest
from django.core.management import call_command

from catalogue.exchange.exporter import export_csv_files
from catalogue.exchange.importer import import_files
from catalogue.exchange.shipped import load_shipped_catalogue
from catalogue.models import CatalogueState, Range
from catalogue.models.variants import VARIANT_TABLES, Brake
from couplingsite.spreadsheets.reader import File
from selection.rows.snapshot import read_snapshot
from tests.support.admin_pages import OpenForm, address, new_maintainer, signed_in
from tests.support.duties import select
from tests.support.shaft_ends import ROTEX_42, body, judged, shipped

pytestmark = pytest.mark.django_db

ANOTHER_MAKER = {
    "sources": "key,publisher,title\nacme-dx,Acme,DX sheet\n",
    "ranges": "key,maker,name,kind,flexibility,method,application_table,spacer_only,source\n"
    "acme-dx,Acme,DX,disc,rigid,application-factor,general,yes,acme-dx\n",
    "elements": "range,key,name,source\nacme-dx,discs,Disc pack,acme-dx\n",
    "sizes": "range,size,outer_diameter_mm\nacme-dx,40,120\n",
    "ratings": "range,size,element,t_kn_nm,t_kmax_nm,n_max_rpm,source\n"
    "acme-dx,40,discs,400,900,9000,acme-dx\n",
    "hubs": "range,size,part,material,bore_max_mm,length_mm,source\nacme-dx,40,N,St,55,50,acme-dx\n",
    "made_to_order": "range,size,type,length_min_mm,length_max_mm,source\nacme-dx,40,DX-L,90,600,acme-dx\n",
}


def imported(**tables):
    return import_files([File(f"{name}.csv", text.encode()) for name, text in tables.items()]).findings.errors


def test_another_maker_s_range_that_is_only_made_to_length_imports_and_is_selected():
    assert not imported(**ANOTHER_MAKER)
    catalogue = read_snapshot().catalogue

    def across(gap):
        request = body(100, load={"kind": "centrifugal-pump"}, conditions={"shaft_gap_mm": gap})
        best = select(catalogue, request | {"wanted": {"maker": "Acme"}}).recommended
        return best and (best.status, best.verdict("gap"), best.assembly.length_mm)

    assert [across(gap) for gap in (80, 333, 700, None)] == [
        None,
        ("suitable", "warn", 433),
        ("open", "open", 800),
        ("suitable", "warn", 190),
    ]


def test_each_form_saves_its_first_row_and_an_edited_drum_counts_at_once():
    maintainer = signed_in(new_maintainer())
    for model in VARIANT_TABLES.values():
        before = model.objects.values().first()
        assert "errorlist" not in OpenForm(maintainer, address(model.objects.first())).save().text, model
        assert model.objects.values().first() == before
    drum = Brake.objects.get(range__key="rotex", size__size="42", kind="drum", diameter_mm=250)
    OpenForm(maintainer, address(drum)).save({"n_max_rpm": "2000"})
    candidate = judged(
        read_snapshot().catalogue, *ROTEX_42, wanted={"brake": "drum", "brake_diameter_mm": 250}
    )
    assert candidate.check("speed").permitted == 2000


def test_a_row_that_contradicts_itself_is_refused_by_its_cell():
    (error,) = imported(
        made_to_order="range,size,type,length_min_mm,length_max_mm,source\nrotex,42,ZR,300,200,ktr-2021\n"
    )
    assert "length_max_mm" in str(error)


def test_a_range_s_export_brings_its_brakes_approvals_and_tolerances_back():
    def variants():
        found = read_snapshot().catalogue.variants
        tables = found.brakes, found.atex, found.tolerances
        return [{key: rows for key, rows in table.items() if key[0] == "poly-norm"} for table in tables]

    files, before = export_csv_files(Range.objects.get(key="poly-norm")), variants()
    for model in VARIANT_TABLES.values():
        model.objects.all().delete()
    assert not import_files([File(*item) for item in files.items()]).findings.errors
    assert variants() == before and all(before)


def test_an_older_installation_gets_the_approvals_at_once_and_the_rest_by_the_update():
    for model in VARIANT_TABLES.values():
        model.objects.all().delete()
        model.history.all().delete()
    CatalogueState.objects.update(edition=2)
    load_shipped_catalogue()
    clamped = {"load": {"hub_type": "clamping", "shaft_mm": 30}, "conditions": {"ex_zone": 1}}
    assert judged(read_snapshot().catalogue, *ROTEX_42, **clamped).verdict("atex") == "fail"
    assert not Brake.objects.exists()
    call_command("update_catalogue", verbosity=0)
    counts = {name: model.objects.count() for name, model in VARIANT_TABLES.items()}
    assert counts == {name: len(shipped(name)) for name in VARIANT_TABLES}
