"""Each kind of fault that real lists have, with its right reading."""

from urllib.parse import unquote_plus

import pytest
from django.core.management import CommandError

from selection.motor_lists.frames import Frames, Shaft
from selection.motor_lists.heading_words import vocabulary
from tests.support.workbooks import FORMATS, Page, Styled, struck, with_unit, xlsx

HEAD = ["Tag", "Power (kW)", "Speed (rpm)"]
USUAL = "power_kw=15&speed_rpm=1460"


def read(rows):
    return [unquote_plus(row["link"].partition("?")[2]) for row in rows]


TEXTS = {
    "Tag,kW,rpm,Ambient\nA,15,1460,max. 40\nB,15,1460,≤ 40 °C": [f"{USUAL}&temperature_c=40"] * 2,
    "Tag,kW,rpm,Locked Rotor Torque (% FLT)\nA,15,1460,230": [f"{USUAL}&peak_torque_ratio=2.3"],
    "Tag,kW,Speed\nA,15,1460 min-1\nB,15,1460-1480 min-1\nC,15,1460 1/min": [USUAL] * 3,
    "Tag,kW,rpm,Service\nA,15,1460,Kühlwasserpumpe\nB,15,1460,FD fan": [
        f"{USUAL}&load_kind=centrifugal-pump",
        f"{USUAL}&load_kind=fan",
    ],
    "Tag,Motor HP,Motor RPM\nA,20,1760": ["power_kw=20 hp&speed_rpm=1760"],
    "Tag,kW,HP,RPM\nA,30,40,1770\nB,,50,1770\nC,3.7,5.4,1770": [
        "power_kw=30&speed_rpm=1770",
        "power_kw=50 hp&speed_rpm=1770",
        "power_kw=5.4 hp&speed_rpm=1770",
    ],
    "Tag,kW/HP,RPM\nA,15/20,1460\nB,15 kW (20 hp),1460": [USUAL, USUAL],
    "Tag,Power,Unit,RPM\nA,15,kW,1460\nB,20,HP,1460": [USUAL, "power_kw=20 hp&speed_rpm=1460"],
    "Repère;Puissance (kW);Vitesse (tr/min);Arbre (mm);Température (°C)\nA;15;1460;48;60": [
        f"{USUAL}&temperature_c=60&drive_shaft_mm=48"
    ],
    'Tag,"Power\n(MW)","Speed\n(rpm)"\nA,0.4,1490': ["power_kw=0.4 MW&speed_rpm=1490"],
    "Tag,kW,rpm\nA,15,1460\n\nUS plant\nTag,Speed (rpm),Power (hp)\nB,1780,100": [
        USUAL,
        "power_kw=100 hp&speed_rpm=1780",
    ],
    "Tag,Power,Speed\n,kW,rpm\nA,15,1460\n,W,rpm\nB,750,1400": [USUAL, "power_kw=750 W&speed_rpm=1400"],
    ",Motor,,,Pump,\nTag,kW,rpm,Shaft,Shaft,Flow\nA,15,1460,42,65,80": [
        f"{USUAL}&drive_shaft_mm=42&load_shaft_mm=65"
    ],
    "Motor name,Nominal Power [W],Nominal Torque [Nm],Nominal speed [rpm],Peak torque [Nm],Inertia [kgcm2]\n"
    "S,2000,9.5,2000,30,15": [
        "power_kw=2000 W&speed_rpm=2000&drive_inertia_kgm2=15 kg·cm²"
        "&drive_torque_nm=9.5&drive_peak_torque_nm=30"
    ],
    ",Tag,kW,rpm,\n,,-,-,\n0,A,15,1460,spare\n1,B,15,1460,": [USUAL, USUAL],
    "HP,RPM,Torque,Rotor inertia\n20,1760,60,3": [
        "power_kw=20 hp&speed_rpm=1760&doubts=column:Torque: 60; Rotor inertia: 3"
    ],
    "Tag,Rated Torque (kg-cm),RPM\nA,24,600": ["speed_rpm=600&drive_torque_nm=24 kgf·cm"],
    "Pos.;Leistung [kW];Drehzahl;Baugröße;Welle\nA;15;1460;160L;\nB;15;1460;160L;48": [
        f"{USUAL}&drive_shaft_mm=42&doubts=shaft-of-frame:160L",
        f"{USUAL}&drive_shaft_mm=48",
    ],
    "Tag,HP,RPM,Frame\nA,15,1770,254TC": ["power_kw=15 hp&speed_rpm=1770&nema_frame=254T"],
    "Tag,HP,RPM,Shaft Dia\nA,5,1750,1.125\nB,20,1770,1 5/8": [
        "power_kw=5 hp&speed_rpm=1750&drive_shaft_mm=1.1250 in",
        "power_kw=20 hp&speed_rpm=1770&drive_shaft_mm=1.6250 in",
    ],
    "kW,rpm,Shaft (mm)\n15,1460,42k6\n15,ca. 1460,42x110\n15,1460-1480,Ø42": [f"{USUAL}&drive_shaft_mm=42"]
    * 3,
    "kW,rpm,Poles,Frequency (Hz)\n15,4-pole,,\n15,,2,60\n15,1460,4/2,50/60": [
        "power_kw=15&poles=4",
        "power_kw=15&poles=2&frequency_hz=60",
        USUAL,
    ],
    "kW,rpm,Starting torque (%),Ambient\n15,1460,220,n/a": [f"{USUAL}&peak_torque_ratio=2.2"],
    "kW,rpm,Ambient\n15,1460,-20...+40 °C": [f"{USUAL}&temperature_c=40&peak_temperature_c=-20"],
    "Tag,Description,kW,rpm\nA,Roots blower 2,15,1460\nB,Bomba,15,1460": [
        f"{USUAL}&load_kind=lobe-blower",
        f"{USUAL}&load_kind=centrifugal-pump",
    ],
    "Tag,Maker,Kind,Connection,Power supply,kW,Speed control,Sync rpm,rpm,Grease\n"
    "A,ABB,TEFC,Delta,400 V,15,none,1500,1460,Total": [USUAL],
}


