"""The upload, and the correction of what each column means."""

import zlib
from collections.abc import Collection
from itertools import islice
from typing import Any, NamedTuple

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from openpyxl.utils import get_column_letter

from couplingsite.editing.merging import SEEN, MergingForm
from couplingsite.quantities.figures import Figures
from couplingsite.spreadsheets.code_pages import CODE_PAGES
from couplingsite.spreadsheets.reader import READABLE_ENDINGS, uploaded_files
from couplingsite.spreadsheets.sheets import FileError, Row, as_shown
from couplingsite.tables.vocabulary import Column
from selection.forms.entries import MOST_SUGGESTED, EntryError, read_entry
from selection.forms.machines import YES_OR_NO
from selection.forms.steps import FIELDS_AND_CELLS, STEPS
from selection.motor_lists.cells import RowReader, ValueChoices
from selection.motor_lists.columns import doubtful_columns
from selection.motor_lists.heading_words import vocabulary
from selection.motor_lists.meanings import FRAME, LIST_COLUMNS, MACHINE
from selection.motor_lists.reading import column_faults, read_motor_table
from selection.motor_lists.settings import AT_THE_MOTOR, GEARBOX_SIDE, INPUTS, Settings, read_setting
from selection.rows.snapshot import Snapshot, current_snapshot

EXAMPLES = 3
MOST_VALUES_ASKED = 50
LEFT_OUT = "-"


class UploadForm(forms.Form):
    file = forms.FileField(
        label=_("Motor list"), widget=forms.FileInput(attrs={"accept": ",".join(READABLE_ENDINGS)})
    )
    sheet = forms.CharField(
        label=_("Sheet (optional)"),
        required=False,
        max_length=100,
        help_text=_("Only needed if the workbook holds several lists."),
    )
    code_page = forms.ChoiceField(
        label=_("Character set (optional)"),
        required=False,
        choices=[("", _("Find it out")), *CODE_PAGES.items()],
        help_text=_("Only needed if the names from a CSV file come out garbled."),
    )

    def clean(self) -> None:
        if self.errors:
            return
        try:
            (self.upload,) = uploaded_files([self.cleaned_data["file"]])
            self.table = read_motor_table(
                self.upload, current_snapshot(), self.cleaned_data["sheet"], self.cleaned_data["code_page"]
            )
        except FileError as error:
            self.add_error("file", str(error))


class ColumnLine(NamedTuple):
    heading: str
    examples: list[str]
    meaning: forms.BoundField
    unit: forms.BoundField | None
    confirmation: forms.BoundField | None = None


def _meanings(current: str) -> list[Any]:
    """By step, since both sides have an inertia. The cells of the vibration tables go by heading only."""
    choices: list[Any] = [
        ("", gettext("Not used")),
        *((name, own.label) for name, own in LIST_COLUMNS.items()),
    ]
    for step in STEPS:
        choices.append(
            (
                step.title,
                [
                    (field.name, f"{field.label} ({field.name})")
                    for field in step.fields
                    if field.name not in LIST_COLUMNS
                ],
            )
        )
    is_cell = current in FIELDS_AND_CELLS and FIELDS_AND_CELLS[current].row
    return [*choices, (current, current)] if is_cell else choices


class PartOfPage(MergingForm, forms.Form):
    """Several share one page and its field names, and each carries its own record of what it showed."""

    def add_prefix(self, field_name: str) -> str:
        return f"{SEEN}_{type(self).__name__}" if field_name == SEEN else field_name


