from typing import Any

from django import template

from catalogue.display import figure
from catalogue.models import split_list
from catalogue.views.units import QUANTITIES, shown_figure
from couplingsite.quantities.figures import Figures, Units

register = template.Library()
register.filter("figure", figure)


@register.filter
def listed(cell: str) -> str:
    return ", ".join(split_list(cell))


@register.simple_tag(takes_context=True)
def in_page_units(context: Any, unit: str, *values: float) -> str:
    """One figure or a span, stored in `unit`, with the unit that the page shows."""
    figures, quantity = Figures.active(Units(context.get("units") or Units.SI)), QUANTITIES[unit]
    return f"{' … '.join(shown_figure(each, quantity, figures) for each in values)} {figures.unit(quantity)}"
