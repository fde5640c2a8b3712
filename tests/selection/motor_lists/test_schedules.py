"""A drive schedule says more than power and speed, and none of it may get lost."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from selection.forms.doubts import Doubt, Topic, read_doubts, write_doubts
from selection.motor_lists import wording
from tests.support.motor_lists import linked_inputs


def inputs(row):
    return dict(parse_qsl(urlsplit(row["link"]).query))


def topics(row):
    return {doubt.topic.value for doubt in read_doubts(inputs(row).get("doubts", ""), {})}


def test_a_letter_and_a_column_whose_cells_do_not_fit_are_not_used(batch):
    (clean,) = batch("tag,power_kw,speed_rpm,drive_shaft_mm\nM-2,18.5,1760,48")
    assert batch("motor;potencia_kw;RPM;REGIME;H;C;D_eixo\nM-2;18.5;1760;S1;180;121;48") == [clean]


def test_machines_are_found_in_the_description_which_also_tells_the_rows_apart(batch):
    rows = batch(
        "Sl. No.,Area / Equipment,Motor used in,Description of Process,Rating (kW),RPM,Enclosure\n"
        "1,Bay A,Crane 1,Main hoist motor 1,45,985,fan cooled\n"
        "2,Bay A,Stone line,Jaw crusher motor,30,1470,fan cooled\n"
        "3,Bay A,Water station,Cooling water pump motor 1,22,1470,fan cooled"
    )
    assert [(row["tag"], inputs(row)["load_kind"]) for row in rows] == [
        ("Main hoist motor 1", "hoist"),
        ("Jaw crusher motor", "crusher"),
        ("Cooling water pump motor 1", "centrifugal-pump"),
    ]
    assert "Hoist for “Main hoist motor 1”" in rows[0]["assumed"]


def test_a_column_of_types_narrows_the_machine_down_and_a_place_names_none(batch):
    rows = batch(
        "Location,Equipment,Type,kW,RPM\nCrusher house,Compressor,Screw,30,1470\nCrusher "
        "house,Pump,Plunger,30,1470"
    )
    assert [inputs(row)["load_kind"] for row in rows] == ["screw-compressor", "piston-pump"]


def test_one_answer_settles_all_rows_that_leave_the_same_choice(batch, capsys):
    text = "Tag,Service,kW,rpm\nA,Plant air compressor 1,30,2950\nB,Kompressor Halle,30,2950\nC,Fan,3,1450"
    assert [(row["status"], topics(row)) for row in batch(text)[:2]] == [("open", {"which-machine"})] * 2
    assert capsys.readouterr().err.count("Say what it means") == 1
    answered = batch(text, "--value", "Kompressor Halle=screw-compressor")
    assert [inputs(row)["load_kind"] for row in answered] == ["screw-compressor", "screw-compressor", "fan"]


@pytest.mark.parametrize(
    ("headings", "cells", "read", "doubts"),
    [
        ("Hazardous area", "Zone 1", {"ex_zone": "1"}, set()),
        ("ÁREA CLASSIF. ?,MARCAÇÃO Ex", "SIM,Ex d IIB T4", {"atex": "yes"}, {"ex"}),
        ("ÁREA CLASSIF. ?,MARCAÇÃO Ex", "NÃO,", {}, set()),
        ("Area classification", "Non-hazardous", {}, set()),
        ("Ex-Zone", "20", {"ex_zone": "20"}, set()),
        ("Ex-Zone", "2/21", {"ex_zone": "21"}, {"ex"}),
        ("ATEX", "II 2G", {"atex": "yes"}, {"ex"}),
        ("Zone", "North", {}, set()),
        ("Starter", "VFD", {"drive_kind": "variable-frequency"}, set()),
        ("Starter,VFD", "yes,N", {}, set()),
        ("Anlaufart", "Stern-Dreieck", {}, set()),
        ("Frequenzumrichter", "ja", {"drive_kind": "variable-frequency"}, set()),
        ("Spacer length", "140", {"shaft_gap_mm": "140", "spacer": "yes"}, set()),
        ("Spacer (cm)", "14", {"shaft_gap_mm": "14 cm", "spacer": "yes"}, set()),
        ("Spacer", "no", {}, set()),
        ("Brake", "no", {}, set()),
        ("Brake", "yes", {}, {"brake"}),
        ("Brake", "150 Nm", {"brake_torque_nm": "150"}, set()),
        (
            "Bremse,Bremsmoment [Nm]",
            "Trommel 200,150",
            {"brake": "drum", "brake_diameter_mm": "200", "brake_torque_nm": "150"},
            set(),
        ),
        ("Brake disc", "yes", {"brake": "disc"}, set()),
        ("Mounting", "IM B35", {}, set()),
        ("Bauform", "V1", {"vertical": "yes"}, set()),
        ("Bauform", "M4", {}, {"cell"}),
        ("Peak torque 20C [Nm]", "400", {"drive_peak_torque_nm": "400"}, set()),
        ("Poles,Hz", "4,50", {}, set()),
        ("Poles,Hz", "2,50", {}, {"poles"}),
        ("Power", "22", {}, {"column"}),
        ("Load shaft (furlong)", "3", {}, {"column"}),
        ("Frame", "RF57DRE80M4", {}, {"gearbox", "output-shaft"}),
        ("Model", "KAD48-LA90L4", {}, {"gearbox"}),
        ("Gearbox", "none", {}, set()),
        ("Driven machine", "Gearbox", {}, {"behind-the-gearbox"}),
        ("Starts,Hours per day", "20/h,16 h", {"starts_per_hour": "20", "hours_per_day": "16"}, set()),
    ],
)
def test_a_column_becomes_an_input_or_a_doubt(batch, headings, cells, read, doubts):
    (row,) = batch(f"Tag,kW,rpm,{headings}\nA,15,1470,{cells}")
    found = inputs(row)
    found.pop("doubts", None)
    assert (found, topics(row)) == ({"power_kw": "15", "speed_rpm": "1470"} | read, doubts)
    (clean,) = batch(f"{','.join(found)}\n{','.join(found.values())}")
    assert row["status"] == ("open" if doubts - {"ex"} else clean["status"]) != "error"


def test_contradicting_figures_keep_the_row_open_and_the_harder_one_counts(batch):
    power, poles = batch("kW,hp,Hz,Poles,rpm,Frame\n15,40,,,1460,\n75,100,60,2,1185,315S/M")
    assert (power["status"], inputs(power)["power_kw"]) == ("open", "40 hp")
    assert "kW: 15, hp: 40 hp" in power["reason"]
    assert (poles["status"], inputs(poles)["drive_shaft_mm"]) == ("open", "80")
    assert "Poles: 2, Hz: 60, rpm: 1185" in poles["reason"]


def test_an_unused_column_keeps_its_rows_open_until_it_is_confirmed(batch):
    text = "kW,rpm,Kippmoment\n15,1460,300\n15,1460,"
    assert [row["status"] for row in batch(text)] == ["open", "suitable"]
    confirmed = batch(text, "--column", "Kippmoment=")[0]
    assert (confirmed["status"], topics(confirmed)) == ("suitable", {"unused"})


@pytest.mark.parametrize(
    ("headings", "cells", "speed", "ratio", "torque", "shaft"),
    [
        ("Output speed,Motor shaft", "50,28", 50, 29, 573, None),
        ("Abtriebsdrehzahl,Abtriebswelle,Baugröße", "50,45,100L", 50, 29, 573, 45),
        ("Output torque (Nm),Ratio", "400,29", 50, 29, 400, None),
        ("Output torque (Nm)", "573", 50, 29, 573, None),
        ("Output shaft (mm),Gear ratio", "45,1:29", 50, 29, 573, 45),
        ("Output speed,Output torque (Nm)", "1450,19.8", 1450, 1, 19.8, None),
    ],
)
def test_with_a_gearbox_the_coupling_is_on_its_output(
    batch, snapshot, headings, cells, speed, ratio, torque, shaft
):
    (row,) = batch(f"kW,Motor speed,{headings}\n3,1450,{cells}")
    drive = linked_inputs(row, snapshot).duty.drive
    found = drive.speed_rpm, drive.speed_ratio, drive.rated_torque
    assert (found, drive.shaft_mm) == (pytest.approx((speed, ratio, torque), rel=0.005), shaft)
    assert topics(row) == set()


def test_a_gearbox_s_output_torque_counts_and_needs_no_motor_speed(batch):
    (row,) = batch("unit,motor_hp,output_rpm,output_torque_lb_in,total_ratio\nG-1,0.25,18,340,100")
    assert (row["tag"], row["status"]) == ("G-1", "suitable")
    assert inputs(row) == {"speed_rpm": "18", "drive_speed_ratio": "100", "drive_torque_nm": "340 lbf·in"}


def test_a_gearbox_is_never_passed_over_in_silence_but_the_user_may_couple_the_motor(batch):
    text = (
        "kW,rpm,Frame,Output shaft,Output rpm,Ratio,Brake torque (Nm)\n"
        "3,1450,100L,45,,,\n3,1450,100L,45,50,10,40"
    )
    shaft_only, contradicting = batch(text)
    assert [(row["status"], topics(row)) for row in (shaft_only, contradicting)] == [
        ("open", {"gearbox"}),
        ("open", {"contradiction"}),
    ]
    assert inputs(contradicting)["brake_torque_nm"] == "1160"
    at_the_motor = batch(text, "--gearbox-side", "motor")[0]
    assert inputs(at_the_motor) == {
        "power_kw": "3",
        "speed_rpm": "1450",
        "drive_shaft_mm": "28",
        "doubts": "shaft-of-frame:100L",
    }


def test_what_is_set_for_the_list_holds_for_each_row_that_says_nothing_else(batch):
    settings = ("maker=Rathi", "temperature_c=122 °F", "minimum_safety_factor=1.5", "spacer=yes")
    text = "kW,rpm,Ambient,Spacer\n15,1460,,\n15,1460,20,no"
    first, second = map(inputs, batch(text, *(f"--set={each}" for each in settings)))
    common = {"power_kw": "15", "speed_rpm": "1460", "maker": "Rathi", "minimum_safety_factor": "1.5"}
    assert first == common | {"temperature_c": "122 °F", "spacer": "yes"}
    assert second == common | {"temperature_c": "20"}


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("2", 2),
        ("3 nos", 3),
        ("2 Stk.", 2),
        ("1W+1S", 2),
        ("3 (2+1)", 3),
        ("2,00", 2),
        ("1.5", None),
        ("two", None),
    ],
)
def test_a_quantity_is_read_as_plants_write_it(text, pieces):
    assert wording.pieces(text) == pieces


@given(st.lists(st.builds(Doubt, st.sampled_from(Topic), st.text(max_size=300)), max_size=40))
def test_no_text_makes_an_address_lose_a_doubt(doubts):
    written = write_doubts(doubts)
    assert {each.topic for each in read_doubts(written, {})} == {each.topic for each in doubts}
    assert len(written) < 4000


def test_the_coupling_s_verdict_and_the_joint_s_are_told_apart(batch):
    rows = batch("kW,rpm,Shaft\n22,1470,\n22,1470,48\n22,1470,16", "--all-columns")
    assert [(row["status"], row["coupling_status"], row["joint"]) for row in rows] == [
        ("suitable", "suitable", ""),
        ("suitable", "suitable", "pass"),
        ("open", "suitable", "open"),
    ]


@pytest.mark.parametrize(
    ("headings", "first", "second", "tags"),
    [
        ("Item", "10", "20", ["10", "20"]),
        ("Item number", "10", "20", ["10", "20"]),
        ("Description", "Unit A", "Unit B", ["Unit A", "Unit B"]),
        ("Item,Description", "10,Fan", "20,Hoist", ["10", "20"]),
        ("Equipment,Motor", "Line 1,M1", "Line 1,M2", ["M1", "M2"]),
        ("Name,Drive ref", "Spare,A-1", "Spare,A-2", ["A-1", "A-2"]),
    ],
)
def test_the_tag_is_a_column_that_tells_the_rows_apart(batch, headings, first, second, tags):
    assert [row["tag"] for row in batch(f"{headings},kW,rpm\n{first},3,1450\n{second},3,1450")] == tags
