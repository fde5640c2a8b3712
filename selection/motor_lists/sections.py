"""Where a list's headings are, which rows are drives, and how several sections make one table."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from couplingsite.quantities.numbers import NumberError, parse_number
from couplingsite.quantities.units import Quantity
from couplingsite.spreadsheets.headers import (
    has_figures,
    is_sum_label,
    mentions_sum,
    stacked_headings,
    starts_with_figure,
)
from couplingsite.spreadsheets.sheets import HEADER_SEARCH_ROWS, Cell, Row, Sheet, as_shown, is_dash
from selection.motor_lists.cells import is_blank
from selection.motor_lists.heading_units import unit_in
from selection.motor_lists.headings import TAG, Rank, guess, is_figure, recognise
from selection.motor_lists.vocabulary import MEANINGS, SUBJECTS, Word, folded, meaning, words_of

POWERS = {"power_kw", "drive_torque_nm", "motor"}
SPEEDS = {"speed_rpm", "speed_max_rpm", "poles", "motor"}
MOST_HEADING_ROWS = 3
_UNIT = re.compile(r"[(\[].*[)\]]|[%°×x]|k?VAr?|k?V|A|1?/h", re.IGNORECASE | re.DOTALL)
_IN_HEADINGS = (
    Quantity.POWER,
    Quantity.SPEED,
    Quantity.LENGTH,
    Quantity.TORQUE,
    Quantity.INERTIA,
    Quantity.TEMPERATURE,
    Quantity.FREQUENCY,
)
# A quick first look, as judging each cell of each row without figures would take long.
_MAY_HEAD = re.compile(
    "|".join(text for text, word in MEANINGS.items() if word in SUBJECTS and len(text) > 3)
    + r"|kw|hp|rpm|nm\b|min\b|output|rating|ambient|[°/(\[]"
    + r"|\b(?:m?w|ps|cv|ch|km|moc|pot|eje|[pn][n12]?|d[12])\b"
)


@dataclass
class Section:
    headings: list[str]
    rows: list[Row] = field(default_factory=list)


def _inputs(headings: list[str]) -> set[str]:
    return {found.column.name or found.in_want_of for found in map(guess, headings)} - {""}


def merit(headings: list[str]) -> tuple[int, int]:
    """Whether they give a power and a speed, then how many inputs."""
    names = _inputs(headings)
    return bool(names & POWERS - {"motor"}) + bool(names & SPEEDS - {"motor"}), len(names)


def _is_unit(text: str) -> bool:
    found = (unit_in(text, quantity) for quantity in _IN_HEADINGS) if len(text) < 20 else ()
    return bool(_UNIT.fullmatch(text)) or any(each and not each.rest.strip(" in") for each in found)


def _joined(sheet: Sheet, start: int, end: int) -> list[str]:
    """A unit on a row of its own is put in brackets, so that an unknown one is not taken for a word."""
    return [
        " ".join(
            f"({text})" if at and _is_unit(text) and text[0] not in "([" else text
            for at, text in enumerate(texts)
            if not is_dash(text.strip("[]()"))
        )
        for texts in stacked_headings(sheet, sheet.rows[start:end])
    ]


def _continues(row: Row, headings: list[str]) -> bool:
    """Whether it holds units or words like “min” where the figures would be."""
    if any(starts_with_figure(cell) and not re.fullmatch(r"[56]0 ?Hz", as_shown(cell)) for cell in row.cells):
        return False
    texts = [str(cell) for at, cell in enumerate(row.cells) if cell and not is_dash(str(cell))]
    below_figures = [
        str(cell)
        for at, cell in enumerate(row.cells[: len(headings)])
        if cell
        and (not headings[at] or is_figure(recognise(headings[at]).name) or guess(headings[at]).matters)
    ]
    if len(texts) == 1 and row.cells[0]:
        return _is_unit(texts[0])
    return any(
        _is_unit(text) or (words_of(text) and Word.UNKNOWN not in map(meaning, words_of(text)))
        for text in below_figures
    )


def _header_at(sheet: Sheet, at: int, earliest: int) -> tuple[list[str], int]:
    """The headings around this row, and the index of the row below them."""
    rows, end = sheet.rows, at + 1
    while end < min(len(rows), at + MOST_HEADING_ROWS) and _continues(rows[end], _joined(sheet, at, end)):
        end += 1
    own = _joined(sheet, at, end)
    if at <= earliest or has_figures(above := rows[at - 1]) or above.number != rows[at].number - 1:
        return own, end
    if not any(above.cells[1:]):  # a title
        return own, end
    grouped = _joined(sheet, at - 1, end)
    says_more = merit(grouped) > merit(own) or (merit(grouped) == merit(own) and above.number in sheet.spans)
    has_units = sum(bool(recognise(text).unit) for text in grouped) > sum(
        bool(recognise(text).unit) for text in own
    )
    return grouped if says_more or (has_units and merit(grouped) >= merit(own)) else own, end


def first_header(sheet: Sheet) -> tuple[list[str], int]:
    """With hardly a known heading, the first of the fullest rows: the preview lets the user name them."""
    rows, merits = sheet.rows[:HEADER_SEARCH_ROWS], []
    for row in rows:
        is_data = sum(map(starts_with_figure, row.cells)) > 1 + len(row.cells) // 4
        merits.append((0, 0) if is_data else merit([as_shown(cell) for cell in row.cells]))
        if merits[-1][0] == 2 and not has_figures(row):
            break
    if max(merits)[1] > 1 or max(merits)[0]:
        return _header_at(sheet, merits.index(max(merits)), 0)
    filled = [sum(cell != "" for cell in row.cells) for row in rows]
    return _header_at(sheet, filled.index(max(filled)), 0)


def _is_another_header(rows: list[Row], index: int, headings: list[str]) -> bool:
    if has_figures(rows[index]):
        return False
    texts = [as_shown(cell) for cell in rows[index].cells]
    if texts == headings or not any(map(has_figures, rows[index + 1 : index + 2 + MOST_HEADING_ROWS])):
        return texts == headings
    if not _MAY_HEAD.search(folded(" ".join(texts).replace("_", " "))):
        return False
    sure = [
        at
        for at, found in enumerate(map(guess, texts))
        if is_figure(found.column.name) and found.rank <= Rank.PLAIN
    ]
    is_above_figures = any(
        at and at < len(headings) and is_figure(recognise(headings[at]).name) for at in sure
    )
    return merit(texts)[0] == 2 or is_above_figures


def _continued(new: list[str], old: list[str]) -> list[str]:
    """A second heading that gives only units, or leaves gaps, stands on the first."""
    if any(
        text and not _is_unit(text) and _inputs([text]) != _inputs(old[at : at + 1])
        for at, text in enumerate(new)
    ):
        return new
    headings = [*old, *new[len(old) :]]
    for at, text in enumerate(new[: len(old)]):
        name = recognise(old[at]).name
        if text and _is_unit(text) and is_figure(name) and recognise(text).name != name:
            headings[at] = f"{name.rpartition('_')[0]} ({text.strip('[]()')})"
        elif text:
            headings[at] = text
    return headings


def sections_of(sheet: Sheet) -> list[Section]:
    headings, at = first_header(sheet)
    sections, earliest = [Section(headings)], at
    while at < len(sheet.rows):
        row, last = sheet.rows[at], sections[-1]
        if _is_another_header(sheet.rows, at, last.headings):
            headings, at = _header_at(sheet, at, earliest)
            sections.append(Section(_continued(headings, last.headings)))
            earliest = at
        else:
            last.rows.append(row)
            at += 1
    return sections


def as_one_table(sections: list[Section]) -> tuple[list[str], Iterator[tuple[Section, list[int]]]]:
    """A column for each different heading, and where each section's columns go among them."""
    places: dict[tuple[str, int], int] = {}
    headings: list[str] = []
    moves: list[list[int]] = []
    for section in sections:
        seen: Counter[str] = Counter()
        moves.append([])
        for heading in section.headings:
            seen[name := " ".join(heading.lower().split())] += 1
            if (name, seen[name]) not in places:
                places[name, seen[name]] = len(headings)
                headings.append(heading)
            moves[-1].append(places[name, seen[name]])
    return headings, zip(sections, moves, strict=True)


