"""The upload, and the correction of what each column means."""

import re
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from openpyxl.utils import get_column_letter

from couplingsite.quantities.units import unit_symbols
from couplingsite.spreadsheets.reader import uploaded_files
from couplingsite.spreadsheets.sheets import FileError, Row, as_text
from selection.forms.steps import FIELDS_AND_CELLS, STEPS
from selection.motor_lists.headings import TAG, Column, is_figure, unit_symbol
from selection.motor_lists.reading import column_faults, read_motor_table
from selection.snapshot import current_snapshot

EXAMPLES = 3


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("Motor list"), widget=forms.FileInput(attrs={"accept": ".xlsx,.xlsm,.csv,.tsv,.txt"})
    )
    sheet = forms.CharField(
        label=_("Sheet (optional)"),
        required=False,
        max_length=100,
        help_text=_("Only needed if the workbook holds several lists."),
    )

    def clean(self) -> None:
        if self.errors:
            return
        try:
            (self.upload,) = uploaded_files([self.cleaned_data["file"]])
            self.table = read_motor_table(self.upload, current_snapshot(), self.cleaned_data["sheet"])
        except FileError as error:
            self.add_error("file", str(error))


class ColumnLine(NamedTuple):
    heading: str
    examples: list[str]
    meaning: forms.BoundField
    unit: forms.BoundField | None


def _meanings(current: str) -> list[Any]:
    """By step, since both sides have an inertia. The cells of the vibration tables go by heading only."""
    choices: list[Any] = [("", gettext("Not used")), (TAG, gettext("Your name for the drive"))]
    for step in STEPS:
        choices.append((step.title, [(field.name, f"{field.label} ({field.name})") for field in step.fields]))
    is_cell = current in FIELDS_AND_CELLS and FIELDS_AND_CELLS[current].row
    return [*choices, (current, current)] if is_cell else choices


class ColumnsForm(forms.Form):
    """The units on offer are those of each column's stored meaning."""

    def __init__(self, headings: list[str], columns: list[Column], rows: list[Row], data: Any = None) -> None:
        super().__init__(data)
        self.headings, self.columns, self.rows = headings, columns, rows
        for index, (name, unit) in enumerate(columns):
            label = {"heading": self.heading(index)}
            self.fields[f"meaning_{index}"] = forms.ChoiceField(
                choices=_meanings(name),
                initial=name,
                required=False,
                widget=forms.Select({"aria-label": gettext("Meaning of “%(heading)s”") % label}),
            )
            symbols = unit_symbols(FIELDS_AND_CELLS[name].quantity) if is_figure(name) else []
            known = unit_symbol(name, unit)
            if symbols or known is None:
                unknown = [(unit, f"{unit} (?)")] if known is None else []
                self.fields[f"unit_{index}"] = forms.CharField(
                    initial=unit if known is None else known,
                    required=False,
                    max_length=100,
                    widget=forms.Select(
                        {"aria-label": gettext("Unit of “%(heading)s”") % label},
                        [*unknown, *((symbol, symbol) for symbol in symbols or [""])],
                    ),
                )

    def heading(self, index: int) -> str:
        return self.headings[index] or get_column_letter(index + 1)

    def lines(self) -> list[ColumnLine]:
        return [
            ColumnLine(
                self.heading(index),
                [text for row in self.rows if (text := as_text(row.cells[index]))][:EXAMPLES],
                self[f"meaning_{index}"],
                self[f"unit_{index}"] if f"unit_{index}" in self.fields else None,
            )
            for index in range(len(self.columns))
        ]

    def chosen(self) -> list[Column]:
        columns = []
        for index, old in enumerate(self.columns):
            name, unit = self.cleaned_data[f"meaning_{index}"], self.cleaned_data.get(f"unit_{index}", "")
            if name != old.name:
                hints = filter(None, (unit, _last_word(self.headings[index])))
                unit = next((hint for hint in hints if unit_symbol(name, hint)), "")
            columns.append(Column(name, unit))
        return columns

    def faults(self) -> list[str]:
        return column_faults(self.headings, self.columns)


def _last_word(heading: str) -> str:
    """Where a heading has its unit, if it has one."""
    return re.split(r"[\s\[(_]", heading.rstrip("]) "))[-1]