class ColumnsForm(PartOfPage):
    """The units on offer are those of each column's stored meaning."""

    def __init__(
        self,
        headings: list[str],
        columns: list[Column],
        rows: list[Row],
        data: Any = None,
        confirmed: Collection[int] = (),
        hidden: Collection[int] = (),
    ) -> None:
        super().__init__(data)
        self.headings, self.columns, self.rows = headings, columns, rows
        self.doubtful = doubtful_columns(headings, columns, rows, hidden)
        for index in self.doubtful:
            self.fields[f"unused_{index}"] = forms.BooleanField(
                label=gettext("Size without “%(heading)s”") % {"heading": self.heading(index)},
                required=False,
                initial=index in confirmed,
            )
        for index, (name, unit) in enumerate(columns):
            label = {"heading": self.heading(index)}
            self.fields[f"meaning_{index}"] = forms.ChoiceField(
                choices=_meanings(name),
                label=gettext("Meaning of “%(heading)s”") % label,
                initial=name,
                required=False,
                widget=forms.Select({"aria-label": gettext("Meaning of “%(heading)s”") % label}),
            )
            symbols = vocabulary().units_for(name)
            known = vocabulary().unit_symbol(name, unit)
            if symbols or known is None:
                unknown = [(unit, f"{unit} (?)")] if known is None else []
                self.fields[f"unit_{index}"] = forms.CharField(
                    label=gettext("Unit of “%(heading)s”") % label,
                    initial=unit if known is None else known,
                    required=False,
                    max_length=100,
                    widget=forms.Select(
                        {"aria-label": gettext("Unit of “%(heading)s”") % label},
                        [*unknown, *((symbol, symbol or "–") for symbol in symbols or [""])],
                    ),
                )

    def heading(self, index: int) -> str:
        return self.headings[index] or get_column_letter(index + 1)

    def lines(self) -> list[ColumnLine]:
        return [
            ColumnLine(
                self.heading(index),
                list(islice(filter(None, (as_shown(row.cells[index]) for row in self.rows)), EXAMPLES)),
                self[f"meaning_{index}"],
                self[f"unit_{index}"] if f"unit_{index}" in self.fields else None,
                self[f"unused_{index}"] if index in self.doubtful else None,
            )
            for index in range(len(self.columns))
        ]

    def chosen(self) -> list[Column]:
        columns = []
        for index, old in enumerate(self.columns):
            name, unit = self.cleaned_data[f"meaning_{index}"], self.cleaned_data.get(f"unit_{index}", "")
            if name != old.name:
                unit = vocabulary().heading_unit(self.headings[index], name) or (
                    unit if vocabulary().unit_symbol(name, unit) else ""
                )
            columns.append(Column(name, unit))
        return columns

    def confirmed(self) -> list[int]:
        """Choosing “Not used” oneself is a confirmation too."""
        dropped = [
            index
            for index, old in enumerate(self.columns)
            if old.name and not self.cleaned_data[f"meaning_{index}"]
        ]
        return sorted([*dropped, *(index for index in self.doubtful if self.cleaned_data[f"unused_{index}"])])

    def faults(self) -> list[str]:
        return column_faults(self.headings, self.columns)


class ValueLine(NamedTuple):
    heading: str
    text: str
    rows: int
    meaning: forms.BoundField


class ValuesForm(PartOfPage):
    """Each text that names nothing or several things is asked for once, the most frequent first."""

    def __init__(self, reader: RowReader, rows: list[Row], data: Any = None) -> None:
        super().__init__(data)
        self.reader = reader
        unknown = [
            (name, *each) for name, texts in reader.unknown_values(rows).items() for each in texts.items()
        ]
        unknown.sort(key=lambda each: -each[2])
        self.not_asked = max(len(unknown) - MOST_VALUES_ASKED, 0)
        self.asked = {
            f"value_{zlib.crc32(f'{name} {text}'.encode()):x}": (name, text, count)
            for name, text, count in unknown[:MOST_VALUES_ASKED]
        }
        for key, (name, text, _count) in self.asked.items():
            chosen = (
                reader.machines.answer(text) if name == MACHINE else reader.values.get(name, {}).get(text)
            )
            self.fields[key] = _value_field(name, text, reader.snapshot)
            self.fields[key].initial = LEFT_OUT if chosen == "" else chosen

    def clean(self) -> None:
        for key, (name, _text, _count) in self.asked.items():
            if name == FRAME and (shaft := self.cleaned_data.get(key)):
                try:
                    field = FIELDS_AND_CELLS["drive_shaft_mm"]
                    self.cleaned_data[key] = read_entry(
                        field, shaft, self.reader.snapshot, Figures.active(), None
                    ).text
                except EntryError as error:
                    self.add_error(key, str(error))

    def lines(self) -> list[ValueLine]:
        reader = self.reader
        return [
            ValueLine(
                reader.headings[(reader.indexes.get(name) or reader.describing)[0]], text, count, self[key]
            )
            for key, (name, text, count) in self.asked.items()
        ]

    def chosen(self) -> ValueChoices:
        values = {name: dict(choices) for name, choices in self.reader.values.items()}
        for key, (name, text, _count) in self.asked.items():
            if key in self.data and name in values:
                values[name] = {
                    other: answer
                    for other, answer in values[name].items()
                    if not self._is_alike(name, text, other)
                }
            if answer := self.cleaned_data[key]:
                values.setdefault(name, {})[text] = "" if answer == LEFT_OUT else answer
        return values

    def _is_alike(self, name: str, text: str, other: str) -> bool:
        question = self.reader.machines.question
        return text == other or (name == MACHINE and question(text) == question(other))


