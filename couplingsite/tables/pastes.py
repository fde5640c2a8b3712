"""From pasted text to cells: as a spreadsheet copies them, as a PDF does, or as someone types them."""

import re
from itertools import zip_longest
from typing import NamedTuple

from django.utils.translation import gettext as _

from couplingsite.spreadsheets.csv_reader import split_text
from couplingsite.spreadsheets.sheets import (
    Allowance,
    Cell,
    FileError,
    Row,
    Sheet,
    count_headings,
    text_cell,
    tidy,
)
from couplingsite.tables.cells import has_figures
from couplingsite.tables.headings import LONGEST_HEADING, is_unit
from couplingsite.tables.vocabulary import Rank, Vocabulary

MOST_COLUMNS = 60
MOST_CHARACTERS = 100_000
MOST_HEADING_CHARACTERS = 1_500  # anyone may paste, and judging a heading takes far longer than a figure
_NO_ROW = re.compile(r"```.*|(?=.*?[-=]{3})[-=+|: ]*")  # a fence, or the rule below the headings
_CHUNK = re.compile(r"\S+(?: \S+)*")
_WORD = re.compile(r"\S+(?: [(\[][^)\]]{0,30}[)\]])?")


class Paste(NamedTuple):
    text: str


def pasted_sheet(paste: Paste, vocabulary: Vocabulary, allowance: Allowance) -> Sheet:
    """Raises `FileError`."""
    if len(paste.text) > MOST_CHARACTERS:
        raise _too_much_text()
    text = tidy(f"|{paste.text.encode(errors='replace').decode()}|")[1:-1]
    lines = ["" if _NO_ROW.fullmatch(line) else line for line in text.split("\n")]
    if all(line.startswith("|") for line in lines if line.strip()):
        lines = [line.rstrip()[1:].removesuffix("|") for line in lines]
    if sum(bool(line.strip()) for line in lines) > allowance.row_limit + 1:
        raise FileError(_("The table takes up to %(limit)s rows.") % {"limit": allowance.row_limit})
    separator = _separator(lines, vocabulary)
    rows = _split_at_spaces(lines) if separator == " " else split_text("\n".join(lines), separator, allowance)
    rows = [Row(row.number, [_on_one_line(cell) for cell in row.cells]) for row in rows]
    if any(any(row.cells[MOST_COLUMNS:]) for row in rows):
        raise FileError(_("There are more than %(limit)s columns.") % {"limit": MOST_COLUMNS})
    rows = [Row(row.number, row.cells[:MOST_COLUMNS]) for row in rows]
    _refuse_long_headings(rows)
    if is_turned := _runs_across(rows, vocabulary):
        turned = zip_longest(*(row.cells for row in rows), fillvalue="")
        rows = [Row(number, list(cells)) for number, cells in enumerate(turned, 1) if any(cells)]
        _refuse_long_headings(rows)
    if not any(map(has_figures, rows)):
        raise FileError(_("No row with figures was found."))
    rows = _with_broken_headings_joined(rows)
    return Sheet("", "", rows, "\t" if is_turned else separator, is_pasted=True)


def _too_much_text() -> FileError:
    return FileError(_("This is more text than a table has. Paste only its headings and its rows."))


def _refuse_long_headings(rows: list[Row]) -> None:
    lines = {tuple(map(str, row.cells)) for row in rows if not has_figures(row)}
    if sum(min(len(text), LONGEST_HEADING) for line in lines for text in line) > MOST_HEADING_CHARACTERS:
        raise _too_much_text()


def _on_one_line(cell: Cell) -> Cell:
    return " ".join(cell.split()) if isinstance(cell, str) else cell


def _separator(lines: list[str], vocabulary: Vocabulary) -> str:
    """As copied from a PDF, a table has only spaces, and its commas are decimal ones."""
    text = "\n".join(lines).strip()
    filled = text.count("\n") + 1
    for sign in "\t;|":  # but not one that only a name happens to hold
        if (count := sum(sign in line for line in lines)) > 1 or (count and filled < 3):
            return sign
    by_commas = (line.split(",") for line in text[:MOST_HEADING_CHARACTERS].split("\n")[:10])
    if any(count_headings(cells, vocabulary.is_heading) > 1 for cells in by_commas):
        return ","
    last = text.rpartition("\n")[2]
    return "," if ", " in last or " " not in last or re.search(r"[^\W\d],\d", last) else " "


def _split_at_spaces(lines: list[str]) -> list[Row]:
    filled = {number: line for number, line in enumerate(lines, 1) if line.strip()}
    is_aligned = any("  " in line.strip() for line in filled.values())
    for pattern in (_CHUNK, _WORD) if is_aligned else (_WORD,):
        found = {number: list(pattern.finditer(line)) for number, line in filled.items()}
        rows = [Row(number, [text_cell(each[0]) for each in cells]) for number, cells in found.items()]
        # The last of a chain of masses has no spring.
        whole = rows[:-1] if has_figures(rows[0]) and len(rows[-1].cells) < len(rows[0].cells) else rows
        if len({len(row.cells) for row in whole}) == 1 and len(rows[0].cells) > 1:
            return rows
        if pattern is _CHUNK and (aligned := _by_position(found)):
            return aligned
    if not any(map(has_figures, rows)):
        return rows
    raise FileError(
        _(
            "The columns cannot be told apart. "
            "Copy the table from a spreadsheet, or put a semicolon between its cells."
        )
    )


def _by_position(found: dict[int, list[re.Match[str]]]) -> list[Row] | None:
    """Each cell goes under the first one of the fullest line that it overlaps, if there is one for all."""
    columns = [each.span() for each in max(found.values(), key=len)]
    rows = []
    for number, chunks in found.items():
        cells: list[Cell] = [""] * len(columns)
        for chunk in chunks:
            below = (
                at for at, (start, end) in enumerate(columns) if chunk.start() < end and start < chunk.end()
            )
            at = 0 if chunk.start() == 0 else next(below, None)
            if at is None or cells[at] != "":
                return None
            cells[at] = text_cell(chunk[0])
        rows.append(Row(number, cells))
    return rows if len(columns) > 1 else None


def _runs_across(rows: list[Row], vocabulary: Vocabulary) -> bool:
    """Whether the headings are the first column, as where a maker prints a column for each size."""

    def named(cells: list[Cell]) -> set[str]:
        guesses = (vocabulary.guess(cell) for cell in cells[:MOST_COLUMNS] if isinstance(cell, str))
        return {found.name for found in guesses if found.name and found.rank is not Rank.LAST_RESORT}

    first = [row.cell(0) for row in rows]
    if len(rows) > MOST_COLUMNS or sum(len(str(cell)) for cell in first) > MOST_HEADING_CHARACTERS:
        return False
    down = named(first)
    meets_a_need = any(vocabulary.is_figure(name) and name in vocabulary.needs for name in down)
    return (
        meets_a_need
        and len(down) > 1
        and all(has_figures(row) or len(named(row.cells)) < 2 for row in rows[:5])
    )


def _with_broken_headings_joined(rows: list[Row]) -> list[Row]:
    """A line break in the last heading, copied without its quotes, leaves the unit on a line of its own."""
    joined: list[Row] = []
    for row in rows:
        is_lone_unit = len(row.cells) == 1 and isinstance(row.cells[0], str) and is_unit(row.cells[0])
        if is_lone_unit and joined and len(joined[-1].cells) > 1 and not has_figures(joined[-1]):
            joined[-1].cells[-1] = f"{joined[-1].cells[-1]} {row.cells[0]}"
        else:
            joined.append(row)
    return joined
