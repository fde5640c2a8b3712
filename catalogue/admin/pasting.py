"""The fields for a pasted catalogue table. It is saved only after the maintainer has seen how it was read."""

from collections import Counter
from collections.abc import Mapping
from itertools import zip_longest
from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalogue.admin.confirmation import Question, fingerprint, open_question
from catalogue.display import cell_text
from catalogue.maintenance.deriving import derive
from catalogue.maintenance.pasted_table.cells import PastedCells, pasted_cells
from catalogue.maintenance.pasted_table.columns import Column
from catalogue.maintenance.pasted_table.headings import TARGETS, TARGETS_BY_NAME, Target
from catalogue.maintenance.pasted_table.rows import PastedTable
from catalogue.maintenance.proposal import Proposal
from catalogue.models import Element, Hub, Range
from couplingsite.spreadsheets.sheets import FileError, Row, as_text
from couplingsite.tables.pastes import MOST_CHARACTERS


class TableField(forms.CharField):
    def __init__(self, *, required: bool) -> None:
        super().__init__(
            label=_("Catalogue table"),
            help_text=_(
                "Paste it with its headings: a line for each size, with its torques and, if you have them, "
                "its speed, bores and dimensions. You see how it was read before it is saved."
            ),
            required=required,
            strip=False,
            max_length=MOST_CHARACTERS,
            widget=forms.Textarea({"rows": 7, "wrap": "off", "spellcheck": "false", "class": "pasted-table"}),
        )

    def clean(self, value: Any) -> PastedCells | None:
        text = super().clean(value if value and value.strip() else "")
        try:
            return pasted_cells(text) if text else None
        except FileError as error:
            raise forms.ValidationError(str(error)) from None


def element_field() -> forms.CharField:
    return forms.CharField(
        label=_("Name of the element"),
        help_text=_("Such as 92 ShA. Not needed if the table names its elements, or there is only one."),
        required=False,
        max_length=Element.column("name").max_length,
    )


class Preview:
    """How a table was read. Choices of columns hold only for the headings that they were made for."""

    def __init__(self, cells: PastedCells, range_: Range, element: str, data: Mapping[str, Any]) -> None:
        self.headings = fingerprint(cells.headings)
        chosen: dict[int, Target | None] = {}
        if data.get("headings") == self.headings:
            names = {place: data.get(f"column{place}", "") for place in range(len(cells.headings))}
            chosen = {place: TARGETS_BY_NAME.get(name) for place, name in names.items()}
        self.cells, self.table = cells, PastedTable(cells, range_, chosen, element)
        self.faults = list(dict.fromkeys(self.table.faults))
        self.rows = [] if self.faults else self.table.rows
        self.shown = fingerprint([self.table.columns, self.table.values, element, self.counts()])
        self.was_seen = data.get("previewed") == self.shown and not self.faults

    def counts(self) -> list[tuple[str, int, int]]:
        """The rows that are added and changed, by table."""
        counts = Counter((row._meta.verbose_name_plural, bool(row.pk)) for row in self.rows)
        tables = dict.fromkeys(table for table, _is_stored in counts)
        return [(str(table), counts[table, False], counts[table, True]) for table in tables]

    def left_out(self) -> list[str]:
        return [column.name for column in self.table.columns if not column.target]

    def choices(self) -> list[tuple[str, list[tuple[str, str]]]]:
        groups: dict[str, list[tuple[str, str]]] = {}
        for target in TARGETS:
            label = target.model._meta.verbose_name if target.name == "name" else target.column.verbose_name
            table = str(capfirst(target.model._meta.verbose_name_plural))
            # A closed list does not show its group, and a hub has a speed and a mass of its own.
            prefix = f"{capfirst(Hub._meta.verbose_name)}: " if target.model is Hub else ""
            groups.setdefault(table, []).append(
                (str(target), f"{prefix}{label if prefix else capfirst(label)}")
            )
        return list(groups.items())

    def lines(self) -> list[list[tuple[str, bool]]]:
        """Each cell as it is understood, and whether it is left out."""
        return [
            [(_as_read(column, line, values), column.target is None) for column in self.table.columns]
            for line, values in zip_longest(self.table.lines, self.table.values)
        ]


def _as_read(column: Column, line: Row, values: list[Any] | None) -> str:
    if column.target and values and values[column.place] is not None:
        return cell_text(column.target.column, values[column.place])
    return as_text(line.cell(column.place))


class PasteForm(forms.Form):
    """A table for a range that exists."""

    table = TableField(required=True)
    element = element_field()

    def __init__(self, range_: Range, data: Any = None) -> None:
        super().__init__(data)
        self.range = range_
        self.preview: Preview | None = None
        self.question: Question | None = None

    def proposal(self) -> Proposal | None:
        if not self.is_valid():
            return None
        self.preview = Preview(
            self.cleaned_data["table"], self.range, self.cleaned_data["element"], self.data
        )
        proposal = Proposal([*self.preview.rows, *derive(self.preview.rows)])
        self.question = open_question(proposal, self.data)
        return proposal if self.preview.was_seen and not self.question else None