def _value_field(name: str, text: str, snapshot: Snapshot) -> forms.Field:
    title = gettext("Meaning of “%(heading)s”") % {"heading": text[:100]}
    label = {"aria-label": title}
    if name == FRAME:
        hint = {"placeholder": gettext("Shaft diameter, in mm")}
        return forms.CharField(
            label=title, required=False, max_length=40, widget=forms.TextInput(label | hint)
        )
    known = FIELDS_AND_CELLS[name]
    options = known.options(snapshot) or YES_OR_NO
    choices: list[Any] = [("", gettext("Not known")), (LEFT_OUT, gettext("Leave it out"))]
    if known.search and (likely := known.search(text, snapshot).suggested[:MOST_SUGGESTED]):
        choices.append((gettext("Perhaps"), [(key, options[key]) for key in likely]))
    choices.append((known.label, sorted(options.items(), key=lambda option: str(option[1]))))
    return forms.ChoiceField(label=title, required=False, choices=choices, widget=forms.Select(label))


class SettingsForm(PartOfPage):
    """What holds for every row that does not say otherwise."""

    maker = forms.ChoiceField(label=_("Coupling’s maker"), required=False)
    temperature_c = forms.CharField(label=_("Ambient temperature (°C)"), required=False, max_length=40)
    minimum_safety_factor = forms.CharField(label=_("Minimum safety factor"), required=False, max_length=40)
    shaft_gap_mm = forms.CharField(label=_("Gap between the shafts (mm)"), required=False, max_length=40)
    gearbox_side = forms.ChoiceField(
        label=_("With a gearbox, the coupling is"),
        required=False,
        choices=[("", _("on the gearbox’s output")), (AT_THE_MOTOR, _("between motor and gearbox"))],
    )
    spacer = forms.BooleanField(label=_("With a drop-out spacer"), required=False)
    count_set_aside = forms.BooleanField(required=False)

    def __init__(
        self, settings: Settings, counts_set_aside: bool, snapshot: Snapshot, data: Any = None
    ) -> None:
        initial = {**settings, "spacer": "spacer" in settings, "count_set_aside": counts_set_aside}
        super().__init__(data, initial=initial)
        self.snapshot = snapshot
        makers = FIELDS_AND_CELLS["maker"].options(snapshot)
        self.fields["maker"].choices = [("", gettext("Any")), *makers.items()]  # type: ignore[attr-defined]

    def lines(self) -> list[forms.BoundField]:
        return [field for field in self if not isinstance(field.field, forms.BooleanField)]

    def clean(self) -> None:
        self.settings = {}
        for name in (*INPUTS, GEARBOX_SIDE):
            if value := self.cleaned_data.get(name):
                try:
                    self.settings[name] = read_setting(name, "yes" if value is True else value, self.snapshot)
                except EntryError as error:
                    self.add_error(name, str(error))
