"""A source and a vocabulary in, rows and notes out."""

import re
from collections import Counter
from collections.abc import Callable, Mapping

from django.utils.translation import gettext as _

from couplingsite import limits
from couplingsite.quantities.numbers import quoted
from couplingsite.spreadsheets.reader import File, read_sheets
from couplingsite.spreadsheets.sheets import (
    IGNORED,
    Allowance,
    Cell,
    FileError,
    Flaw,
    Formatted,
    Row,
    Sheet,
    Unreadable,
    as_shown,
    overflowing_rows,
    too_many_columns,
    too_many_rows,
    too_much_content,
)
from couplingsite.tables.columns import ColumnJudge, join_unit_columns
from couplingsite.tables.headings import LONGEST_HEADING
from couplingsite.tables.notes import Kind, Note
from couplingsite.tables.pastes import Paste, pasted_sheet
from couplingsite.tables.sections import Section, SectionFinder
from couplingsite.tables.sums import SumFinder
from couplingsite.tables.table import Header, Table
from couplingsite.tables.vocabulary import Guess, Vocabulary

SPARE_ROWS = 1_000  # for titles, and for the other sheets of a workbook

Choices = Callable[[Table], Mapping[int, str]]
"""What the user says that columns mean, by their index. An empty name leaves one out."""

# Neither PostgreSQL nor a workbook can hold these.
_UNSTORABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def read_table(
    source: File | Paste,
    vocabulary: Vocabulary,
    *,
    most_rows: int,
    sheet_name: str = "",
    code_page: str = "",
    choices: Choices | None = None,
) -> Table:
    """Of several sheets, the visible one with the most known headings, unless one is named.

    Raises `FileError` if there is no table at all. A doubt about a column or a row is a note.
    """
    if isinstance(source, Paste):
        return table_of(pasted_sheet(source, vocabulary, Allowance(most_rows)), vocabulary, choices)
    sheets = [
        sheet
        for sheet in read_sheets(source, vocabulary.is_heading, Allowance(most_rows, SPARE_ROWS), code_page)
        if sheet.rows and not sheet.name.startswith(IGNORED)
    ]
    sheet = _chosen_sheet(source, sheets, sheet_name, vocabulary)
    table = table_of(sheet, vocabulary, choices)
    if not table.rows:
        raise FileError(_("%(file)s has no rows below its headings.") % {"file": source.name})
    if len(table.rows) > most_rows:
        raise FileError(f"{source.name}: {too_many_rows(most_rows)}")
    for row in table.rows:
        row.cells[:] = map(_storable, row.cells)
    table.notes[:0] = [Note(Kind.OTHER_SHEET, detail=other.label) for other in sheets if other is not sheet]
    return table


def table_of(sheet: Sheet, vocabulary: Vocabulary, choices: Choices | None = None) -> Table:
    """The sheet has at least one row."""
    sections = SectionFinder(sheet, vocabulary).sections()
    table = _joined(sheet, vocabulary, [each for each in sections if each.rows] or sections[:1])
    chosen = choices(table) if choices else {}
    table.guesses = [
        vocabulary.guess(text)
        if at not in chosen
        else vocabulary.guess_as(text, chosen[at])
        if chosen[at]
        else Guess()
        for at, text in enumerate(table.headings)
    ]
    passed_over = {
        place: Kind.HIDDEN_COLUMN
        for header in table.headers
        for index, place in enumerate(header.places)
        if index in sheet.hidden_columns and not vocabulary.reads_hidden_columns
    }
    passed_over |= dict.fromkeys(join_unit_columns(table), Kind.UNIT_COLUMN)
    if passed := SumFinder(table).numbers():
        table.rows = [row for row in table.rows if row.number not in passed]
        table.notes.append(Note(Kind.PASSED_ROWS, rows=tuple(sorted(passed))))
    if sheet.guessed_code_page:
        table.notes.append(Note(Kind.CODE_PAGE, detail=sheet.guessed_code_page))
    first = sections[0].number or (table.rows[0].number if table.rows else 0)
    titles = [
        as_shown(row.cells[0])[:200]
        for row in sheet.rows[:50]
        if row.number < first and not any(row.cells[1:])
    ]
    ColumnJudge(table, passed_over, chosen).judge(list(map(_storable_text, titles)))
    return table


