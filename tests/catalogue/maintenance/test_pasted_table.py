from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.maintenance.deriving import derive
from catalogue.maintenance.pasted_table.cells import pasted_cells
from catalogue.maintenance.pasted_table.headings import RATED_TORQUE, TARGETS_BY_NAME, pasted_vocabulary
from catalogue.maintenance.pasted_table.rows import PastedTable
from catalogue.models import Hub, Range, Rating, Size, Source
from couplingsite.spreadsheets.sheets import FileError

pytestmark = pytest.mark.django_db


def read(text, chosen=None, range_=None):
    range_ = range_ or Range(name="New", source=Source(title="Sheet"))
    table = PastedTable(pasted_cells(text), range_, chosen or {})
    # The preview's form sends back what each column was taken for.
    sent = {column.place: TARGETS_BY_NAME.get(column.choice) for column in table.columns}
    again = PastedTable(pasted_cells(text), range_, sent)
    assert table.faults or (again.columns, again.values) == (table.columns, table.values)
    return table


def hubs(table):
    assert table.faults == []
    rows = [row for row in table.rows if isinstance(row, Hub)]
    return [(row.size.size, row.part, row.material_id and row.material.key, row.bore_max_mm) for row in rows]


def ratings(table, *names):
    assert table.faults == []
    rows = [row for row in table.rows if isinstance(row, Rating)]
    return [
        (row.size.size, *(str(row.element) if name == "element" else getattr(row, name) for name in names))
        for row in rows
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Size\tTKN [Nm]\tTKmax [Nm]\r\n19\t7.5\t15\r\n24\t1200\t2400\r\n",
        "Technische Daten\n\nGröße;Nenndrehmoment;max. Drehmoment\n;Nm;Nm\n19;7,5;15\n24;1.200;2.400",
        'Our range\nType,Nominal torque,Peak torque\n19,7.5 Nm,15 Nm\n24,"1,200 Nm","2,400 Nm"',
        "Size\tTorque (kNm)\t\n\tT_KN\tT_Kmax\n19\t0.0075\t0.015\n24\t1.2\t2.4",
        "Size\tTorque\t\n\trated\tmax.\n19\t7.5 Nm\t15 Nm\nSize\tTorque\t\n24\t1.2 kNm\t2 400",
        "Size\t19\t24\nRated torque Nm\t7.5\t1200\nMaximum torque Nm\t15\t2400",
        "Size TKN TKmax\n19 7,5 15\n24 1200 2400",
        "\ufeffsize,t_kn_nm,t_kmax_nm\n19,7.5,15\n24,1200,2400\n,,\n1) On request",
        "Jaw; GJL\nSize,TKN,TKmax\n19.0,7.5,15.0\n24.0,1200.0,2400.0",
    ],
    ids=[
        "excel",
        "german",
        "quoted",
        "merged unit",
        "page break",
        "sizes across",
        "pdf",
        "export",
        "decimals",
    ],
)
def test_one_table_is_read_alike_however_it_is_printed(text):
    assert ratings(read(text), "t_kn_nm", "t_kmax_nm") == [("19", 7.5, 15), ("24", 1200, 2400)]


@pytest.mark.parametrize(
    "text",
    [
        "Size\t92 ShA\t\t98 ShA\t\tn max\n\tTKN\tTKmax\tTKN\tTKmax\t1/min\n"
        "19\t10\t20\t17\t34\t9000\n24\t35\t70\t-\t-\t7000",
        "Size;TKN (92 ShA);TKmax (92 ShA);TKN (98 ShA);TKmax (98 ShA);rpm\n"
        "19;10;20;17;34;9000\n24;35;70;;;7000",
        "Size\tSpider\tTKN\tTKmax\tSpeed\n"
        "19\t92 ShA\t10\t20\t9000\n\t98 ShA\t17\t34\t9000\n24\t92 ShA\t35\t70\t7000",
    ],
    ids=["groups", "in the headings", "a line each"],
)
def test_several_elements_come_from_one_table(text):
    assert ratings(read(text), "element", "t_kn_nm", "t_kmax_nm", "n_max_rpm") == [
        ("19", "92 ShA", 10, 20, 9000),
        ("19", "98 ShA", 17, 34, 9000),
        ("24", "92 ShA", 35, 70, 7000),
    ]


