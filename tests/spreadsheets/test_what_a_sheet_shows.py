import contextlib
import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from couplingsite.spreadsheets.downloads import download
from couplingsite.spreadsheets.number_formats import formatted_cell
from couplingsite.spreadsheets.reader import File, read_sheets
from couplingsite.spreadsheets.sheets import Allowance, FileError, Flaw, SetAside, as_shown
from couplingsite.spreadsheets.writer import Table, workbook_bytes, zip_bytes
from tests.support.tables import with_member
from tests.support.workbooks import FORMATS, Page, Styled, ods, ods_of, struck, with_unit, xls, xlsx

every_format = pytest.mark.parametrize("save", FORMATS)


def read(content, rows=100, code_page=""):
    return read_sheets(File("table", content), {"tag"}.__contains__, Allowance(rows), code_page)


def shown(content):
    return [[as_shown(cell) for cell in row.cells] for row in read(content)[0].rows]


def with_rows(xml):
    sheet = b"<worksheet><sheetData>%s</sheetData></worksheet>" % xml
    return with_member(xlsx(Page([[1]])), "xl/worksheets/sheet1.xml", lambda _: sheet)


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (2, '0.0 "MW"', "2 MW"),
        (20, r"0\ \h\p", "20 hp"),
        (15, 'General" kW"', "15 kW"),
        (15, "#,##0.0 [$kW-407];[Red]-#,##0.0 [$kW-407]", "15 kW"),
        (2.455, '0.00_ "kNm"', "2.4550kNm"),
        (2000, '0.0," MW"', "2 MW"),
        (2000, '[>=1000]0.0," MW";0" kW"', "2 MW"),
        (900, '[>=1000]0.0," MW";0" kW"', "900 kW"),
        (1.625, '# ?/?\\"', '1.6250"'),
        (7, '"P-"000', "P-007"),
        (2.2, "0%", "220 %"),
        (1450, "_(* #,##0_);_(* (#,##0)", "1450"),
        (0.0012, "0.00E+00", "0.0012"),
    ],
)
def test_a_figure_is_what_its_format_shows(value, code, text):
    assert as_shown(formatted_cell(float(value), code)) == text


@every_format
def test_every_kind_of_workbook_gives_the_same_cells(save):
    share = Styled(2.2, "0%", "220%")
    mega = Styled(2000, '0.0," MW"', "2.0 MW")
    page = Page(
        [["Größe\n[mm]", 7.5, None, "x"], [], [with_unit(20, "hp"), share, mega, with_unit(30, "1/s")]]
    )
    assert shown(save(page)) == [["Größe\n[mm]", "7.5", "", "x"], ["20 hp", "220 %", "2 MW", "30 1/s"]]
    assert [row.number for row in read(save(page))[0].rows] == [1, 3]


@every_format
def test_what_is_hidden_struck_or_merged_is_known(save):
    rows = [["a", "b", None], ["hidden", 1, 2], struck("gone", 1, 2), ["kept", *struck(1), 2], [None, 3]]
    page = Page(rows, hidden_rows={2}, hidden_columns={2}, merged=("B1:C1", "A4:A5"))
    old, sheet = read(save(Page([[1]], "Old", hidden=True), page))
    assert (old.is_hidden, sheet.is_hidden) == (True, False)
    assert sheet.set_aside == {2: SetAside.HIDDEN, 3: SetAside.STRUCK}
    assert (sheet.hidden_columns, sheet.spans) == ({2}, {1: {1: 2}})
    assert sheet.rows[3].cells[1].flaw is Flaw.STRUCK
    assert sheet.rows[4].cells == ["kept", 3]


@every_format
def test_a_formula_that_was_never_calculated_is_no_empty_cell(save):
    assert read(save(Page([[1, "=60+20"]])))[0].rows[0].cells[1].flaw is Flaw.UNCALCULATED


