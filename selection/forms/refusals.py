"""The duty's refusals, put at the form's fields in the user's language."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import ValidationError

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import to_base
from selection.engine.duty import MAX_ORDERS
from selection.engine.duty.chain import MAX_MASSES
from selection.forms import vibration
from selection.forms.entries import out_of_bounds
from selection.forms.generating_sets import NOT_A_GENERATOR
from selection.forms.shaft_texts import REFUSALS
from selection.forms.steps import FIELDS_AND_CELLS, NAME_OF_PATH

REASONS = {
    **REFUSALS,
    "missing": _("This figure is missing."),
    "two_peaks": _("Give the peak as a multiple or as a torque, not both."),
    "power_and_torque": _("Give the load’s power or its torque, not both."),
    "rating_missing": _("Enter the generator’s rating, to which its reactance refers."),
    "not_a_generator": NOT_A_GENERATOR,
    "multiple_of": _("A motor has an even number of poles."),
    "speed_range_reversed": _("The lowest speed is above the highest."),
    "inertia_and_chain": _("Give one inertia or a chain of masses, not both."),
    "spring_missing": _("Every mass but the last needs a stiffness to the next."),
    "spring_after_last_mass": _("The last mass of a side has no stiffness after it."),
    "ratio_at_coupling": _("The mass at the coupling turns at the coupling’s speed, so its ratio is 1."),
    "too_many_masses": _("A drive train has at most %(masses)s masses."),
    "too_long": _("At most %(orders)s excitations and %(masses)s masses can be calculated."),
    "mass_missing": _("Say which mass of that side this acts on."),
    "no_such_mass": _("That side has no such mass."),
    **vibration.REFUSALS,
    "brake_missing": _("Choose a drum or a disc, or clear the diameter."),
    "brake_too_large": _("The drum or disc is larger than the largest outer diameter."),
    "brake_on_flywheel": _("A drum or disc needs a coupling between two shafts."),
    "brake_and_no_shocks": _("Braking is a shock from the load. Clear this, or the load’s “No shocks”."),
    "maximum_below_rated": _("The maximum torque is below the rated torque."),
    "unknown_name": _("The catalogue does not have this together with the other choices."),
}


def _reason(fault: Mapping[str, Any], name: str, figures: Figures) -> str:
    field, bounds = FIELDS_AND_CELLS.get(name), fault.get("ctx", {})
    if field and field.path and ("ge" in bounds or "le" in bounds):
        bound = bounds.get("ge", bounds.get("le"))
        if field.fixed_unit == "W":
            bound = to_base(bound, field.quantity, "W")
        return out_of_bounds(field, bound, "ge" in bounds, figures)
    if reason := REASONS.get(fault["type"]):
        return reason % {"masses": MAX_MASSES, "orders": MAX_ORDERS}
    return gettext("This leads to a figure that is too large or too small to calculate with.")


def field_errors(
    error: ValidationError, names: Mapping[str, str], figures: Figures, only_bounds: bool
) -> dict[str, str]:
    """Messages by field name. A fault at a path without a field goes to the nearest parent's field."""
    found: dict[str, str] = {}
    for fault in error.errors():
        if only_bounds and fault["type"] not in ("greater_than_equal", "less_than_equal"):
            continue
        parts = [str(part) for part in fault["loc"]]
        paths = (".".join(parts[:length]) for length in range(len(parts), 0, -1))
        name = next(
            (each for path in paths if (each := names.get(path) or NAME_OF_PATH.get(path))), "power_kw"
        )
        found.setdefault(name, _reason(fault, name, figures))
    return found
