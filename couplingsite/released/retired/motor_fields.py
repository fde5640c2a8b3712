"""The start-up form's fields, as they were declared before they became the sizing page's kind of field."""

from dataclasses import dataclass
from typing import Any

from selection.forms.entries import base_unit
from selection.forms.start_up import CHOICE_FIELDS, FIGURE_GROUPS, INERTIA_FIELDS


@dataclass(frozen=True, slots=True)
class MotorField:
    name: str
    label: Any
    unit: str = ""
    symbol: str = ""
    plausible: tuple[float, float] | None = (0, 100)


GROUPS = {
    group: tuple(
        MotorField(each.name, each.label, each.unit_label or base_unit(each), each.symbol, each.plausible)
        for each in fields
    )
    for group, fields in FIGURE_GROUPS.items()
}
FIELDS = {field.name: field for group in GROUPS.values() for field in group}
CHOICES = {each.name: (each.label, each.choices) for each in CHOICE_FIELDS}
INERTIAS = {name: (side, label) for name, (side, label, _hint) in INERTIA_FIELDS.items()}