def test_a_saved_zero_counts_only_if_the_workbook_was_calculated():
    waiting = with_rows(b"<row><c><f>60+20</f><v>0</v></c></row>")
    assert read(waiting)[0].rows[0].cells[0].flaw is Flaw.UNCALCULATED
    calculated = with_member(waiting, "xl/workbook.xml", lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""))
    assert shown(calculated) == [["0"]]


def test_a_figure_corrected_inside_its_cell_is_the_new_one():
    runs = b"<r><rPr><strike/></rPr><t>15</t></r><r><t> 18.5</t></r>"
    assert shown(with_rows(b'<row><c t="inlineStr"><is>%s</is></c></row>' % runs)) == [["18.5"]]
    cell = (
        "<office:annotation><text:p>ask</text:p></office:annotation>"
        '<text:p><text:span text:style-name="struck">15</text:span><text:s/>18.5</text:p>'
    )
    row = f"<table:table-row><table:table-cell>{cell}</table:table-cell></table:table-row>"
    assert shown(ods_of(f"<table:table>{row}</table:table>")) == [["18.5"]]


def test_a_workbook_may_lie_anywhere_in_its_package():
    with zipfile.ZipFile(io.BytesIO(xlsx(Page([["tag", 5]])))) as archive:
        parts = {
            name.removeprefix("xl/"): archive.read(name).replace(b"xl/", b"") for name in archive.namelist()
        }
    assert shown(zip_bytes(parts)) == [["tag", "5"]]


@every_format
def test_the_row_limit_holds_for_every_kind(save):
    assert len(read(save(Page([[1]] * 101)))[0].rows) == 101
    with pytest.raises(FileError, match="more than 100 rows"):
        read(save(Page([[1]] * 102)))


@pytest.mark.parametrize(
    ("rows", "columns", "cause"),
    [(10**9, 1, "more than 20,000 rows"), (1, 10**9, "500 columns"), (9990, 399, "1,000,000 cells")],
)
def test_repeats_count_against_the_limits(rows, columns, cause):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}" office:value="1"/>'
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'
    with pytest.raises(FileError, match=cause):
        read(ods_of(f"<table:table>{row}</table:table>"), rows=20_000)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_web_page_under_a_workbook_s_name_is_read(encoding):
    page = (
        "<html><style>.old {text-decoration: line-through}</style><h1>Motors</h1><table>"
        "<tr><th rowspan=2>Größe<th colspan=2>J (kg&middot;m<sup>2</sup>)<tr><td>a<td>b<br>c"
        "<tr><td>P-1</td><td><del>75</del> <b>110</b><sup>2</sup></td><td>&nbsp;</td></tr>"
        "<tr class=old><td>P-2<td>1,2<tr style='display: none'><td>P-3</table>"
    ).encode(encoding)
    assert shown(page) == [
        ["Größe", "J (kg·m²)"],
        ["Größe", "a", "b\nc"],
        ["P-1", "110"],
        ["P-2", "1,2"],
        ["P-3"],
    ]
    assert read(page)[0].set_aside == {4: SetAside.STRUCK, 5: SetAside.HIDDEN}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<html><p>Please sign in</p></html>", "is neither"),
        (b"<?xml version='1.0'?><motors/>", "is neither"),
        (b"<table><tr><td>P-1<td>11", "damaged or incomplete"),
        (b"<table>" + b"<a b='" * 50_000, "damaged or incomplete"),
    ],
    ids=["no table", "other XML", "cut off", "endless tag"],
)
def test_markup_without_a_whole_table_is_refused(content, cause):
    with pytest.raises(FileError, match=cause):
        read(content)