@pytest.mark.parametrize("text", TEXTS, ids=lambda text: text[:40])
def test_a_list_is_read_as_it_is_meant(batch, text):
    rows = batch(text)
    assert read(rows) == TEXTS[text]
    assert {row["status"] for row in rows} <= {"suitable", "open"}


PAGES = {
    "unit in the format": (
        [Page([HEAD, ["A", with_unit(2, "MW"), 1490], ["B", with_unit(20, "hp"), 1760]])],
        ["power_kw=2 MW&speed_rpm=1490", "power_kw=20 hp&speed_rpm=1760"],
    ),
    "hidden sheet": (
        [Page([HEAD, ["A", 7.5, 1455]], "Old", hidden=True), Page([HEAD, ["A", 15, 1460]])],
        [USUAL],
    ),
    "hidden column": ([Page([[*HEAD, "Rated power"], ["A", 15, 1460, 11]], hidden_columns={3})], [USUAL]),
    "two shafts": (
        [
            Page(
                [[*HEAD, "Shaft (mm)"], [None, None, None, "Motor", "Pump"], ["A", 15, 1460, 42, 65]],
                merged=("A1:A2", "B1:B2", "C1:C2", "D1:E1"),
            )
        ],
        [f"{USUAL}&drive_shaft_mm=42&load_shaft_mm=65"],
    ),
    "two powers": (
        [
            Page(
                [
                    ["Tag", "Power (kW)", None, "Speed (rpm)"],
                    [None, "absorbed", "installed", "min", "max"],
                    ["A", 11, 18.5, 600, 2950],
                ],
                merged=("A1:A2", "B1:C1", "D1:E1"),
            )
        ],
        ["power_kw=18.5&speed_rpm=2950&load_power_kw=11&speed_min_rpm=600&speed_max_rpm=2950"],
    ),
    "percentage": (
        [Page([[*HEAD, "peak_torque_ratio"], ["A", 15, 1460, Styled(2.2, "0%", "220%")]])],
        [f"{USUAL}&peak_torque_ratio=2.2"],
    ),
}


@pytest.mark.parametrize("save", FORMATS)
@pytest.mark.parametrize("name", PAGES)
def test_a_workbook_is_read_as_it_is_seen(batch, name, save):
    pages, meant = PAGES[name]
    assert read(batch(save(*pages))) == meant


@pytest.mark.parametrize("save", FORMATS)
def test_hidden_and_struck_rows_are_marked_and_sized_only_on_request(batch, save):
    book = save(Page([HEAD, ["A", 15, 1460], ["B", 15, 1460], struck("C", 15, 1460)], hidden_rows={3}))
    _shown, hidden, gone = batch(book)
    assert [(row["status"], row["coupling"]) for row in (hidden, gone)] == [("skipped", "")] * 2
    assert "hidden" in hidden["reason"] and "struck" in gone["reason"]
    assert {row["status"] for row in batch(book, "--include-hidden")} == {"suitable"}


def test_sums_and_titles_are_passed_over_with_a_note_but_no_drive_is(batch, capsys):
    rows = batch(
        "Tag,kW,rpm\nArea 1,,\nP-1,7.5,1455\nP-2,18.5,2940\nSubtotal,26,\nP-3,,\nTotal flow pump,11,1450\n"
        "P-5,11,1450\n,22,\nSumme,48,7295"
    )
    assert [row["tag"] for row in rows] == ["P-1", "P-2", "P-3", "Total flow pump", "P-5"]
    assert "sums or titles: rows 2, 5, 9, 10." in capsys.readouterr().err


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("kW,rpm\n2 x 15 kW,1460", "two motors"),
        ("kW,rpm\n15,1460/730", "is two speeds"),
        ("kW,rpm,Shaft\n37,1770,2.1250", "inches"),
        ("Tag,kW,rpm\n" + "x" * 5001 + ",15,1460", "up to 5,000 characters"),
        (
            xlsx(Page([[*HEAD, "Ambient"], ["A", 15, 1460, "=60+20"]])),
            "Ambient: The formula =60+20 has no result",
        ),
        (xlsx(Page([HEAD, ["A", *struck(15), 1460]])), "struck through"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "workbook",
)
def test_what_cannot_be_read_is_an_error_with_its_cause(batch, content, cause):
    (row,) = batch(content)
    assert row["status"] == "error" and cause in row["reason"]


