import contextlib
import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from couplingsite import limits
from couplingsite.spreadsheets.reader import File, files_at, read_sheets
from couplingsite.spreadsheets.sheets import Allowance, FileError, Flaw
from couplingsite.spreadsheets.writer import zip_bytes
from tests.support.tables import with_member, workbook

SHEET = "xl/worksheets/sheet1.xml"
BOOK = workbook({"sizes": [["size", "gap_mm"], ["Größe 1", 7.5]]})


def read(content, rows=100):
    return read_sheets(File("table", content), {"size", "gap_mm"}.__contains__, Allowance(rows))


def cells(content):
    return [row.cells for row in read(content)[0].rows]


def with_rows(xml):
    return with_member(BOOK, SHEET, lambda _: b"<worksheet><sheetData>%s</sheetData></worksheet>" % xml)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_encoding_separator_and_line_end_gives_the_same_cells(encoding, separator, line_end):
    text = 'size|gap_mm\n\n Größe 1 |"7,5"\n|\n'.replace("|", separator).replace("\n", line_end)
    assert cells(text.encode(encoding)) == [["size", "gap_mm"], ["Größe 1", "7,5"]]


def test_commas_in_a_title_and_in_figures_do_not_hide_the_semicolon():
    assert cells(b"Sizes, gaps, 2026\nsize;gap_mm\n1,5;2,5\n")[2] == ["1,5", "2,5"]


def test_the_separator_line_of_excel_is_obeyed():
    assert cells(b"sep=|\nsize|gap_mm\n1|2\n") == [["size", "gap_mm"], ["1", "2"]]


def test_a_file_edited_on_two_systems_keeps_all_its_accents():
    assert cells("Größe,".encode() + "Maß".encode("cp1252")) == [["Größe", "Maß"]]


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    assert [row.number for row in read(b'size\n\n"two\nlines"\nlast')[0].rows] == [1, 3, 4]


@pytest.mark.parametrize("text", [b'size,gap_mm\n"1,2\n3,4\n', b'size,gap_mm\n"1,2\n"3",4\n', b'size\n"1'])
def test_a_stray_quote_cannot_swallow_the_next_rows(text):
    with pytest.raises(FileError, match="Row 2 has a quotation mark"):
        read(text)


@pytest.mark.parametrize(
    ("value", "flaw"),
    [
        (datetime.date(2026, 5, 11), Flaw.DATE),
        (datetime.time(1, 30), Flaw.DATE),
        ("#DIV/0!", Flaw.ERROR),
        ("=A1*2", Flaw.UNCALCULATED),
        ("x" * 6000, Flaw.TOO_LONG),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_spoilt_cell_is_neither_a_value_nor_empty(value, flaw):
    assert cells(workbook({"sizes": [[value]]}))[0][0].flaw is flaw


def test_a_formula_gives_its_saved_result_and_formatted_text_its_letters():
    content = with_rows(
        b'<row><c><f>1+1</f><v>2</v></c><c t="str"><f>""</f><v></v></c>'
        b'<c t="inlineStr"><is><r><t>T</t></r><r><t>KN</t></r><rPh><t>hint</t></rPh></is></c></row>'
    )
    assert cells(content) == [[2.0, "", "TKN"]]


def test_a_unit_in_the_number_format_makes_no_date_and_a_percentage_keeps_its_sign():
    def adjust(sheet):
        sheet["A1"].number_format, sheet["B1"].number_format = '0.0 "mm"', "0%"

    length, share = cells(workbook({"sizes": [[7.5, 0.25]]}, adjust))[0]
    assert length == 7.5
    assert float(share.removesuffix("%")) == 25


def test_a_cell_merged_over_rows_holds_for_each():
    content = workbook({"s": [["a", 1], [None, 2], [None, 3]]}, lambda sheet: sheet.merge_cells("A1:A2"))
    assert cells(content) == [["a", 1], ["a", 2], ["", 3]]


def test_rows_that_hold_only_formatting_do_not_count():
    assert cells(with_rows(b"<row><c><v>1</v></c></row>" + b'<row><c s="0"/></row>' * 500)) == [[1]]


def test_a_huge_row_number_is_not_filled_up_to():
    assert read(with_rows(b'<row r="2000000000"><c><v>1</v></c></row>'))[0].rows[0].number == 2_000_000_000


REFUSED = {
    "old .xls": lambda: b"\xd0\xcf\x11\xe0" + bytes(600),
    "neither an .xlsx": lambda: zip_bytes({"content.xml": b"<a/>"}),
    "damaged or incomplete": lambda: BOOK[:-40],
    "damaged": lambda: with_member(BOOK, SHEET, lambda _: b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'),
    "is damaged": lambda: with_rows(b"<a>" * 1000 + b"</a>" * 1000),
    "more than 100 MB": lambda: with_member(BOOK, SHEET, lambda _: bytes(limits.UNPACKED_BYTES + 1)),
    "more than 100 rows": lambda: b"size\n" + b"1\n" * 101,
    "100 rows": lambda: with_rows(b"<row><c><v>1</v></c></row>" * 102),
    "500 columns": lambda: with_rows(b'<row><c r="XFD1"><v>1</v></c></row>'),
    "too much text": lambda: with_rows(b"x" * 3 * limits.MEGABYTE),
    "too many cells": lambda: with_rows(b"<row/>" * 2_000_000),
    "not text in UTF-8": lambda: b"size\n\x81\x8d",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_an_unusable_file_is_refused_by_name_and_cause(cause):
    with pytest.raises(FileError, match=f"^table: .*{cause}"):
        read(REFUSED[cause]())


def test_the_row_limit_itself_is_allowed():
    assert len(read(b"size\n" + b"1\n" * 100)[0].rows) == 101


def test_a_folder_gives_its_tables_but_not_notes_or_lock_files(tmp_path):
    for name in ("sizes.CSV", "README.md", "~$sizes.xlsx", "._sizes.csv"):
        (tmp_path / name).write_text("size")
    assert [file.name for file in files_at(tmp_path)] == ["sizes.CSV"]


def test_the_size_limit_holds_for_a_folder_as_a_whole(tmp_path):
    for name in ("a.csv", "b.csv"):
        (tmp_path / name).write_bytes(bytes(limits.UPLOAD_BYTES // 2 + 1))
    with pytest.raises(FileError, match="10 MB"):
        files_at(tmp_path)


def assert_read_or_refused(content):
    with contextlib.suppress(FileError):
        for sheet in read(content):
            assert all(any(cell != "" for cell in row.cells) for row in sheet.rows)


@given(st.binary() | st.text('a1,;\t"\r\n\x00 sep=ß').map(str.encode))
def test_any_bytes_are_read_or_refused(content):
    assert_read_or_refused(content)


def spliced(content, edits):
    for place, junk in edits:
        at = place % len(content)
        content = content[:at] + junk + content[at + len(junk) :]
    return content


PLACES = st.integers(0, 10_000)


@given(st.lists(st.tuples(PLACES, st.binary(min_size=1, max_size=4)), min_size=1, max_size=4))
def test_a_corrupted_archive_is_read_or_refused(edits):
    assert_read_or_refused(spliced(BOOK, edits))


@given(
    st.sampled_from([SHEET, "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"]),
    st.lists(st.tuples(PLACES, st.text("-09eAZsbd ", min_size=1, max_size=3).map(str.encode)), max_size=3),
)
def test_a_corrupted_part_of_a_workbook_is_read_or_refused(part, edits):
    assert_read_or_refused(with_member(BOOK, part, lambda xml: spliced(xml, edits)))
