"""Which coupling a fitter has, from what is written on it or what can be measured."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext_lazy as _

from couplingsite.quantities.figures import Figures, decimal_mark
from couplingsite.quantities.units import Quantity
from selection.engine.choice.finding import Match, find_couplings
from selection.explanation.contents import InputLine
from selection.forms import Inputs
from selection.forms.display import converted_text
from selection.forms.entries import EntryError, figure_text, read_entry
from selection.forms.field import Field, Kind
from selection.forms.widgets import widget
from selection.rows.snapshot import Snapshot

LONGEST_NAME = 200
NAME_LABEL = _("What is on the part or the old invoice?")
MEASURES = (
    Field("outer_diameter_mm", _("Outer diameter"), quantity=Quantity.LENGTH),
    Field("length_mm", _("Overall length"), quantity=Quantity.LENGTH),
)
COLOUR = Field("colour", _("Colour of the element"), kind=Kind.TEXT)


@dataclass
class Description:
    name: str
    values: dict[str, Any] = field(default_factory=dict)
    parameters: dict[str, str] = field(default_factory=dict)
    """As a link writes them."""
    errors: dict[str, str] = field(default_factory=dict)
    widgets: list[dict[str, Any]] = field(default_factory=list)

    def matches(self, snapshot: Snapshot) -> tuple[list[Match], bool]:
        """And whether the name is unknown, so that only the measurements have found them."""
        diameter, length = (self.values.get(each.name) for each in MEASURES)
        measured = (diameter, length, self.values.get(COLOUR.name, ""))
        is_unknown = bool(self.name) and not find_couplings(snapshot.catalogue, self.name)
        return find_couplings(snapshot.catalogue, "" if is_unknown else self.name, *measured), is_unknown

    def lines(self, figures: Figures) -> list[InputLine]:
        texts = {NAME_LABEL: self.name, COLOUR.label: self.values.get(COLOUR.name)}
        for each in MEASURES:
            value = self.values.get(each.name)
            texts[each.label] = value and figure_text(each, value, figures)
        return [InputLine(label=str(label), text=text, mark="") for label, text in texts.items() if text]


def read_description(parameters: Mapping[str, str], inputs: Inputs, snapshot: Snapshot) -> Description:
    printable = "".join(
        each if each.isprintable() else " " for each in parameters.get("q", "")[:LONGEST_NAME]
    )
    found = Description(printable.strip())
    if found.name:
        found.parameters["q"] = found.name
    for known in (*MEASURES, COLOUR):
        if text := parameters.get(known.name, "").strip():
            try:
                entry = read_entry(known, text, snapshot, Figures.active(inputs.typed_in), decimal_mark())
            except EntryError as refusal:
                found.errors[known.name] = str(refusal)
            else:
                found.values[known.name], found.parameters[known.name] = entry.value, entry.text
                if inputs.typed_in is not inputs.figures.units:
                    text = converted_text(entry, inputs.figures)
        found.widgets.append(widget(known, inputs.figures, text=text, error=found.errors.get(known.name, "")))
    return found