def _figure(cell: Cell) -> float:
    if isinstance(cell, str):
        with suppress(NumberError):
            return parse_number(cell, Quantity.POWER, decimal_mark=".").number
    return cell if isinstance(cell, float) else 0


def _shape(tag: str) -> str:
    """P-101 and K-7 have one shape, “Area 1” another."""
    return re.sub(r"\d+", "9", re.sub(r"(?<![^\W\d])[^\W\d]{1,3}(?![^\W\d])", "a", tag[:100]))


def sums_and_titles(rows: list[Row], headings: list[str]) -> set[int]:
    """Their numbers. A drive that only lacks its figures is neither."""
    names = [found.column.name or found.in_want_of for found in map(guess, headings)]
    names = [TAG if name == "motor" and len(POWERS & set(names)) > 1 else name for name in names]

    def cells(row: Row, wanted: set[str]) -> list[Cell]:
        return [
            cell
            for cell, name in zip(row.cells, names, strict=False)
            if name in wanted and not is_blank(cell)
        ]

    figures = {name for name in names if is_figure(name) or name == "motor"}
    if not figures & POWERS:
        return set()
    shapes = {_shape(as_shown(tag)) for row in rows if cells(row, SPEEDS) for tag in cells(row, {TAG})}
    found, since, overall, count = set(), 0.0, 0.0, 0
    for row in rows:
        filled, tags = [cell for cell in row.cells[: len(names)] if not is_blank(cell)], cells(row, {TAG})
        power = next(map(_figure, cells(row, POWERS)), 0)
        adds_up = (
            count > 1
            and power > 0
            and any(math.isclose(power, each, rel_tol=0.002) for each in (since, overall))
        )
        labels, has_speed = tags or filled[:1], bool(cells(row, SPEEDS))
        is_named_like_a_drive = any(_shape(as_shown(tag)) in shapes for tag in tags)
        if (
            any(map(is_sum_label, labels))
            or (any(map(mentions_sum, filled)) and not has_speed and not is_named_like_a_drive)
            or (adds_up and (any(map(mentions_sum, labels)) or not (has_speed or tags)))
        ):
            found.add(row.number)
            since = 0
        elif len(filled) <= 2 and not is_named_like_a_drive and _is_title(row, filled, cells(row, figures)):
            found.add(row.number)
        else:
            since, overall, count = since + power, overall + power, count + 1
    return found


def _is_title(row: Row, filled: list[Cell], figures: list[Cell]) -> bool:
    if not figures:
        return len(filled) < 2 or not any(map(starts_with_figure, filled))
    return len(filled) == 1 and not starts_with_figure(filled[0]) and row.cells[0] != ""
