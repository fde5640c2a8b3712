"""The whole form, ready for its template."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Units
from selection.forms.couplings import INSTALLED
from selection.forms.display import converted_text
from selection.forms.doubts import DOUBTS, write_doubts
from selection.forms.edits import Editor, row_numbers
from selection.forms.field import Field, Kind, RowTable, Step
from selection.forms.machine_names import shared_words
from selection.forms.offering import (
    ABOVE_THE_STEPS,
    ASKED_FIRST,
    EXPERT_FIELDS,
    SITUATION_DETAILS,
    SITUATIONS,
)
from selection.forms.reading import Inputs, side_of_a_new_order
from selection.forms.steps import FIELDS_AND_CELLS, STEP_OF, STEPS
from selection.forms.vibration import CHAINS, ORDERS, VIBRATION
from selection.forms.widgets import widget
from selection.rows.snapshot import Snapshot

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


def field_texts(inputs: Inputs, parameters: Mapping[str, str]) -> tuple[dict[str, str], dict[str, str]]:
    """What the page writes into fields itself, and the exact texts behind those that it converted."""
    is_switched = inputs.typed_in is not inputs.figures.units
    shown, behind = {}, {}
    for name, entry in inputs.entries.items():
        was_converted = name in inputs.texts and inputs.texts[name] != parameters.get(name, "").strip()
        if entry.mark or (isinstance(entry.value, float) and (is_switched or was_converted)):
            shown[name] = converted_text(entry, inputs.figures)
            if not entry.mark:
                behind[name] = entry.text
    return shown, behind


def hidden_fields(
    inputs: Inputs, asked: Collection[str], shown: dict[str, str], behind: dict[str, str]
) -> dict[str, str]:
    """For a form with only the `asked` fields: the other inputs, marked as written in a link."""
    others = {name: text for name, text in inputs.parameters.items() if name not in (*asked, "units")}
    is_as_linked = inputs.figures.units is Units.SI
    linked = {} if is_as_linked else {name: others[name] for name in others if name in FIELDS_AND_CELLS}
    return others | {
        "typed_in": inputs.figures.units.value,
        "shown": urlencode(linked | shown, errors="replace"),
        "behind": urlencode(linked | behind, errors="replace"),
    }


def _as_situation(field: dict[str, Any]) -> dict[str, Any]:
    options = [(key, label if key else _("no")) for key, label in field["options"]]
    return field | {"label": SITUATIONS[field["name"]].label, "options": options}


@dataclass
class Layout:
    inputs: Inputs
    snapshot: Snapshot
    editor: Editor
    state: Mapping[str, Any]

    def __post_init__(self) -> None:
        self.shown, self.behind = field_texts(self.inputs, self.editor.parameters)

    def form(self) -> dict[str, Any]:
        opened, typed = self._opened_steps(), self.inputs.parameters.keys() & FIELDS_AND_CELLS.keys()
        return {
            "first": self.plain_fields(ASKED_FIRST),
            "situations": self._placed(SITUATIONS, is_above=True),
            "situation_details": self._placed(SITUATION_DETAILS, is_above=True),
            "is_detailed": bool(opened or typed - ABOVE_THE_STEPS - {"use"}),
            "uses_expert": self.state["usesExpert"],
            "machines": self.machines(),
            "steps": [self._step(step, step.key in opened) for step in STEPS],
            "hidden": {
                "typed_in": self.inputs.figures.units.value,
                "shown": urlencode(self.shown),
                "behind": urlencode(self.behind),
                "show": "",
                "compare": "",
                "all": "",
                **({DOUBTS: write_doubts(self.inputs.doubts)} if self.inputs.doubts else {}),
                **self.inputs.carried,
            },
            "focus": self.editor.focus,
        }

    def short_form(self, names: Collection[str]) -> dict[str, Any]:
        """For another page that asks for these fields only. All other inputs travel with it unseen."""
        shown, behind = (
            {name: texts[name] for name in names if name in texts} for texts in (self.shown, self.behind)
        )
        return {
            "fields": self.plain_fields(names),
            "hidden": hidden_fields(self.inputs, names, shown, behind),
        }

    def _opened_steps(self) -> set[str]:
        inputs = self.inputs
        wanted = {STEP_OF[name] for name in inputs.errors if name not in ABOVE_THE_STEPS}
        if self.editor.focus:
            return wanted | {VIBRATION.key}
        wanted |= {STEP_OF[name] for name in inputs.missing if name not in ABOVE_THE_STEPS}
        return wanted or ({VIBRATION.key} if self.state["needsVibration"] and inputs.duty else set())

    def plain_fields(self, names: Iterable[str]) -> list[dict[str, Any]]:
        """The widgets of these fields, without symbols and help texts."""
        return [self._field(FIELDS_AND_CELLS[name]) | {"symbol": "", "help": ""} for name in names]

    def _placed(self, names: Iterable[str], is_above: bool = False) -> list[dict[str, Any]]:
        """A situation's field stands after one of its two slots: above the steps, or in its step."""
        widgets: list[dict[str, Any]] = []
        for name in names:
            has_slots = name in SITUATIONS or name in SITUATION_DETAILS
            if has_slots:
                widgets.append({"kind": "slot", "name": name})
            if not has_slots or (name in self.state["offered"]) is is_above:
                field = self._field(FIELDS_AND_CELLS[name])
                widgets.append(_as_situation(field) if name in SITUATIONS else field)
        return widgets

    def machines(self) -> list[tuple[str, str]]:
        """Each driven machine's name with its other names, for the suggestions under its field."""
        tongue, catalogue = self.inputs.figures.language, self.snapshot.catalogue
        return [
            (
                each.names[tongue],
                "; ".join([*each.also_called, *shared_words(each, catalogue), *each.names.values()]),
            )
            for each in catalogue.machines.values()
        ]

    def _options(self, field: Field, text: str) -> "dict[str, StrOrPromise]":
        if field.kind is not Kind.CHOICE or field.search:
            return {}
        options = dict(field.options(self.snapshot))
        if field.name == "motor":
            is_us, motors = self.inputs.figures.units is Units.US, self.snapshot.motors
            options = {
                key: name
                for key, name in options.items()
                if bool(motors[key].power_hp) is is_us or key == text
            }
        # A link's unknown choice stays visible, beside its message.
        unknown = {text: text} if text and text not in options else {}
        return ({"": field.blank} if field.blank else {}) | unknown | options

    def _text(self, field: Field) -> str:
        entry = self.inputs.entries.get(field.name)
        if entry and field.search and entry.value:
            return (
                self.inputs.texts[field.name]
                if entry.needs_echo
                else str(field.options(self.snapshot)[entry.text])
            )
        if entry and field.kind in (Kind.CHOICE, Kind.FLAG):
            return entry.text
        if field.row and field.kind is Kind.CHOICE:
            return side_of_a_new_order(self.inputs).value
        return self.shown.get(field.name) or self.inputs.texts.get(field.name) or field.default

    def _field(self, field: Field) -> dict[str, Any]:
        name, text = field.name, self._text(field)
        return widget(
            field,
            self.inputs.figures,
            text=text,
            options=list(self._options(field, text).items()),
            hidden=name in self.inputs.hidden,
            error=self.state["errors"].get(name, ""),
            echo=self.state["echoes"].get(name, ""),
            mark=self.state["marks"].get(name, ""),
            classes=["expert"] if name in EXPERT_FIELDS else [],
        ) | ({"suggestions": self.state["suggestions"].get(name, [])} if field is INSTALLED else {})

    def _group(self, fields: list[Field]) -> dict[str, Any]:
        more = [field for field in fields if field.more]
        return {
            "fields": self._placed(field.name for field in fields if not field.more),
            "more": self._placed(field.name for field in more),
            "more_is_expert": all(field.name in EXPERT_FIELDS for field in more),
            "more_open": any(f.name in self.inputs.parameters or f.name in self.inputs.errors for f in more),
        }

    def _row_count(self, table: RowTable) -> int:
        return max(row_numbers(self.editor.parameters, table), default=int(table is ORDERS))

    def _table(self, table: RowTable) -> dict[str, Any]:
        count = self._row_count(table)
        columns = list(table.columns)
        names_a_mass = any(
            table.cell_name(number, "_mass") in self.inputs.entries for number in range(1, count + 1)
        )
        if table is ORDERS and not (names_a_mass or any(map(self._row_count, CHAINS.values()))):
            columns = [column for column in columns if column.name != "_mass"]
        rows = [
            {"number": number, "title": table.row_title % {"number": number}}
            | self._group([FIELDS_AND_CELLS[table.cell_name(number, column.name)] for column in columns])
            for number in range(1, count + 1)
        ]
        return {
            "name": table.name,
            "title": table.title,
            "rows": rows,
            "columns": sum(not column.more for column in columns),
            "is_full": count >= table.limit,
            "pasted": self.editor.parameters.get(table.paste_name, ""),
            "error": self.inputs.errors.get(table.paste_name, ""),
        }

    def _step(self, step: Step, is_open: bool) -> dict[str, Any]:
        return self._group([each for each in step.fields if each.name not in ASKED_FIRST]) | {
            "key": step.key,
            "title": step.title,
            "summary": self.state["summaries"][step.key],
            "open": is_open,
            "tables": [self._table(table) for table in step.tables],
        }
