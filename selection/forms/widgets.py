"""A field as the filter ``fields_html`` takes it."""

from typing import Any

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import Quantity
from selection.forms.field import Field, Kind

# A phone's decimal keypad has no minus, no slash and no letters.
NEEDS_FULL_KEYBOARD = (Quantity.TEMPERATURE, Quantity.LENGTH)


def widget(field: Field, figures: Figures, **state: Any) -> dict[str, Any]:
    """`state` is what the request decides: `text`, `options`, `hidden`, `error`, `echo` and `mark`."""
    is_number = field.kind is Kind.NUMBER
    return {
        "name": field.name,
        "kind": "search" if field.search else field.kind.value,
        "label": field.label,
        "symbol": field.symbol,
        "help": field.help,
        "unit": field.unit(figures) if is_number else "",
        "keypad": is_number and field.quantity not in NEEDS_FULL_KEYBOARD,
    } | state
