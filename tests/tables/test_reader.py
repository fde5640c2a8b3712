"""The one reader, on a small vocabulary of its own and on those of the product."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.exchange.headings import table_vocabulary
from catalogue.maintenance.pasted_table.cells import pasted_cells
from catalogue.models import Rating
from couplingsite.quantities.numbers import NumberError, parse_number
from couplingsite.quantities.units import Quantity
from couplingsite.spreadsheets.reader import File
from couplingsite.spreadsheets.sheets import FileError, as_shown
from couplingsite.tables.notes import Kind, Note
from couplingsite.tables.pastes import Paste
from couplingsite.tables.reader import read_table
from couplingsite.tables.vocabulary import Meaning, Vocabulary
from couplingsite.tables.words import Word
from selection.forms.paste import PasteError, pasted_rows
from selection.forms.vibration import CHAINS, ORDERS

DRIVES = Vocabulary(
    [
        Meaning("tag", spellings=["tag", "name"], is_label=True, matters=False),
        Meaning("power_kw", Quantity.POWER, spellings=["p"], said_as=[{Word.POWER}], adds_up=True),
        Meaning("speed_rpm", Quantity.SPEED, said_as=[{Word.SPEED}], plausible=(100, 20_000)),
        Meaning("ambient_c", Quantity.TEMPERATURE, spellings=["c", "ambient"]),
    ],
    {"power_kw": (), "speed_rpm": ()},
    has_titles=True,
)
MASSES = next(iter(CHAINS.values()))
sources = pytest.mark.parametrize(
    "source", [Paste, lambda text: File("list.csv", text.encode())], ids=["paste", "file"]
)


def figures(table):
    used = [(at, column.name) for at, column in enumerate(table.columns) if column.name]
    return [
        {name: as_shown(table.cell(row, at)) for at, name in used if row.cells[at] != ""}
        for row in table.rows
    ]


@sources
@pytest.mark.parametrize(
    ("heading", "cells", "kind"),
    [
        ("C", ["108", "121"], Kind.ONLY_A_LETTER),
        ("Regime", ["S1", "S4"], Kind.CELLS_DO_NOT_FIT),
        ("Power", ["400 V", "690 V"], Kind.CELLS_DO_NOT_FIT),
        ("Speed", ["1", "2"], Kind.UNUSED),
        ("Speed", ["1500", "3000"], Kind.RIVALS),
        ("Colour", ["red", "blue"], Kind.UNUSED),
    ],
)
def test_a_column_that_does_not_belong_is_named_and_refuses_nothing(source, heading, cells, kind):
    text = f"Tag;kW;rpm;{heading}\nA;11;1465;{cells[0]}\nB;15;2930;{cells[1]}"
    table = read_table(source(text), DRIVES, most_rows=9)
    assert figures(table)[0] == {"tag": "A", "power_kw": "11", "speed_rpm": "1465"}
    (note,) = table.notes
    assert note.kind is kind and heading in note.message(table.headings)
    assert Note.from_json([str(note.kind), list(note.columns), [], note.detail]) == note


@sources
@pytest.mark.parametrize(
    "text",
    [
        "Speed;Name;Tag;Power;Speed\n2;A;Bay 1;11;1465\n1;B;Bay 1;15;2930",
        "Motor list\nTag;Power;Speed\n;[kW];[1/min]\nArea 1\nA;11;1465\nB;15;2930\nTotal;26",
        "Tag;P;rpm\nA;11 kW;1465\nB;15 kW;2930",
        "Tag;kW;rpm\nA;11;1465\nDrehzahl;Tag;Leistung\n2930;B;15",
        "Tag;Power;Unit;rpm\nA;11;kW;1465\nB;15;kW;2930",
    ],
    ids=["rivals", "titles and sums", "a letter with units", "two headings", "a column of units"],
)
def test_a_table_is_read_as_it_is_meant(source, text):
    rows = figures(read_table(source(text), DRIVES, most_rows=9))
    assert [(row["tag"], row["power_kw"][:2], row["speed_rpm"]) for row in rows] == [
        ("A", "11", "1465"),
        ("B", "15", "2930"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "| Tag | Power (kW) | Speed |\n|---|---|---|\n| A | 11 | 1465 |",
        "Tag Power (kW) Speed\nA 11 1465",
        "Tag   Power   Speed\n      kW      1/min\nA     11      1465",
        "Tag\tA\nPower\t11\nSpeed\t1465",
    ],
    ids=["markdown", "pdf", "aligned", "across"],
)
def test_a_paste_is_split_however_it_was_copied(text):
    assert figures(read_table(Paste(text), DRIVES, most_rows=9)) == [
        {"tag": "A", "power_kw": "11", "speed_rpm": "1465"}
    ]


def torque_by_each(heading):
    """What 100 under this heading is in Nm, to a paste of harmonics, a pasted catalogue and an import."""
    try:
        texts = [pasted_rows(f"Order\t{heading}\n2\t100", ORDERS)[0]["_amplitude_nm"]]
    except PasteError:
        texts = [""]
    imported = File("ratings.csv", f"range\tsize\telement\t{heading}\nr\t19\te\t100".encode())
    for table in (
        pasted_cells(f"Size\t{heading}\n19\t100").table({}),
        read_table(imported, table_vocabulary(Rating), most_rows=9),
    ):
        texts.append(as_shown(table.cell(table.rows[0], -1)) if table.columns[-1].name else "")

    def value(text):
        try:
            return parse_number(text, Quantity.TORQUE).value
        except NumberError:
            return None

    return list(map(value, texts))


@pytest.mark.parametrize(
    ("heading", "torque"),
    [
        ("Torque lbf-ft peak", 135.58),
        ("Torque (foot-pounds)", 135.58),
        ("Torque, ft/lbs", 135.58),
        ("Torque in inch-pounds", 11.298),
        ("Torque in lb", 11.298),
        ("Torque Newton meters", 100),
        ("Drehmoment in dNm", 10),
        ("Couple / daN·m", 1000),
        ("Torque_kNm", 100_000),
        ("Coppia [kgf m]", 980.67),
    ],
)
def test_a_unit_that_one_table_understands_all_do(heading, torque):
    assert torque_by_each(heading) == [pytest.approx(torque, rel=1e-4)] * 3


@pytest.mark.parametrize(
    "unit",
    [
        "kip-ft",
        "(kip ft)",
        "tonne m",
        "[bar]",
        "%",
        "10³ Nm",
        "[100 Nm]",
        "Nm x 1000",
        "thousand lb-in",
        "GNm",
    ],
)
def test_an_unknown_unit_is_never_the_default_one(unit):
    assert torque_by_each(f"Torque {unit}") == [None] * 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Order\tAmplitude furlongs\n2\t5", "is not understood"),
        ("Order\tAmplitude rms [Nm]\n2\t5", "is not understood"),
        ("Order\t" + "\t".join(f"Amplitude {'x' * n}" for n in range(55)) + "\n2\t5", "more text than"),
        ("Order\tT\n2\t5", "a letter can mean many things"),
        ("Order\tAmplitude\tAmplitude\n2\t5\t7", "Which is meant?"),
    ],
)
def test_harmonics_in_doubt_are_not_taken_over(text, cause):
    with pytest.raises(PasteError, match=cause):
        pasted_rows(text, ORDERS)


@pytest.mark.parametrize(
    ("head", "inertia", "stiffness"),
    [
        (
            "Mass no.\tDescription\tMass moment of inertia lbf in2\tTorsional stiffness lbf-in/rad",
            "lb·in²",
            "lbf·in/rad",
        ),
        ("Nr.\tBezeichnung\tMassenträgheitsmoment [kgm²]\tDrehsteifigkeit [MNm/rad]", "kg·m²", "MNm/rad"),
        ("N°\tDésignation\tMoment d'inertie (kg.m2)\tRaideur (kNm/rad)", "kg·m²", "kNm/rad"),
        ("No\tName\tJ\tC\n\t\tkg m²\tNm/rad", "kg·m²", "Nm/rad"),
    ],
)
def test_a_mass_elastic_table_is_read_in_its_units(head, inertia, stiffness):
    first, _last = pasted_rows(f"{head}\n1\tCrank\t0.2\t1.5\n2\tFlywheel\t0.9", MASSES)
    assert first == {
        "_name": "Crank",
        "_inertia_kgm2": f"0.2 {inertia}",
        "_stiffness_nm_per_rad": f"1.5 {stiffness}",
    }


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("120 starts/hour", 120),
        ("6 Anläufe pro Stunde", 6),
        ("120/h", 120),
        ("16 h/day", 16),
        ("2.5:1", 2.5),
        ("i = 20", 20),
    ],
)
def test_a_count_or_a_ratio_may_say_what_it_is(text, value):
    assert parse_number(text).value == value


@pytest.mark.parametrize("text", ["2 starts/min", "120 starts/day", "1:20", "5:2"])
def test_a_count_or_a_ratio_that_means_another_figure_is_refused(text):
    with pytest.raises(NumberError):
        parse_number(text)


@pytest.mark.parametrize("heading", ["Amplitude (Nm)", "Amplitude ±Nm", "amplitude_nm"])
def test_a_pasted_figure_keeps_even_the_base_unit_since_the_page_may_be_in_us_units(heading):
    assert pasted_rows(f"Order\t{heading}\n2\t5", ORDERS) == [{"": "2", "_amplitude_nm": "5 Nm"}]


PIECES = ["Tag", "Power", "(hp)", "rpm", "C", "Total", "11", "7,5", "S1", "-", '"', "\x00", "|", "  "]


@sources
@given(pieces=st.lists(st.sampled_from([*PIECES, *"\t\t\n\n;, "]), max_size=30))
def test_any_text_is_refused_or_has_each_column_used_or_noted(source, pieces):
    try:
        table = read_table(source("".join(pieces)), DRIVES, most_rows=99)
    except FileError:
        return
    noted = {at for note in table.notes for at in note.columns}
    assert all(
        column.name or at in noted or not table.headings[at] for at, column in enumerate(table.columns)
    )
    assert all(len(row.cells) >= len(table.columns) for row in table.rows)
