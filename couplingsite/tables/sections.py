"""Where a table's headings are: below titles, on several rows, and again further down."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from couplingsite.spreadsheets.headers import BRACKETS, stacked_headings, starts_with_figure
from couplingsite.spreadsheets.sheets import HEADER_SEARCH_ROWS, IGNORED, Row, Sheet, as_shown, is_dash
from couplingsite.tables.cells import has_figures, is_blank, is_plain_figure
from couplingsite.tables.heading_units import unit_in
from couplingsite.tables.headings import is_unit, read_heading
from couplingsite.tables.vocabulary import Rank, Vocabulary
from couplingsite.tables.words import Word, meaning, words_of

MOST_HEADING_ROWS = 3


@dataclass
class Section:
    headings: list[str]
    number: int  # of the headings' row
    rows: list[Row] = field(default_factory=list)


class SectionFinder:
    def __init__(self, sheet: Sheet, vocabulary: Vocabulary) -> None:
        self.sheet, self.rows, self.vocabulary, self.guess = sheet, sheet.rows, vocabulary, vocabulary.guess

    def sections(self) -> list[Section]:
        first, at = self.first_header()
        sections, earliest = [first], at
        figures = self._figure_places(first.headings)
        while at < len(self.rows):
            row, last = self.rows[at], sections[-1]
            if self._is_another_header(at, last.headings, figures):
                headings, at = self.header_at(at, earliest)
                sections.append(Section(self._continued(headings, last.headings), row.number))
                earliest, figures = at, self._figure_places(sections[-1].headings)
            else:
                last.rows.append(row)
                at += 1
        return sections

    def first_header(self) -> tuple[Section, int]:
        """With the index of the row below it. If hardly a heading is known, the first of the fullest rows."""
        rows, merits = self.rows[:HEADER_SEARCH_ROWS], []
        for row in rows:
            most_figures = 0 if self.sheet.is_pasted else 1 + len(row.cells) // 4
            is_data = sum(map(is_plain_figure, row.cells)) > most_figures
            merits.append((0, 0) if is_data else self.merit([as_shown(cell) for cell in row.cells]))
            if self._meets_all_needs(merits[-1]) and not has_figures(row):
                break
        at = merits.index(max(merits))
        if self.sheet.is_pasted:  # what someone has selected begins with its headings, or has none
            body = next((at for at, row in enumerate(self.rows) if has_figures(row)), len(self.rows))
            heads = [at for at, row in enumerate(rows[:body]) if any(row.cells[1:])]
            if at not in heads and not self._meets_all_needs(merits[at]):
                if not heads:
                    return Section([], 0), body
                at = heads[0]
        elif not (merits[at][0] or merits[at][1] > 1):
            filled = [sum(cell != "" for cell in row.cells) for row in rows]
            at = filled.index(max(filled))
        headings, below = self.header_at(at, 0)
        return Section(headings, rows[at].number), below

    def merit(self, headings: Sequence[str]) -> tuple[int, int]:
        """How many of the needs they meet, then how many meanings they name."""
        names, is_figure = self._names(headings), self.vocabulary.is_figure
        met = sum(
            any(name == need or is_figure(name) for name in names & givers)
            for need, givers in self.vocabulary.needs.items()
        )
        return met, len(names)

    def _meets_all_needs(self, merit: tuple[int, int]) -> bool:
        return merit[0] == len(self.vocabulary.needs) and merit[1] > 1

    def _names(self, headings: Sequence[str]) -> set[str]:
        return {found.name or found.in_want_of for found in map(self.guess, headings)} - {""}

    def _figure_places(self, headings: list[str]) -> list[int]:
        return [at for at, text in enumerate(headings) if self.vocabulary.is_figure(self.guess(text).name)]

    def _joined(self, start: int, end: int) -> list[str]:
        """A unit on a row of its own is put in brackets, so that an unknown one is not taken for a word."""
        return [
            next((text for text in texts[1:] if text.startswith(IGNORED)), "")
            or " ".join(
                f"({text})" if at and is_unit(text) and text[0] not in "([" else text
                for at, text in enumerate(texts)
                if not is_dash(text.strip("[]()"))
            )
            for texts in map(self._without_group, stacked_headings(self.sheet, self.rows[start:end]))
        ]

    def _without_group(self, texts: list[str]) -> list[str]:
        """A column under its exact name means the same in any group, unless that names a unit."""
        for at, text in enumerate(texts[1:], 1):
            above = " ".join(texts[:at])
            if self.guess(text).rank is Rank.NAMED and not (
                BRACKETS.search(above) or read_heading(above).subject
            ):
                return texts[at:]
        return texts

    def _continues(self, start: int, end: int) -> bool:
        """Whether the row at `end` holds units, symbols or words like “min” where the figures would be."""
        row, headings = self.rows[end], self._joined(start, end)
        if has_figures(row):
            return False
        texts = [str(cell) for cell in row.cells if cell and not is_dash(str(cell))]
        if not texts or (len(texts) == 1 and row.cells[0]):
            return all(map(is_unit, texts))  # or a row of dashes, where no column has a unit

        def may_head_figures(at: int) -> bool:
            found = self.guess(headings[at]) if at < len(headings) and headings[at] else None
            return not found or self.vocabulary.is_figure(found.name) or (found.matters and not found.name)

        below_figures = [str(cell) for at, cell in enumerate(row.cells) if cell and may_head_figures(at)]
        names = [
            str(cell)
            for at, (cell, heading) in enumerate(zip(row.cells, headings, strict=False))
            if not is_blank(cell) and self.guess(heading).name and not may_head_figures(at)
        ]
        if names and (not any(map(is_unit, below_figures)) or any(map(str.isdigit, "".join(names)))):
            return self.merit(self._joined(start, end + 1)) > self.merit(headings)
        return self.sheet.is_pasted or any(map(self._may_continue_a_heading, below_figures))

    def _may_continue_a_heading(self, text: str) -> bool:
        is_plain = words_of(text) and Word.UNKNOWN not in map(meaning, words_of(text))
        return bool(is_unit(text) or is_plain or self.vocabulary.is_figure(self.guess(text).name))

    def header_at(self, at: int, earliest: int) -> tuple[list[str], int]:
        """The headings around this row, and the index of the row below them."""
        end = at + 1
        while end < min(len(self.rows), at + MOST_HEADING_ROWS) and self._continues(at, end):
            end += 1
        headings = self._joined(at, end)
        while at > earliest and end - at <= MOST_HEADING_ROWS and self._stands_over(at - 1, end, headings):
            headings = self._joined(at := at - 1, end)
        return headings, end

    def _stands_over(self, at: int, end: int, own: list[str]) -> bool:
        """Whether this row groups the headings below it. A title stands alone in the first column."""
        above = self.rows[at]
        if has_figures(above) or above.number != self.rows[at + 1].number - 1 or not any(above.cells[1:]):
            return False
        grouped = self._joined(at, end)
        if self.merit(grouped) != self.merit(own):
            return self.merit(grouped) > self.merit(own)
        units, more_units = (sum(bool(self.guess(text).unit) for text in each) for each in (own, grouped))
        return self.sheet.is_pasted or above.number in self.sheet.spans or more_units > units

    def _is_another_header(self, index: int, headings: list[str], figures: list[int]) -> bool:
        row = self.rows[index]
        if has_figures(row):
            return False
        texts = [as_shown(cell) for cell in row.cells]
        if texts == headings or row.cells == self.rows[0].cells[: len(row.cells)] != texts[:1]:
            return True
        # Only what stands where the figures were is looked at, as judging every cell would take long.
        over_figures = [at for at in figures if at < len(texts) and not is_blank(texts[at])]
        following = self.rows[index + 1 : index + 2 + MOST_HEADING_ROWS]
        if (headings and not over_figures) or not any(map(has_figures, following)):
            return False
        guesses = (self.guess(texts[at]) for at in over_figures if at and not starts_with_figure(texts[at]))
        return any(
            self.vocabulary.is_figure(found.name) and found.rank <= Rank.PLAIN for found in guesses
        ) or self._meets_all_needs(self.merit(texts))

    def _continued(self, new: list[str], old: list[str]) -> list[str]:
        """A second heading that gives only units, or leaves gaps, stands on the first."""
        if all(text and old[at : at + 1] and old[at].startswith(text) for at, text in enumerate(new) if text):
            return old  # as after a page break, perhaps without its lower rows
        if any(
            text and not is_unit(text) and self._names([text]) != self._names(old[at : at + 1])
            for at, text in enumerate(new)
        ):
            return new
        headings = [*old, *new[len(old) :]]
        for at, text in enumerate(new[: len(old)]):
            name = self.guess(old[at]).name
            if text and is_unit(text) and self.vocabulary.is_figure(name) and self.guess(text).name != name:
                unit = unit_in(old[at], self.vocabulary.quantity(name))
                stem = unit.rest.strip(" ([])") if unit else old[at]
                headings[at] = f"{stem or name.rpartition('_')[0]} ({text.strip('[]()')})"
            elif text:
                headings[at] = text
        return headings
