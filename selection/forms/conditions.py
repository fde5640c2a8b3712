"""The step that describes the conditions in which the coupling runs."""

from django.utils.translation import gettext_lazy as _

from couplingsite.quantities.units import Quantity
from selection.forms.field import Field, Step, choice, flag

EX_ZONES = {
    "2": _("Zone 2 (gas)"),
    "1": _("Zone 1 (gas)"),
    "0": _("Zone 0 (gas)"),
    "22": _("Zone 22 (dust)"),
    "21": _("Zone 21 (dust)"),
    "20": _("Zone 20 (dust)"),
}

CONDITIONS = Step(
    "conditions",
    _("Conditions"),
    (
        Field(
            "temperature_c",
            _("Temperature at the coupling"),
            "conditions.temperature_c",
            Quantity.TEMPERATURE,
            symbol="t",
            help=_("Inside a bell housing it is well above the room’s."),
        ),
        Field("starts_per_hour", _("Starts per hour"), "conditions.starts_per_hour", symbol="Z"),
        Field(
            "hours_per_day",
            _("Hours a day"),
            "conditions.hours_per_day",
            help=_("Some makers’ factors depend on them."),
        ),
        flag(
            "reversing",
            _("Reversing"),
            "conditions.reversing",
            help=_("The torque changes its direction in operation."),
        ),
        flag("vertical", _("Vertical shafts"), "conditions.vertical"),
        choice(
            "ex_zone",
            _("Explosive area"),
            "conditions.ex_zone",
            choices=EX_ZONES,
            blank=_("No explosive area"),
            whole=True,
        ),
        Field(
            "peak_temperature_c",
            _("Short-term temperature"),
            "conditions.peak_temperature_c",
            Quantity.TEMPERATURE,
            help=_("The hottest or coldest that it briefly gets."),
            more=True,
        ),
        Field(
            "minimum_safety_factor",
            _("Minimum safety factor"),
            "conditions.minimum_safety_factor",
            help=_("On the rated torque, if your specification asks for one."),
            more=True,
        ),
    ),
)