XML_2003 = """<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
 xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Styles>
<Style ss:ID="mega"><NumberFormat ss:Format="0.0,&quot; MW&quot;"/></Style>
<Style ss:ID="fixed"><NumberFormat ss:Format="Fixed"/></Style>
<Style ss:ID="old"><Font ss:StrikeThrough="1"/></Style></Styles>
<Worksheet ss:Name="Motors"><Table><Column ss:Index="3" ss:Hidden="1"/>
<Row><Cell ss:MergeAcross="1"><Data ss:Type="String">Größe</Data><Comment><Data>ask</Data></Comment></Cell>
<Cell ss:StyleID="fixed"><Data ss:Type="Number">7.5</Data></Cell></Row>
<Row ss:Index="4"><Cell><ss:Data ss:Type="String"><S>75</S><Font> 110</Font><Sup>2</Sup></ss:Data></Cell>
<Cell ss:Index="3" ss:StyleID="mega"><Data ss:Type="Number">2000</Data></Cell></Row>
<Row><Cell ss:StyleID="old"><Data ss:Type="DateTime">2026-05-11T00:00:00.000</Data></Cell></Row>
</Table></Worksheet></Workbook>""".encode()


def test_excel_s_xml_of_2003_is_read():
    assert shown(XML_2003) == [["Größe", "", "7.5"], ["110", "", "2 MW"], ["2026-05-11"]]
    (sheet,) = read(XML_2003)
    assert (sheet.set_aside, sheet.hidden_columns, sheet.spans) == ({5: SetAside.STRUCK}, {2}, {1: {0: 1}})


def test_text_is_marked_by_its_style_and_not_by_an_apostrophe():
    texts = ["–", "=1+1", "#N/A", "'-"]
    content = workbook_bytes({"offer": Table(["a"], [texts])})
    cells = load_workbook(io.BytesIO(content))["offer"][2]
    assert [(cell.value, cell.data_type, cell.quotePrefix) for cell in cells] == [
        (each, "s", True) for each in texts
    ]
    assert read(content)[0].rows[1].cells == texts


def test_a_csv_download_begins_with_a_byte_order_mark():
    assert download("Größe".encode(), "a.csv").content == "Größe".encode("utf-8-sig")


SAMPLE = Page([["tag", with_unit(2, "MW")], struck("a", 1)], merged=("A1:A2",))
OLD, OPEN = xls(SAMPLE), ods(SAMPLE)


def spoilt(content, edits):
    changed = bytearray(content)
    for place, byte in edits:
        changed[place % len(changed)] = byte
    return bytes(changed)


@given(st.lists(st.tuples(st.integers(0, 6000), st.integers(0, 255)), min_size=1, max_size=6))
def test_a_corrupted_file_is_read_or_refused(edits):
    page = b"<table><tr><td rowspan=2 colspan=2><s>a</s><sup>2</sup><td>&amp;<![x]><tr><td>1</table>"
    files = [spoilt(content, edits) for content in (OLD, XML_2003, page)]
    for content in (*files, with_member(OPEN, "content.xml", lambda xml: spoilt(xml, edits))):
        with contextlib.suppress(FileError):
            assert all(row.cells for sheet in read(content) for row in sheet.rows)


@pytest.mark.parametrize(
    ("name", "page", "is_in_doubt"),
    [
        ("Lüfter Ø 20 °C", "cp1252", False),
        ("Repère", "cp1252", True),
        ("Pompa Łódź Śruba", "cp1250", True),
        ("Насос", "cp1251", True),
        ("Насосы", "cp1251", True),
        ("给水泵", "gbk", True),
        ("风机", "gbk", True),
        ("冷却水ポンプ", "cp932", True),
        ("냉각수 펌프", "cp949", True),
        ("Lüfter Größe", "cp850", True),
        ("Lüfter Größe", "mac_roman", True),
    ],
)
def test_names_are_read_in_their_code_page_and_a_doubt_is_told(name, page, is_in_doubt):
    (sheet,) = read(f"tag;x\n{name};1".encode(page))
    assert (sheet.rows[1].cells[0], sheet.guessed_code_page) == (name, page * is_in_doubt)


def test_the_user_s_code_page_outranks_the_guess():
    (sheet,) = read("tag\nSoğutma".encode("cp1254"), code_page="cp1254")
    assert (sheet.rows[1].cells, sheet.guessed_code_page) == (["Soğutma"], "")
