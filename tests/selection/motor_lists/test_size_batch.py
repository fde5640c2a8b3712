import csv
import datetime
import io

import pytest
from django.core.management import CommandError
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from couplingsite import limits
from selection.forms import FIELDS, read_inputs
from selection.motor_lists.heading_words import recognise, vocabulary
from selection.motor_lists.output import template_workbook
from selection.sizing import size
from tests.support.motor_lists import linked_inputs
from tests.support.server import Installation
from tests.support.tables import workbook

HEADER = "tag,power_kw,speed_rpm,temperature_c,drive_shaft_mm\n"


@pytest.mark.parametrize(
    ("heading", "name", "unit"),
    [
        (" POWER_KW ", "power_kw", "kW"),
        ("Leistung [kW]", "power_kw", "kW"),
        ("Power (hp)", "power_kw", "hp"),
        ("power_hp", "power_kw", "hp"),
        ("Nennleistung in PS", "power_kw", "PS"),
        ("Leistung / kW", "power_kw", "kW"),
        ("HP", "power_kw", "hp"),
        ("Leistung [kVA]", "power_kw", None),
        ("Drehzahl", "speed_rpm", "rpm"),
        ("Drehzahl\n1/min", "speed_rpm", "rpm"),
        ("n [min⁻¹]", "speed_rpm", "rpm"),
        ("U/min", "speed_rpm", "rpm"),
        ("Temp. °F", "temperature_c", "°F"),
        ("Temperatur (°C)", "temperature_c", "°C"),
        ("Wellen-Ø [mm]", "drive_shaft_mm", "mm"),
        ("Shaft (in)", "drive_shaft_mm", "in"),
        ("drive_shaft_in", "drive_shaft_mm", "in"),
        ("Anläufe [1/h]", "starts_per_hour", ""),
        ("order_2_amplitude_nm", "order_2_amplitude_nm", "Nm"),
        ("Pos.", "tag", ""),
        ("Motor (kW)", "power_kw", "kW"),
        ("Motor Tag No.", "tag", ""),
        ("ratedPowerMW", "power_kw", "MW"),
        ("power_mw", "power_kw", "MW"),
        ("Full Load RPM", "speed_rpm", "rpm"),
        ("Maximum speed", "speed_max_rpm", "rpm"),
        ("Type & Frame Size", "frame", ""),
        ("No. of poles", "poles", ""),
        ("Motorwellendurchmesser", "drive_shaft_mm", "mm"),
        ("Shaft Ø pump", "load_shaft_mm", "mm"),
        ("Starting torque (%)", "peak_torque_ratio", "%"),
        ("GD² (kgm²)", "drive_gd2_kgm2", "kg·m²"),
        ("Couple nominal (N.m)", "drive_torque_nm", "Nm"),
        ("Diámetro del eje (mm)", "drive_shaft_mm", "mm"),
        ("Potência (cv)", "power_kw", "PS"),
        ("Numero di giri", "speed_rpm", "rpm"),
        ("Moc znamionowa [KM]", "power_kw", "PS"),
        ("Prędkość obrotowa [obr/min]", "speed_rpm", "rpm"),
        ("功率(kW)", "power_kw", "kW"),
        ("Starting torque", "", ""),
        ("Breakdown torque (%)", "", ""),
        ("Winding temp (°C)", "", ""),
        ("Space heater (W)", "", ""),
        ("Shaft length", "", ""),
        ("Gear ratio", "", ""),
        ("Serial No", "", ""),
        ("Inertia", "", ""),
        ("Power factor", "", ""),
    ],
)
def test_usual_headings_are_recognised_with_their_units(heading, name, unit):
    column = recognise(heading)
    assert (column.name, vocabulary().unit_symbol(*column)) == (name, unit)


def test_the_published_example_gets_its_published_coupling(batch, snapshot):
    compressor = batch(template_workbook(snapshot))[1]
    names = "tag", "status", "range", "size", "element", "assumed"
    assert [compressor[name] for name in names] == ["K-201", "suitable", "rotex", "90", "92-sha-t-pur", ""]


@given(st.floats(0.1, 2000), st.integers(500, 3600), st.integers(-20, 110), st.none() | st.integers(10, 150))
def test_a_row_and_its_link_are_sized_as_on_the_page(batch, snapshot, power, speed, temperature, shaft):
    typed = dict(
        zip(
            HEADER.strip().split(","),
            ["M", f"{power:.2f}", str(speed), str(temperature), str(shaft or "")],
            strict=True,
        )
    )
    (row,) = batch(HEADER + ",".join(typed.values()))
    inputs = read_inputs(typed, snapshot)
    if inputs.duty is None:
        assert "Did you mean inches?" in row["reason"]
        return
    best = size(inputs, snapshot).recommended
    expected = (
        (best.status, best.coupling.size, best.coupling.element.key) if best else ("unsuitable", "", "")
    )
    assert (row["status"], row["size"], row["element"]) == expected
    assert linked_inputs(row, snapshot).duty == inputs.duty


def test_the_output_states_what_was_assumed_and_not_checked(batch):
    (row,) = batch(HEADER + "M1,160,1485,,")
    assert "2.5" in row["assumed"] and "30 °C" in row["assumed"]
    assert "2.5 ×, limit ≤ 2.5" in row["assumed"]
    assert "Bore, drive side" in row["not_checked"]


