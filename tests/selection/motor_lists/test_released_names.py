"""Programs written against the lists' own table reading keep working on the one reader."""

from couplingsite.spreadsheets.sheets import Row, Sheet
from selection.motor_lists import cells, columns, headings, sections, vocabulary

HEADINGS = ["Tag", "Power", "Unit", "rpm", "Frame"]


def test_a_sheet_is_read_step_by_step_as_before(snapshot):
    lines = [
        HEADINGS,
        ["A", "20", "hp", "1760", "560"],
        ["B", "20", "hp", "1760", ""],
        ["Total", "40", "", "", ""],
    ]
    sheet = Sheet("list", "list", [Row(number, list(line)) for number, line in enumerate(lines, 1)])
    assert sections.first_header(sheet) == (HEADINGS, 1)
    found, ((section, places),) = sections.as_one_table(sections.sections_of(sheet))
    assert (found, places, sections.merit(found)[0]) == (HEADINGS, [0, 1, 2, 3, 4], 2)
    assert columns.join_unit_columns(found, section.rows) == {2}
    assert sections.sums_and_titles(section.rows, found) == {4}
    guessed = columns.ColumnGuesser(found, section.rows[:2], snapshot, {2}).columns()
    assert [column.name for column in guessed] == ["tag", "power_kw", "", "speed_rpm", "frame"]
    typed = cells.RowReader(found, guessed, None, snapshot).read(section.rows[0])
    assert (typed.texts, typed.stays_open) == ({"power_kw": "20 hp", "speed_rpm": "1760"}, True)
    assert typed.doubts == ["The shaft of frame “560” is not known. Enter its diameter."]


def test_headings_and_words_are_looked_up_as_before():
    assert headings.guess("Power (hp)").column == ("power_kw", "hp")
    assert headings.tag_rank("Tag") < headings.tag_rank("Description")
    assert vocabulary.meaning("leistung") is vocabulary.Word.POWER
    assert vocabulary.OTHER_NAMES["load_kind"]["boiler feed pump"] == "centrifugal-pump"
