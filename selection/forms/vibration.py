"""The vibration step: speed range, excitations, and each side as a chain of masses."""

from __future__ import annotations

from typing import TYPE_CHECKING

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from couplingsite.quantities.units import Quantity
from selection.engine.chain import MAX_MASSES
from selection.engine.duty import MAX_ORDERS, LoadKind, Side
from selection.forms.field import Field, Kind, RowTable, Step, choice, flag
from selection.forms.machines import ENGINE

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

SIDES = {Side.DRIVE.value: _("Drive"), Side.LOAD.value: _("Load")}

ORDERS = RowTable(
    "order",
    _("Excitations"),
    _("Excitation %(number)s"),
    "vibration.excitations",
    MAX_ORDERS,
    (
        Field("", pgettext_lazy("harmonic", "Order"), "order"),
        Field("_amplitude_nm", _("Amplitude"), "amplitude_nm", Quantity.TORQUE),
        choice("_side", _("Side"), "side", choices=SIDES),
        Field("_mass", _("At mass"), "mass", whole=True),
    ),
)


def _shaft_dimension(name: str, label: StrOrPromise, least: float) -> Field:
    return Field(name, label, quantity=Quantity.LENGTH, bounds=(least, 1e5), more=True)


MASS_COLUMNS = (
    Field("_name", _("Name"), "name", kind=Kind.TEXT),
    Field("_inertia_kgm2", _("Inertia"), "inertia_kgm2", Quantity.INERTIA),
    Field("_stiffness_nm_per_rad", _("Stiffness to the next"), "stiffness_nm_per_rad", Quantity.STIFFNESS),
    Field("_relative_damping", _("Relative damping ψ"), "relative_damping", more=True),
    Field("_speed_ratio", _("Speed over the coupling’s"), "speed_ratio", more=True),
    _shaft_dimension("_shaft_mm", _("Steel shaft: diameter"), 0.1),
    _shaft_dimension("_shaft_bore_mm", _("Inner diameter"), 0),
    _shaft_dimension("_shaft_length_mm", _("Length"), 0.1),
)
CHAINS = {
    side: RowTable(f"{side}_mass", title, row_title, f"{side}.chain", MAX_MASSES - 1, MASS_COLUMNS)
    for side, title, row_title in (
        (Side.DRIVE, _("Masses of the drive"), _("Drive mass %(number)s")),
        (Side.LOAD, _("Masses of the load"), _("Load mass %(number)s")),
    )
}

VIBRATION = Step(
    "vibration",
    _("Vibration"),
    (
        Field(
            "speed_min_rpm",
            _("Lowest running speed"),
            "drive.speed_min_rpm",
            Quantity.SPEED,
            help=_("For an engine, its idle speed."),
        ),
        Field("speed_max_rpm", _("Highest running speed"), "drive.speed_max_rpm", Quantity.SPEED),
        Field(
            "cylinders",
            _("Cylinders of a four-stroke diesel"),
            help=_("No harmonics from the maker? This estimates them, and the result stays open."),
            when=ENGINE,
            bounds=(1, 24),
            whole=True,
        ),
        Field(
            "plungers",
            _("Plungers of the pump"),
            help=_("No harmonics from the maker? This estimates them, and the result stays open."),
            when=("load_kind", (LoadKind.PISTON_PUMP.value,)),
            bounds=(1, 24),
            whole=True,
        ),
        Field(
            "minimum_load_percent",
            _("Lowest load in operation"),
            quantity=Quantity.PERCENT,
            help=_("An elastomer is softer at part load. Left empty, the machine also runs unloaded."),
            bounds=(0, 100),
            more=True,
        ),
        Field(
            "stiffness_tolerance_percent",
            _("Tolerance of the stiffness"),
            quantity=Quantity.PERCENT,
            help=_("Plus and minus, for scatter and ageing."),
            bounds=(0, 99),
            more=True,
        ),
        flag("estimated", _("The excitations are estimates"), "vibration.estimated", more=True),
    ),
    (ORDERS, *CHAINS.values()),
)
