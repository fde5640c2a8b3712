"""What the reader has to say about a table, so that nothing is dropped or guessed in silence."""

from collections.abc import Sequence
from enum import StrEnum
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from couplingsite.quantities.numbers import quoted
from couplingsite.spreadsheets.remarks import about_code_page, about_passed_rows


class Kind(StrEnum):
    UNUSED = "unused"  # its heading is not understood, or another column is better
    ONLY_A_LETTER = "only-a-letter"
    CELLS_DO_NOT_FIT = "cells-do-not-fit"  # the detail is one of them
    HIDDEN_COLUMN = "hidden-column"
    UNIT_COLUMN = "unit-column"  # it gives its units to the column on its left
    UNKNOWN_UNIT = "unknown-unit"  # the detail; such figures cannot be read
    UNIT_ELSEWHERE = "unit-elsewhere"  # the column has none, but the title or heading in the detail has
    RIVALS = "rivals"  # a question: the first is used, but the second may be meant. The detail is the meaning
    PASSED_ROWS = "passed-rows"
    OTHER_SHEET = "other-sheet"
    CODE_PAGE = "code-page"


class Note(NamedTuple):
    """It can be stored as JSON, and is worded when it is shown."""

    kind: Kind
    columns: tuple[int, ...] = ()
    rows: tuple[int, ...] = ()
    detail: str = ""

    @classmethod
    def from_json(cls, stored: Sequence[Any]) -> "Note":
        kind, columns, rows, detail = stored
        return cls(Kind(kind), tuple(columns), tuple(rows), detail)

    def message(self, headings: Sequence[str]) -> str:
        if self.kind is Kind.PASSED_ROWS:
            return about_passed_rows(self.rows)
        if self.kind is Kind.CODE_PAGE:
            return about_code_page(self.detail)
        names = [quoted(headings[index]) or get_column_letter(index + 1) for index in self.columns] or [""]
        message = {
            Kind.UNUSED: _("The column “%(heading)s” is not used."),
            Kind.ONLY_A_LETTER: _(
                "The column “%(heading)s” is not used, as a letter can mean many things. "
                "Add its name or its unit."
            ),
            Kind.CELLS_DO_NOT_FIT: _(
                "The column “%(heading)s” is not used, as cells such as “%(text)s” do not fit its heading."
            ),
            Kind.HIDDEN_COLUMN: _("The column “%(heading)s” is hidden, and is not used."),
            Kind.UNIT_COLUMN: _("The column “%(heading)s” gives the units of the column before it."),
            Kind.UNKNOWN_UNIT: _("The unit in the heading “%(heading)s” is not understood."),
            Kind.UNIT_ELSEWHERE: _(
                "If the unit in “%(text)s” is that of “%(heading)s”, write it into that column’s heading."
            ),
            Kind.RIVALS: _(
                "“%(heading)s” and “%(other)s” seem to hold the same, but differ. Which is meant?"
            ),
            Kind.OTHER_SHEET: _("The sheet “%(text)s” is not used."),
        }[self.kind]
        return message % {"heading": names[0], "other": names[-1], "text": quoted(self.detail, 80)}
