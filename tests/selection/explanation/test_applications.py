"""Spacers, brakes, vertical shafts and explosive areas, from the page's fields to the parts list."""

import re

import pytest
from django.utils import translation

from selection.cad.published import published_sizes
from selection.cad.section import section_of
from selection.cad.step import step_file
from selection.explanation import explain
from selection.explanation.cad import cad_model
from selection.forms import read_inputs
from selection.sizing import size
from tests.support.cad_files import read_step
from tests.support.shaft_ends import judged, shipped

PUMP = {
    "power_kw": "22",
    "speed_rpm": "1470",
    "load_kind": "centrifugal-pump",
    "drive_shaft_mm": "48",
    "load_shaft_mm": "32",
}
HOIST = PUMP | {"speed_rpm": "970", "load_kind": "hoist", "load_shaft_mm": "50", "brake": "drum"}
DRUM = HOIST | {"brake_diameter_mm": "315", "brake_torque_nm": "400"}


def plain(text):
    return re.sub("[\u00a0\u202f]", " ", text)


def outcome_of(snapshot, parameters):
    return size(read_inputs(parameters, snapshot), snapshot)


@pytest.mark.parametrize(
    ("parameters", "kind", "text"),
    [
        (
            PUMP | {"shaft_gap_mm": "5 in", "spacer": "yes"},
            "spacer",
            "type RSK, 127 mm between the shaft ends",
        ),
        (PUMP | {"shaft_gap_mm": "150"}, "spacer", "150 mm between the shaft ends, made to order"),
        (PUMP | {"shaft_gap_mm": "140"}, "spare", "2 × 92 ShA T-PUR for ROTEX 42 ZS-DKM-H"),
        (PUMP | {"ex_zone": "1"}, "atex", "ATEX version for zone 1 (2G); the maker confirms marking"),
        (PUMP | {"atex": "yes"}, "atex", "ATEX version for zone 1"),
        (DRUM, "brake", "type BTAN, Ø315 × 118 mm"),
        (HOIST, "brake", "type BTAN, one of Ø250 × 95; Ø315 × 118"),
        (DRUM, "hub", "hub 1Nd, Steel (St), Ø50 mm H7, keyway for key 14 × 9 DIN 6885-1 JS9"),
        (DRUM | {"reversing": "yes"}, "hub", "DIN 6885-1 P9"),
    ],
)
def test_the_parts_list_can_be_ordered_from(snapshot, parameters, kind, text):
    order = explain(outcome_of(snapshot, parameters))["order"]
    assert text in plain(" ".join(line["text"] for line in order if line["kind"] == kind))


@pytest.mark.parametrize(
    ("parameters", "text"),
    [
        (
            PUMP | {"shaft_gap_mm": "127", "spacer": "yes", "range": "rotex"},
            "no standard spacer of 127 mm for this duty. Nearest standard lengths: 100 mm; 140 mm.",
        ),
        (PUMP | {"shaft_gap_mm": "600"}, "no standard spacer of 600 mm"),
        (
            DRUM | {"brake_diameter_mm": "280"},
            "Ø280 mm for this duty. Nearest standard diameters: 250 mm; 315 mm.",
        ),
        (DRUM | {"spacer": "yes"}, "both a spacer and a drum"),
        (PUMP | {"ex_zone": "20"}, "approved for zone 20"),
    ],
)
def test_what_the_catalogue_lacks_leads_to_an_enquiry(snapshot, parameters, text):
    found = explain(outcome_of(snapshot, parameters))
    assert text in plain(found["open_points"][0])
    assert found["open_fields"][0] == "enquiry"
    assert "move" not in str(found["remedies"]).lower()


def test_a_vertical_drive_is_told_that_the_coupling_carries_no_weight(snapshot):
    assert "carries no weight" in explain(outcome_of(snapshot, PUMP | {"vertical": "yes"}))["warnings"][0]


def test_braking_is_worked_without_the_running_torque(snapshot):
    checks = {check["key"]: check for check in explain(outcome_of(snapshot, DRUM))["checks"]}
    shock, limit = map(plain, checks["shock-load"]["equations"])
    assert shock == "T_S = T_B · M_L · S_L = 400 · 1 · 1.8 = 720 Nm"
    assert "T_N" not in limit and checks["shock-load"]["title"] == "Shock from the brake"


def test_a_contradiction_stands_at_its_field(snapshot):
    assert list(read_inputs(PUMP | {"brake_diameter_mm": "250"}, snapshot).errors) == ["brake"]


def test_a_german_parts_list_has_german_parts(snapshot):
    with translation.override("de"):
        found = explain(outcome_of(snapshot, PUMP | {"range": "rathi-rgd"}))
    assert "flex hub" not in found["designation"] and "Lubricated" not in found["designation"]


def test_a_variant_s_cad_files_are_named_after_it_and_need_the_brake_s_position(snapshot):
    assert cad_model(outcome_of(snapshot, DRUM)).name.endswith(", BTAN 315")
    assert cad_model(outcome_of(snapshot, PUMP | {"shaft_gap_mm": "140"})).name.endswith(", ZS-DKM-H 140")
    assert "position of the drum" in cad_model(outcome_of(snapshot, DRUM | {"range": "poly-norm"})).obstacle


def test_every_brake_is_drawn_within_its_stated_size(catalogue):
    for number, row in enumerate(each for each in shipped("brakes") if each["position_mm"]):
        wanted = {"brake": row["kind"], "brake_diameter_mm": float(row["diameter_mm"])}
        candidate = judged(catalogue, row["range"], row["size"], wanted=wanted)
        section = section_of(published_sizes(candidate.duty, candidate.assembly, catalogue), as_envelope=True)
        xs, radii = zip(*(corner for solid in section.solids for corner in solid.profile), strict=True)
        size_ = (0, candidate.assembly.length_mm, candidate.assembly.outer_diameter_mm)
        assert (min(xs), max(xs), 2 * max(radii)) == pytest.approx(size_), row
        if number % 40 == 6:
            assert all(solid.is_valid for solid in read_step(step_file(section, "A brake", ["simplified"])))
