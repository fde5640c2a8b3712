"""The inputs of the vibration calculation."""

from collections.abc import Sequence
from enum import StrEnum
from functools import cached_property
from typing import Annotated

from pydantic import Field

from selection.engine.side import Side
from selection.engine.validation import Flag, Input, TorqueOrZero, between, refuse

from .chain import MAX_CYLINDERS, CylinderNumber, Mass, MassNumber

MAX_ORDERS = 48


class Excitation(Input):
    side: Side
    order: Annotated[float, between(0.01, 1000)]
    amplitude_nm: TorqueOrZero
    mass: MassNumber | None = None
    """The mass of that side's chain that it acts on, counted from 1."""
    phase_deg: Annotated[float, between(-1e6, 1e6)] | None = None
    """φ in A cos(ωt + φ)."""
    per_cylinder: Flag = False
    """It acts on every cylinder. So does a drive's row without a mass, where cylinders are numbered."""
    with_speed_squared: Flag = False
    """The amplitude is that at the rated speed and grows with its square, as a propeller's does."""


class Study(Input):
    """Results of an outside torsional calculation, before factors."""

    t_w_nm: TorqueOrZero | None = None
    resonance_peak_nm: TorqueOrZero | None = None
    p_w_w: Annotated[float, between(0, 1e9)] | None = None
    frequency_hz: Annotated[float, between(0.001, 1e6)] | None = None


class Misfire(StrEnum):
    WARN = "warn"
    REQUIRED = "required"


class Vibration(Input):
    LOOKED_UP = frozenset({"estimates"})

    excitations: Annotated[tuple[Excitation, ...], Field(max_length=MAX_ORDERS)] = ()
    minimum_load: Annotated[float, between(0, 1)] = 0
    stiffness_tolerance: Annotated[float, between(0, 0.99)] | None = None
    """If absent, the element's published one, or else 0.2."""
    estimated: Flag = False
    study: Study | None = None
    misfire: Misfire = Misfire.WARN

    @cached_property
    def estimates(self) -> tuple[Excitation, ...]:
        """The rows that follow from cylinders and plungers, once the duty is completed."""
        return ()

    @property
    def all_rows(self) -> tuple[Excitation, ...]:
        return self.excitations + self.estimates

    @property
    def estimated_sides(self) -> list[Side]:
        sides = {row.side for row in (self.all_rows if self.estimated else self.estimates)}
        return [side for side in Side if side in sides]


class Crankshaft(Input):
    """What a drive may say about its cylinders."""

    cylinders: CylinderNumber | None = None
    firing_order: Annotated[tuple[CylinderNumber, ...], Field(max_length=MAX_CYLINDERS)] = ()
    """They fire at even intervals over two turns."""
    bore_mm: Annotated[float, between(10, 2000)] | None = None
    stroke_mm: Annotated[float, between(10, 5000)] | None = None
    reciprocating_mass_kg: Annotated[float, between(1e-3, 1e5)] | None = None
    """Of one cylinder: the piston and its share of the rod."""

    @property
    def cylinder_count(self) -> int | None:
        return self.cylinders or len(self.firing_order) or None


def numbered_cylinders(chain: Sequence[Mass]) -> dict[int, int]:
    """The index of each cylinder's mass, by the cylinder's number."""
    return {mass.cylinder: index for index, mass in enumerate(chain) if mass.cylinder}


def is_per_cylinder(row: Excitation, drive_chain: Sequence[Mass]) -> bool:
    if row.per_cylinder:
        return True
    return row.side is Side.DRIVE and row.mass is None and any(mass.cylinder for mass in drive_chain)


def _validate_cylinders(engine: Crankshaft, chain: Sequence[Mass]) -> None:
    count, firing = engine.cylinder_count or 0, ("drive", "firing_order")
    if engine.firing_order and sorted(engine.firing_order) != list(range(1, count + 1)):
        refuse(firing, "firing_order_incomplete", f"Name each cylinder from 1 to {count} once")
    if engine.reciprocating_mass_kg and not engine.stroke_mm:
        refuse(("drive", "stroke_mm"), "stroke_missing", "The reciprocating mass needs the stroke")
    numbered = numbered_cylinders(chain)
    if not numbered:
        return
    if not engine.firing_order and count != 1:
        refuse(firing, "firing_order_missing", "Numbered cylinders need their firing order")
    for index, mass in enumerate(chain):
        if mass.cylinder and (mass.cylinder > count or numbered[mass.cylinder] != index):
            reason = f"Give each number from 1 to {count} to one mass"
            refuse(("drive", "chain", index, "cylinder"), "cylinder_numbers", reason)
        if mass.cylinder and mass.speed_ratio != chain[min(numbered.values())].speed_ratio:
            refuse(
                ("drive", "chain", index, "speed_ratio"), "cylinder_speeds", "All cylinders turn at one speed"
            )
    if len(numbered) < count:
        refuse(firing, "cylinder_numbers", f"Give each number from 1 to {count} to one mass")


def validate_excitations(
    vibration: Vibration, engine: Crankshaft, drive_chain: Sequence[Mass], load_chain: Sequence[Mass]
) -> None:
    """Every row must know where it acts."""
    _validate_cylinders(engine, drive_chain)
    for index, mass in enumerate(load_chain):
        if mass.cylinder:
            refuse(("load", "chain", index, "cylinder"), "cylinder_of_load", "Only the drive has cylinders")
    if vibration.misfire is Misfire.REQUIRED and not engine.cylinder_count:
        refuse(("drive", "cylinders"), "cylinders_missing", "The misfire check needs the number of cylinders")
    for index, row in enumerate(vibration.excitations):
        masses = len(drive_chain if row.side is Side.DRIVE else load_chain) or 1
        field = ("vibration", "excitations", index)
        if row.per_cylinder and row.side is Side.LOAD:
            refuse((*field, "per_cylinder"), "cylinder_of_load", "Only the drive has cylinders")
        if row.per_cylinder and not engine.cylinder_count:
            refuse(("drive", "cylinders"), "cylinders_missing", "Say how many cylinders the rows act on")
        if row.side is Side.DRIVE and numbered_cylinders(drive_chain):
            if row.per_cylinder and row.mass:
                refuse((*field, "mass"), "mass_and_cylinders", "A row for every cylinder names no mass")
        elif row.mass is None and masses > 1:
            refuse((*field, "mass"), "mass_missing", "Say which mass of the chain this excitation acts on")
        if (row.mass or 1) > masses:
            refuse((*field, "mass"), "no_such_mass", "That side has no such mass")
