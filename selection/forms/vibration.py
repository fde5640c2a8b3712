"""The vibration step: speed range, excitations, and each side as a chain of masses."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import Quantity
from selection.engine.duty import MAX_ORDERS, Duty, Side
from selection.engine.duty.chain import MAX_CYLINDERS, MAX_MASSES
from selection.engine.duty.excitation import Misfire
from selection.engine.kinds import LoadKind
from selection.forms.entries import EntryError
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
        Field("_phase_deg", _("Phase"), "phase_deg", Quantity.ANGLE, more=True),
        flag("_per_cylinder", _("Of one cylinder, acting on each"), "per_cylinder", more=True),
        flag("_with_speed_squared", _("Grows with the square of the speed"), "with_speed_squared", more=True),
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
    Field(
        "_spring_speed_ratio", _("The spring’s speed over the coupling’s"), "spring_speed_ratio", more=True
    ),
    Field("_joined_to", _("Branches off from mass"), "joined_to", whole=True, more=True),
    Field(
        "_damping_to_ground_nms_per_rad",
        _("Damping to ground"),
        "damping_to_ground_nms_per_rad",
        Quantity.DAMPING,
        more=True,
    ),
    _shaft_dimension("_shaft_mm", _("Steel shaft: diameter"), 0.1),
    _shaft_dimension("_shaft_bore_mm", _("Inner diameter"), 0),
    _shaft_dimension("_shaft_length_mm", _("Length"), 0.1),
)
CYLINDER = Field("_cylinder", _("Cylinder number"), "cylinder", whole=True, more=True)
CHAINS = {
    side: RowTable(f"{side}_mass", title, row_title, f"{side}.chain", MAX_MASSES - 1, columns)
    for side, title, row_title, columns in (
        (Side.DRIVE, _("Masses of the drive"), _("Drive mass %(number)s"), (*MASS_COLUMNS, CYLINDER)),
        (Side.LOAD, _("Masses of the load"), _("Load mass %(number)s"), MASS_COLUMNS),
    )
}
ASSUMED_CELLS = {
    f"drive.chain.{index}.relative_damping": CHAINS[Side.DRIVE].cell_name(index + 1, "_relative_damping")
    for index in range(MAX_MASSES - 1)
}
"""The cells that can hold a typical value, by their paths."""
REFUSALS = {
    "joined_to_later_mass": _("A branch begins at an earlier mass of the same side."),
    "firing_order_incomplete": _("Name each of the cylinders once, counting from 1."),
    "firing_order_missing": _("Numbered cylinders need their firing order."),
    "cylinder_numbers": _("Each cylinder of the firing order must be exactly one mass."),
    "cylinder_speeds": _("All cylinders turn at one speed."),
    "cylinder_of_load": _("Only the drive has cylinders."),
    "cylinders_missing": _("Enter the number of cylinders."),
    "mass_and_cylinders": _("A row that acts on each cylinder names no mass."),
    "stroke_missing": _("The reciprocating mass needs the stroke."),
    "no_estimate": _("There is no estimate for this number."),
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
            "drive.cylinders",
            help=_("Checks a misfire. It can also estimate the harmonics, but then the result stays open."),
            when=ENGINE,
            whole=True,
        ),
        Field(
            "plungers",
            _("Plungers of the pump"),
            "load.plungers",
            help=_("No harmonics from the maker? This estimates them, and the result stays open."),
            when=("load_kind", (LoadKind.PISTON_PUMP.value,)),
            whole=True,
        ),
        Field(
            "firing_order",
            _("Firing order"),
            kind=Kind.TEXT,
            help=_("Such as 1-5-3-6-2-4, for cylinders that are numbered among the drive’s masses."),
            when=ENGINE,
            more=True,
        ),
        Field("bore_mm", _("Cylinder bore"), "drive.bore_mm", Quantity.LENGTH, when=ENGINE, more=True),
        Field("stroke_mm", _("Stroke"), "drive.stroke_mm", Quantity.LENGTH, when=ENGINE, more=True),
        Field(
            "reciprocating_mass_kg",
            _("Reciprocating mass"),
            "drive.reciprocating_mass_kg",
            Quantity.MASS,
            help=_("Of one piston with its share of the rod. With the stroke, it adds to the estimate."),
            when=ENGINE,
            more=True,
        ),
        choice(
            "misfire",
            _("If a misfire overloads it"),
            "vibration.misfire",
            choices={Misfire.WARN.value: _("Warn"), Misfire.REQUIRED.value: _("Rule the coupling out")},
            default=Misfire.WARN.value,
            when=ENGINE,
            more=True,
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
            help=_(
                "Plus and minus, for scatter and ageing. Left empty: the maker’s figure, or else a fifth."
            ),
            bounds=(0, 99),
            more=True,
        ),
        flag("estimated", _("The excitations are estimates"), "vibration.estimated", more=True),
    ),
    (ORDERS, *CHAINS.values()),
)


def read_firing_order(text: str) -> list[int]:
    """The cylinders' numbers in a typed firing order. Raises `EntryError`.

    >>> read_firing_order("1-5-3-6-2-4") == read_firing_order("153624")
    True
    """
    parts = re.findall(r"[^\s,;./\[\]–—−-]+", text)
    if len(parts) == 1:
        parts = list(parts[0])
    if not (
        0 < len(parts) <= MAX_CYLINDERS
        and all(part.isdecimal() and 0 < int(part) <= MAX_CYLINDERS for part in parts)
    ):
        raise EntryError(
            gettext("Write the cylinders’ numbers in the order in which they fire, such as 1-3-4-2.")
        )
    return list(map(int, parts))


def estimate_echoes(duty: Duty, figures: Figures) -> dict[str, str]:
    """The notes under the fields for cylinders and plungers, which say what was estimated from them."""
    found = {}
    for side, name, count in (
        (Side.DRIVE, "cylinders", duty.drive.cylinders),
        (Side.LOAD, "plungers", duty.load.plungers),
    ):
        orders = [
            figures.number(i)
            for i in sorted({row.order for row in duty.vibration.estimates if row.side is side})
        ]
        if orders:
            listed = orders if len(orders) < 9 else [*orders[:3], "…", orders[-1]]
            found[name] = gettext("Estimated orders: %(orders)s.") % {"orders": "; ".join(listed)}
        elif count and any(row.side is side for row in duty.vibration.excitations):
            found[name] = gettext("Nothing is estimated: this side has its own excitations below.")
    if duty.drive.reciprocating_mass_kg and Side.DRIVE not in {row.side for row in duty.vibration.estimates}:
        found["reciprocating_mass_kg"] = gettext("Not used: it adds only to an estimate from the cylinders.")
    return found