FORMS = {
    "german": "Motorliste; Werk 2\n\nPos.;Leistung [kW];Drehzahl;Welle\nLüfter;7,5;1.450;38\n;;;".encode(
        "cp1252"
    ),
    "unicode text": "Tag\tkW\trpm\tShaft\tTemp\r\nLüfter\t7.5\t1,450\t38 mm\t–\r\n".encode("utf-16"),
    "row of units": "Name,Power,Speed,Shaft\n,[W],[1/min],[cm]\nLüfter,7500,1450,3.8",
    "workbook": workbook(
        {"Notes": [["Hello"]], "List": [["Motor", "Pn", "n1", "d1"], ["Lüfter", 7.5, "1450", 38]]}
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_list_gives_the_same_duty(batch, snapshot, form):
    (clean,), (row,) = batch(HEADER + "Lüfter,7.5,1450,,38"), batch(FORMS[form])
    assert (row["tag"], row["coupling"]) == (clean["tag"], clean["coupling"])
    assert linked_inputs(row, snapshot).duty == linked_inputs(clean, snapshot).duty


def test_a_cell_s_own_unit_counts_before_the_heading_s(batch, snapshot):
    rows = batch("Power (hp),rpm,Shaft (in),Ambient (°F)\n20,1750,1 1/8,104\n15 kW,1750,42 mm,40 °C")
    first, second = (linked_inputs(row, snapshot).duty for row in rows)
    assert (first.drive.power_kw, first.drive.shaft_mm) == (pytest.approx(14.914), 28.575)
    assert (second.drive.power_kw, second.drive.shaft_mm) == (15, 42)
    assert first.conditions.temperature_c == second.conditions.temperature_c == 40


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("bad,many,1450,,", "power_kw: “many” is not a number"),
        ("bad,-5,1450,,", "power_kw: Must be"),
        ("bad,11,,,", "speed_rpm: Enter"),
        ("bad,1.100,1450,,", "can be read in two ways"),
        ("bad,07. Mai,1450,,", "into a date"),
        ("bad,11,1450,#N/A,", "temperature_c: The cell holds the spreadsheet error"),
        ("bad,7,5,1450,40,38", "column F has no heading"),
        ("bad,7,5,1450,40,", "column F has no heading"),
    ],
)
def test_a_bad_row_gets_its_reason_and_the_others_are_sized(batch, line, reason):
    rows = batch(f"{HEADER}first,11,1450,,\n{line}\nlast,11,1450")
    assert [row["status"] for row in rows] == ["suitable", "error", "suitable"]
    assert reason in rows[1]["reason"]
    assert (rows[1]["reason"][:7], rows[1]["size"]) == ("Row 3, ", "")


def test_a_date_in_a_workbook_is_no_missing_temperature(batch, snapshot):
    rows = [["kW", "rpm", "Temperatur"], [11, 1450, datetime.date(2026, 5, 1)]]
    (row,) = batch(workbook({"List": rows}))
    assert row["status"] == "error" and "date" in row["reason"]
    assert linked_inputs(row, snapshot).duty is None


def test_open_and_hopeless_rows_say_why(batch):
    piston, huge = batch("kW,rpm,Driven machine\n30,1450,Piston compressor\n900000,300,")
    assert piston["status"] == "open" and "Vibratory torque" in piston["reason"]
    assert (huge["status"], huge["size"]) == ("unsuitable", "")
    assert "Rated torque" in huge["reason"]


def test_a_misspelt_column_is_named_and_can_be_corrected(batch, capsys):
    text = "kW,rpm,temprature_c\n11,1450,158"
    assert "30 °C" in batch(text)[0]["assumed"]
    assert "“temprature_c” is not used. Did you mean temperature_c?" in capsys.readouterr().err
    assert "°C" not in batch(text, "--column", "temprature_c=temperature_c:°F")[0]["assumed"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        (HEADER, "no rows"),
        ("tag,power_kw\nM1,11", "No column gives the speed"),
        ("Leistung [kVA],Drehzahl\n11,1450", "“kVA” is not a unit"),
        ("kW/HP,rpm\n11,1450", "“kW/HP” is not a unit"),
        ("Power (kW),Speed Hz\n11,50", "“Hz” is not a unit"),
        ("kW,rpm\n" + "1,1\n" * (limits.MOTOR_LIST_ROWS + 1), "more than 10,000 rows"),
    ],
    ids=lambda value: value[:16],
)
def test_an_unusable_list_is_refused(batch, content, cause):
    with pytest.raises(CommandError, match=cause):
        batch(content)


def test_text_from_the_file_never_becomes_a_formula(batch, tmp_path):
    (row,) = batch("tag,kW,rpm,=1+1\n=2+2,=3+3,1450,@SUM(A1)", "--workbook", tmp_path / "out.xlsx")
    assert not any(value.startswith(("=", "+", "-", "@")) for value in row.values())
    cells = [cell for sheet in load_workbook(tmp_path / "out.xlsx") for line in sheet for cell in line]
    assert "=2+2" in [cell.value for cell in cells]
    assert "f" not in {cell.data_type for cell in cells}


@given(
    st.dictionaries(
        st.sampled_from(list(FIELDS)[4:]),
        st.sampled_from(["1", "0", "1e300", "yes"]) | st.text(max_size=6),
        max_size=4,
    )
)
def test_any_row_gets_a_status(batch, cells):
    text = io.StringIO()
    csv.writer(text).writerows([["power_kw", "speed_rpm", *cells], [11, 1450, *cells.values()]])
    (row,) = batch(text.getvalue())
    assert row["status"] == "suitable" or row["reason"]


def test_the_command_prints_utf8_in_any_locale(tmp_path):
    (tmp_path / "motors.csv").write_bytes(FORMS["german"])
    result = Installation(tmp_path, PYTHONIOENCODING="ascii").run("size_batch", "motors.csv")
    assert result.stdout.splitlines()[1].startswith("Lüfter,suitable,")
