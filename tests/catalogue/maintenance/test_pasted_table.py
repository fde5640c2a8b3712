import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.maintenance.pasted_table.cells import pasted_cells
from catalogue.maintenance.pasted_table.headings import RATED_TORQUE, read_heading
from catalogue.maintenance.pasted_table.rows import PastedTable
from catalogue.models import Hub, Range, Rating, Source
from couplingsite.spreadsheets.sheets import FileError


def read(text, chosen=None):
    return PastedTable(pasted_cells(text), Range(name="New", source=Source(title="Sheet")), chosen or {})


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
    ],
    ids=["excel", "german", "quoted", "merged unit", "page break", "sizes across", "pdf", "export"],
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
            heading = read_heading(str(column.verbose_name))
            assert (heading.target.name, heading.rest) == (column.name, "")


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
