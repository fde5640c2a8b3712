"""Headings that take more than one row, and the rows among the data that are none."""

import re
import unicodedata
from collections.abc import Sequence

from couplingsite.quantities.numbers import write_number
from couplingsite.spreadsheets.sheets import Cell, Formatted, Row, Sheet, as_shown

BRACKETS = re.compile(r"[(\[{（［]([^()\[\]{}（）［］]*)[)\]}）］]")

_FIGURE = re.compile(r"['~≈ø⌀ ]*[-+−]?[.,]?\d(?! ?/ ?[a-z])", re.IGNORECASE)
_SUM = re.compile(
    r"(?:(?:grand|sub|sous|area|plant) ?-? ?)?(?:totals?|totale|totaux|totais|totales|sum|summe|somme"
    r"|suma|soma|somma|zwischensumme|gesamtsumme|gesamtleistung|gesamt|insgesamt|ubertrag"
    r"|razem|ogolem|lacznie|σ|∑)(?![^\W\d])"
)
_STROKES = str.maketrans({"ł": "l", "ß": "ss"})


def without_accents(text: str) -> str:
    """In lower case."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_STROKES))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def starts_with_figure(cell: Cell) -> bool:
    """``1/min`` does not."""
    return not isinstance(cell, str) or bool(_FIGURE.match(cell))


def has_figures(row: Row) -> bool:
    return any(map(starts_with_figure, row.cells))


def is_sum_label(cell: Cell) -> bool:
    """Nothing but “Total” or the like."""
    return isinstance(cell, str) and bool(_SUM.fullmatch(without_accents(cell[:40]).strip(" :.=*")))


def mentions_sum(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(re.search(rf"\b{_SUM.pattern}", without_accents(cell[:200])))


def stacked_headings(sheet: Sheet, rows: Sequence[Row]) -> list[list[str]]:
    """Each column's texts from the top down. One that stands over several columns counts for each."""
    width = max(len(row.cells) for row in rows)
    lines = [[as_shown(row.cell(index)) for index in range(width)] for row in rows]
    for row, line, below in zip(rows, lines, lines[1:], strict=False):
        if spans := sheet.spans.get(row.number):
            for first, last in spans.items():
                line[first + 1 : last + 1] = [line[first]] * len(line[first + 1 : last + 1])
            continue
        # CSV and pasted text keep no merges: there it stands over the first of its columns.
        for index in range(1, width):
            if not line[index] and below[index] and below[index - 1]:
                line[index] = line[index - 1]
    return [list(dict.fromkeys(filter(None, texts))) for texts in zip(*lines, strict=True)]


def with_unit(cell: Cell, unit: str) -> Cell:
    """A figure in its heading's unit, unless it has one of its own."""
    text = as_shown(cell) if isinstance(cell, str | float) else ""
    if not unit or not text[-1:].isdigit() or re.search(r"[^\W\d_eEØøx]", text):
        return cell
    return Formatted(cell, f"{write_number(cell)} {unit}") if isinstance(cell, float) else f"{text} {unit}"
