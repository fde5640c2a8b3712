import math

import pytest

from catalogue.models.fitting import Screw
from couplingsite.quantities.figures import Figures, Units
from selection.explanation import explain
from selection.explanation.fitting import FittingSheet
from selection.forms import read_inputs
from selection.rows.snapshot import current_snapshot
from selection.sizing import size

pytestmark = pytest.mark.django_db
RIM = "Dial on the rim, total over one turn"


def plain(tables):
    return {
        name.replace("\u00a0", " "): text.replace("\u00a0", " ")
        for table in tables
        for name, text in table["rows"]
    }


def sheet(key, speed=1500, units=Units.SI):
    snapshot, (range_, element, name) = current_snapshot(), key.split("/")
    coupling = next(
        each for each in snapshot.catalogue.series[range_, element].couplings if each.size == name
    )
    return plain(
        each.table for each in FittingSheet(coupling, snapshot, Figures(units, "en"), speed).topics()
    )


def face(rows):
    return next(text for name, text in rows.items() if name.startswith("Dial on the face"))


def reported(**parameters):
    snapshot = current_snapshot()
    inputs = read_inputs({"power_kw": "11", "speed_rpm": "1470", **parameters}, snapshot)
    sections = explain(size(inputs, snapshot))["sections"]
    return plain(next(each for each in sections if each["key"] == "fitting")["tables"])


def test_rotex_38_has_the_makers_figures_and_a_dial_reads_twice_the_offset():
    rows = sheet("rotex/92-sha-t-pur/38")
    assert (rows["Gap to set between the hubs’ faces"], rows[RIM], face(rows)) == (
        "24 mm",
        "0.56 mm",
        "1.35 mm",
    )
    assert rows["Setscrew, keyed hubs: M8"] == "10 Nm"
    assert rows["Change the element once the backlash exceeds"] == "3 mm"


def test_the_readings_follow_the_element_the_speed_and_the_units():
    assert face(sheet("rotex/64-shd-t-pur/38")) == "1.25 mm"
    fast = sheet("rotex/92-sha-t-pur/38", 3000)
    assert (fast[RIM], face(fast)) == ("0.38 mm", "1.22 mm")
    assert sheet("rotex/92-sha-t-pur/38", units=Units.US)["Setscrew, keyed hubs: M8"] == "88.5 lbf·in"


def test_every_printed_reading_agrees_with_the_permitted_angle():
    snapshot, compared = current_snapshot(), 0
    for (range_, element), series in snapshot.catalogue.series.items():
        for coupling in series.couplings:
            data = snapshot.fitting.get((range_, coupling.size))
            printed = data and (data.alignments.get(element) or data.alignments.get(None))
            is_doubted = coupling.size == "19" and element in ("pa", "peek")  # see docs/data.md
            if printed and coupling.misalignment and not is_doubted:
                angle = math.radians(coupling.misalignment[0].angular_deg)
                assert printed.gap_difference_mm == pytest.approx(coupling.outer_diameter_mm * angle, rel=0.1)
                compared += 1
    assert compared > 100


def test_bowex_is_measured_at_each_hub_and_nothing_unpublished_is_invented():
    assert sheet("bowex/pa-6.6/28")["Change the element once the backlash at one hub exceeds"] == "1.6 mm"
    assert sheet("poly-norm/78-sha-nbr/28")["Setscrew, keyed hubs: M5"] == "not published"
    assert not any("backlash" in name for name in sheet("poly-norm/78-sha-nbr/28"))


@pytest.mark.parametrize(
    ("built", "torques"),
    [
        ({}, ["10 Nm"]),
        ({"drive_hub_type": "clamping"}, ["10 Nm", "69 Nm"]),
        ({"drive_hub_type": "taper-bush", "load_hub_type": "taper-bush"}, ["20 Nm"]),
        ({"spacer": "yes", "shaft_gap_mm": "140"}, ["69 Nm"]),
    ],
)
def test_a_report_lists_only_the_screws_of_what_is_ordered(built, torques):
    rows = reported(coupling="rotex/98-sha-t-pur/42", drive_shaft_mm="38", load_shaft_mm="38", **built)
    assert [text for text in rows.values() if text.endswith(" Nm")] == torques


def test_a_maintainers_correction_reaches_the_sheet():
    Screw.objects.filter(range__key="rotex", size__size="38", joint="setscrew").update(torque_nm=11)
    assert sheet("rotex/92-sha-t-pur/38")["Setscrew, keyed hubs: M8"] == "11 Nm"
