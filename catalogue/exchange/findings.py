"""What an import has to say about a file, each thing with its place."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from couplingsite.spreadsheets.sheets import Row, Sheet


class Finding(NamedTuple):
    sheet: str
    row: int | None
    column: str
    cause: str

    def __str__(self) -> str:
        place = [
            self.sheet,
            _("row %(number)s") % {"number": self.row} if self.row else "",
            _("column %(name)s") % {"name": self.column} if self.column else "",
        ]
        return ": ".join(filter(None, [", ".join(filter(None, place)), self.cause]))


class Findings:
    def __init__(self) -> None:
        self.errors: list[Finding] = []
        self.remarks: list[Finding] = []

    def refuse(self, sheet: Sheet | str, cause: str, row: Row | None = None, column: str = "") -> None:
        label = sheet if isinstance(sheet, str) else sheet.label
        self.errors.append(Finding(label, row.number if row else None, column, cause))

    def remark(self, sheet: Sheet, text: str) -> None:
        self.remarks.append(Finding(sheet.label, None, "", text))

    def sort(self) -> None:
        """In the order of the file: sheet by sheet, from the top."""
        sheets = {sheet: place for place, sheet in enumerate(dict.fromkeys(e.sheet for e in self.errors))}
        self.errors.sort(key=lambda error: (sheets[error.sheet], error.row or 0))