def test_a_long_tag_is_kept_whole_and_every_row_can_have_its_number(batch):
    (row,) = batch(f"Equipment ID No,KW,RPM\n\n{'B' * 300},15,1760", "--all-columns")
    assert (row["tag"], row["row"], row["maker"], row["basis"]) == ("B" * 300, "3", "KTR", "typical")


def test_a_mapped_column_keeps_its_heading_s_unit(batch):
    text = "Tag,Heater (MW),RPM\nA,0.4,1490"
    assert read(batch(text, "--column", "Heater (MW)=power_kw")) == ["power_kw=0.4 MW&speed_rpm=1490"]
    with pytest.raises(CommandError, match="“kVA” is not a unit"):
        batch(text.replace("MW", "kVA"), "--column", "Heater=power_kw")


def test_a_speed_from_poles_and_a_shaft_from_a_frame_are_marked(batch):
    (row,) = batch("kW,Poles,Frame\n55,2,250M")
    assert "shaft of 60 mm for frame 250M" in row["assumed"] and "rpm (typical)" in row["assumed"]


def test_an_unknown_machine_is_asked_for_once_and_meanwhile_unnamed(batch, capsys):
    text = "kW,rpm,Driven machine\n15,1460,Package unit\n15,1460,Package unit"
    rows = batch(text)
    assert (
        read(rows) == [f"{USUAL}&doubts=machine:Package unit"] * 2
        and "“Package unit” is not known" in rows[0]["reason"]
    )
    assert capsys.readouterr().err.count("Package unit") == 1
    assert read(batch(text, "--value", "Package unit=fan")) == [f"{USUAL}&load_kind=fan"] * 2


def test_unused_columns_that_may_matter_and_unknown_frames_are_named_in_each_row(batch):
    (row,) = batch("kW,rpm,Kippmoment,Inertia,Gear ratio,Voltage,Frame\n15,1460,300,0.1,20,400,5011Z")
    assert row["status"] == "open"
    assert row["not_checked"].endswith(
        "Frame: 5011Z; column “Kippmoment”; column “Inertia”; column “Gear ratio”"
    )


def test_a_torque_that_contradicts_the_power_proves_nothing(batch):
    (row,) = batch("kW,rpm,Torque\n15,1460,10")
    assert row["status"] == "open" and "Check its unit" in row["reason"]


def test_behind_a_gearbox_the_frame_gives_no_shaft(batch):
    (row,) = batch("kW,rpm,Frame\n5.5,48,132S")
    assert (
        read([row]) == ["power_kw=5.5&speed_rpm=48&doubts=output-shaft:132S"] and "gearbox" in row["reason"]
    )


@pytest.mark.parametrize(
    ("text", "power", "has_two_poles", "shaft"),
    [
        *(
            (text, 15, False, 42)
            for text in ("160L", "160 l", "IEC 160", "D160M", "M3BP 160MLA 4", "160M/L B35")
        ),
        ("280S", 75, True, 65),
        ("280SMB4", 75, False, 75),
        ("315", 315, False, 85),
        ("56", 0.09, False, 9),
        ("56", 0.37, False, "56"),
        *(
            (text, 11, False, "254T")
            for text in ("254T", "254TC", "NEMA 254 TD", "L254T", "254/6T", "254T/256T", "250TC")
        ),
        ("56C", 1, False, "56"),
        ("286TSC", 22, True, "286TS"),
        *((text, 11, False, None) for text in ("254JM", "254TZ", "254U", "254", "56J", "560", "special")),
    ],
)
def test_a_frame_gives_its_shaft_or_none(snapshot, text, power, has_two_poles, shaft):
    expected = shaft and (Shaft(shaft) if isinstance(shaft, str) else Shaft(millimetres=shaft))
    assert Frames(snapshot).shaft(text, power, has_two_poles) == expected


@pytest.mark.parametrize(
    "heading", ["Powder", "Tower", "Power factor", "Peak torque", "Shift", "Motor type", "Load"]
)
def test_a_hint_never_points_at_another_field(heading):
    assert vocabulary().similar_name(heading) is None


@pytest.mark.parametrize("heading", ["Shaft (mm)", "Shaft (in)"])
def test_splines_and_tapers_reach_the_page_as_text(batch, heading):
    time = Styled(68 / 1440, "h:mm")  # what Excel makes of 1:8
    rows = batch(
        xlsx(
            Page([["kW", "rpm", heading], *([3, 1460, each] for each in ("SAE B", "13T 16/32", "1:8", time))])
        )
    )
    assert [row["reason"] for row in rows if row["status"] == "error"] == []
    assert not any(query.endswith(" in") for query in read(rows))