def test_us_units_are_converted():
    table = read("Size\tTorque in-lbs\tMax bore (in)\nL095\t194\t1 1/8")
    assert ratings(table, "t_kn_nm") == [("L095", pytest.approx(21.919, abs=1e-3))]
    assert [row.bore_max_mm for row in table.rows if isinstance(row, Hub)] == [28.575]


@pytest.mark.parametrize(
    "heading",
    ["Power at 100 rpm", "Weight", "Length (mm)", "Mass (kg)", "d", "Static stiffness", "Bolt torque"],
)
def test_a_heading_that_is_not_certain_is_left_out(heading):
    assert read(f"Size\tTKN\t{heading}\n19\t10\t3").columns[2].target is None


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Size\tTKN (%)\n19\t10", "The unit in the heading"),
        ("Size\tTKN (dyn cm)\n19\t10", "The unit in the heading"),
        ("Size\tTKN 10³ Nm\n19\t10", "The unit in the heading"),
        ("Size\tTKN [Nm] x 1000\n19\t10", "The unit in the heading"),
        ("Size\tTKN\n19\t1.200", "Line 2: TKN: “1.200” can be read in two ways"),
        ("Size\tTKN\n19\t10\n19\t12", "Line 3: TKN: An earlier line gives another figure"),
        ("Size\tTKN\n19\t10\n\t12", "Line 3: The size is missing."),
        ("Size\tTKN\n19\t0", "Line 2: rated torque T_KN (Nm): Must be greater than zero."),
        ("Size\tTKN\tTKmax\n19\t\t20", "Line 2: rated torque"),
        ("Size\tTKN\n11. Mai\t10", "into a date"),
        ("Size\tTKN\n19\t#DIV/0!", "spreadsheet error"),
        ("Size\tTKN\tRated torque\n19\t10\t12", "Several columns hold"),
        ("19\t10\n24\t35", "Choose the column that holds “rated torque"),
    ],
)
def test_a_fault_names_its_place_and_cause(text, words):
    assert words in " ".join(read(text).faults)


@pytest.mark.parametrize("text", ["Size,TKN\n19,7,5\n24,35", "Size Rated torque\n19 10", "19\t10\n" * 600])
def test_a_table_whose_cells_cannot_be_told_is_refused_whole(text):
    with pytest.raises(FileError):
        pasted_cells(text)


def test_the_maintainer_names_the_columns_of_a_table_without_headings():
    assert ratings(read("19\t10\n24\t35", {1: RATED_TORQUE}), "t_kn_nm") == [("19", 10), ("24", 35)]


def test_the_admins_own_labels_name_their_columns():
    for column in Rating.columns()[3:]:
        if column.get_internal_type() == "FloatField":
            found = pasted_vocabulary().guess(str(column.verbose_name))
            assert (found.name, found.rest) == (f"rating.{column.name}", "")


def test_the_manual_s_sample_is_read():
    manual = (Path(__file__).parents[3] / "docs" / "maintainers.md").read_text()
    table = read(manual.partition("### A pasted table")[2].split("```")[1])
    assert ratings(table, "element", "t_kn_nm", "t_kmax_nm", "n_max_rpm")[:2] == [
        ("19", "92 ShA", 10, 20, 19000),
        ("19", "98 ShA", 17, 34, 19000),
    ]
    assert hubs(table) == [("19", "Standard", None, 24), ("24", "Standard", None, 28)]