def _chosen_sheet(file: File, sheets: list[Sheet], name: str, vocabulary: Vocabulary) -> Sheet:
    if not sheets:
        raise FileError(_("%(file)s is empty.") % {"file": file.name})
    named = [sheet for sheet in sheets if sheet.name.casefold() == name.casefold()]
    wanted = named if name else [sheet for sheet in sheets if not sheet.is_hidden]
    if not wanted:
        cause = (
            _("There is no sheet “%(name)s”. The file has: %(names)s.")
            if name
            else _("Only hidden sheets hold anything. To read one, name it: %(names)s.")
        )
        raise FileError(cause % {"name": quoted(name), "names": ", ".join(sheet.label for sheet in sheets)})

    def merit(sheet: Sheet) -> tuple[int, int]:
        finder = SectionFinder(sheet, vocabulary)
        return finder.merit(finder.first_header()[0].headings)

    return max(wanted, key=merit)


def _joined(sheet: Sheet, vocabulary: Vocabulary, sections: list[Section]) -> Table:
    """One table, with a column for each different heading."""
    table = Table(sheet, vocabulary, [], [], [])
    known: dict[tuple[str, int], int] = {}
    for section in sections:
        seen: Counter[str] = Counter()
        places = []
        for heading in _headings_of(section, sheet):
            seen[name := heading.lower()] += 1
            places.append(known.setdefault((name, seen[name]), len(known)))
            table.headings += [heading] * (len(known) - len(table.headings))
        end = section.rows[-1].number if section.rows else section.number
        table.headers.append(Header(section.number, places, range(section.number + 1, end + 1)))
    if len(table.headings) > limits.TABLE_COLUMNS:
        raise too_many_columns()
    if len(table.headings) * sum(len(section.rows) for section in sections) > limits.TABLE_CELLS:
        raise too_much_content()
    for section, header in zip(sections, table.headers, strict=True):
        # In a workbook a note beside the table shifts nothing. In a CSV file it may be a split figure.
        above = Row(0, [text or IGNORED for text in section.headings])  # an unnamed column shifts nothing
        may_shift = section.headings and sheet.separator and (sheet.separator == "," or not sheet.is_pasted)
        shifted = overflowing_rows(sheet, above, section.rows) if may_shift else {}
        for row in section.rows:
            cells: list[Cell] = [""] * len(table.headings)
            for place, cell in zip(header.places, row.cells, strict=False):
                cells[place] = cell
            if stray_column := shifted.get(row.number):
                cells.append(Unreadable(Flaw.NO_HEADING, stray_column))
            table.rows.append(Row(row.number, cells))
    return table


def _headings_of(section: Section, sheet: Sheet) -> list[str]:
    """In a paste, a column counts even without a heading: the user can say what it holds."""
    headings = [_storable_text(" ".join(text.split()))[:LONGEST_HEADING] for text in section.headings]
    if sheet.is_pasted:
        filled = [at + 1 for row in section.rows for at, cell in enumerate(row.cells) if cell != ""]
        width = max([*filled, *(at + 1 for at, text in enumerate(headings) if text)], default=0)
        return [*headings, *[""] * width][:width]
    return headings


def _storable_text(text: str) -> str:
    return text if text.isprintable() else _UNSTORABLE.sub("�", text)


def _storable(cell: Cell) -> Cell:
    if isinstance(cell, str):
        return _storable_text(cell)
    if isinstance(cell, Unreadable):
        return Unreadable(cell.flaw, _storable_text(cell.shown))
    return Formatted(cell, _storable_text(cell.text)) if isinstance(cell, Formatted) else cell
