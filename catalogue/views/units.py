"""The catalogue in US units. A column's label names its unit, and so tells how to convert it."""

import re
from collections.abc import Callable
from typing import Any

from django.http import HttpRequest

from catalogue.display import figure
from couplingsite.quantities.figures import Figures, Units
from couplingsite.quantities.units import Quantity

QUANTITIES = {
    "Nm": Quantity.TORQUE,
    "mm": Quantity.LENGTH,
    "°C": Quantity.TEMPERATURE,
    "kg": Quantity.MASS,
    "kg m²": Quantity.INERTIA,
    "Nm/rad": Quantity.STIFFNESS,
    "m/s": Quantity.VELOCITY,
}
UNIT_IN_LABEL = re.compile(r"\(([^()]+)\)$")


def asked_units(request: HttpRequest) -> Units:
    return Units.US if (request.GET.get("units") or request.GET.get("typed_in")) == Units.US else Units.SI


def shown_figure(value: float | None, quantity: Quantity, figures: Figures) -> str:
    """In SI units with every stored digit. A conversion is rounded."""
    return figure(value) if value is None or figures.units is Units.SI else figures.bare(value, quantity)


def in_units(label: Any, figures: Figures) -> tuple[str, Callable[[Any], str] | None]:
    """The label, and what writes a figure of its column if that has to be converted."""
    found = UNIT_IN_LABEL.search(text := str(label))
    if figures.units is Units.SI or not found or not (quantity := QUANTITIES.get(found[1])):
        return text, None
    return (
        f"{text[: found.start()]}({figures.unit(quantity)})",
        lambda value: shown_figure(value, quantity, figures),
    )