@pytest.mark.parametrize(
    ("head", "element"),
    [
        ("Size\t92 ShA\t\n\tTKN\tTKmax", "92 ShA"),
        ("\t92 Sh A\t\nSize\tTKN\tTKmax", "92 Sh A"),
        ("Size\tHytrel\t\n\tNominal torque\tMax. torque\n\tNm\tNm", "Hytrel"),
        ("Taille\tCouple nominal (Nm)\tCouple maxi (Nm)", "Standard"),
    ],
)
def test_one_element_may_stand_above_its_columns(head, element):
    assert ratings(read(f"{head}\n19\t10\t20"), "element", "t_kn_nm", "t_kmax_nm") == [
        ("19", element, 10, 20)
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Hub\tMaterial\tMax bore\n19\t10\t1\tSteel\t24\n\t\t1a\tGJL\t28",
            [("1", "St", 24), ("1a", "GJL", 28)],
        ),
        ("Hub 1 max. bore\tHub 2 max. bore\n19\t10\t24\t28", [("1", None, 24), ("2", None, 28)]),
        ("d1 max\td2 max\n19\t10\t24\t28", [("d1", None, 24), ("d2", None, 28)]),
        ("Max bore\t\n\t\tStahl\tGrauguss\n19\t10\t24\t28", [("Stahl", "St", 24), ("Grauguss", "GJL", 28)]),
        ("Max bore (in)\tMax bore (mm)\n19\t10\t1\t25", [("Standard", None, 25)]),
    ],
)
def test_hubs_have_their_material_and_a_bore_each(text, expected):
    assert hubs(read(f"Size\tTKN\t{text}")) == [("19", *hub) for hub in expected]


def test_a_converted_torque_has_no_false_digits_and_max_rpm_is_a_speed():
    table = read("Size\tTorque in-lbs\tMax RPM\nL070\t144\t14000")
    assert ratings(table, "t_kn_nm", "n_max_rpm") == [("L070", 16.27, 14000)]


@pytest.mark.parametrize("name", ["92 ShA", "92 Shore A", "92° Sh-A"])
def test_a_correction_finds_its_stored_element_or_asks(name):
    rotex = Range.objects.get(key="rotex")
    text = f"Size\t{name}\t\n\tTKN\tTKmax\n38\t195\t390"
    assert "fits several elements: 92 ShA T-PUR; 92 ShA PUR" in read(text, range_=rotex).faults[0]
    named = PastedTable(pasted_cells(text), rotex, {}, "92 ShA T-PUR")
    rotex.elements.filter(key="92-sha-pur").update(name="Yellow")
    for table in (named, read(text, range_=rotex)):
        assert ratings(table, "element", "t_kn_nm") == [("38", "92 ShA T-PUR", 195)]
        assert all(row.pk for row in table.rows)


@pytest.mark.parametrize(
    ("lines", "order"),
    [
        ("L\t400\nM\t200\nS\t100\nXS\t50", ["XS", "S", "M", "L"]),
        ("No. 1\t400\nNo. 2\t200\nNo. 3\t100", ["No. 3", "No. 2", "No. 1"]),
        ("38\t190\n19\t10\n24\t350\n28\t95", ["19", "24", "28", "38"]),
    ],
    ids=["letters", "numbers that fall", "a slipped point"],
)
def test_sizes_are_put_in_order_however_they_are_pasted(lines, order):
    derive(rows := read(f"Size\tTKN\n{lines}").rows)
    sizes = sorted((row for row in rows if isinstance(row, Size)), key=lambda size: size.order)
    assert [size.size for size in sizes] == order


PIECES = ["Size", "TKN", "Spider", "Part", "d max", "(kNm)", "19", "7,5", "1.200", "-", "0", '"', "\x00", "é"]


@given(
    st.lists(st.sampled_from([*PIECES, *"\t\t\t\n\n;, "]), max_size=40), st.sampled_from(["", "Size\tTKN\n"])
)
def test_any_text_gives_a_refusal_or_sound_ratings(pieces, head):
    try:
        table = read(head + "".join(pieces))
    except FileError:
        return
    assert table.faults or not any(row.problems() for row in table.rows if isinstance(row, Rating))
