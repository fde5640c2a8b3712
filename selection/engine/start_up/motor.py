"""A three-phase induction motor: what is entered about it, and its equivalent circuit."""

import math
from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from selection.engine.validation import Input, Speed, between, refuse
from selection.engine.vibration.oscillator import Floats

Resistance = Annotated[float, between(1e-6, 1e5)]
Inductance = Annotated[float, between(1e-7, 1e3)]


class Circuit(Input):
    """One phase of the star equivalent, with the rotor referred to the stator."""

    rs_ohm: Resistance
    rr_ohm: Resistance
    ls_h: Inductance
    lr_h: Inductance
    lm_h: Inductance

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.lm_h >= min(self.ls_h, self.lr_h):
            refuse(("lm_h",), "no_leakage", "lm_h must be below both ls_h and lr_h, which include it")
        return self


class Nameplate(Input):
    """Multiples of the rated torque and current. Rated power and speed are the drive's."""

    starting_torque_ratio: Annotated[float, between(0.2, 6)]
    breakdown_torque_ratio: Annotated[float, between(1.2, 8)]
    starting_current_ratio: Annotated[float, between(2, 15)]
    rated_speed_rpm: Speed | None = Field(
        None, description="The motor's own, where the drive's speed is only a round figure."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.breakdown_torque_ratio < self.starting_torque_ratio:
            refuse(
                ("breakdown_torque_ratio",),
                "breakdown_below_starting",
                "The breakdown torque is the largest torque, so it is not below the starting torque",
            )
        return self


class Motor(Input):
    voltage_v: Annotated[float, between(1, 5e4), Field(description="Line to line.")]
    frequency_hz: Annotated[float, between(1, 1000)]
    poles: Annotated[int, between(2, 100)]
    circuit: Circuit | None = None
    nameplate: Nameplate | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.poles % 2:
            refuse(("poles",), "odd_poles", "Poles come in pairs")
        if (self.circuit is None) == (self.nameplate is None):
            refuse(("circuit",), "circuit_or_nameplate", "Give either circuit or nameplate")
        return self

    @property
    def synchronous_rpm(self) -> float:
        return 120 * self.frequency_hz / self.poles


@dataclass(frozen=True, slots=True)
class Winding:
    resistance_ohm: float
    leakage_h: float


@dataclass(frozen=True, slots=True)
class InductionMachine:
    """A stator and one or two rotor cages on one magnetising inductance."""

    motor: Motor
    stator: Winding
    cages: tuple[Winding, ...]
    magnetising_h: float
    speed_ratio: float = 1
    """Of a rigid gearbox without losses. Torques and speeds are those behind it, at the coupling."""

    @classmethod
    def from_circuit(cls, motor: Motor, circuit: Circuit) -> "InductionMachine":
        stator = Winding(circuit.rs_ohm, circuit.ls_h - circuit.lm_h)
        return cls(motor, stator, (Winding(circuit.rr_ohm, circuit.lr_h - circuit.lm_h),), circuit.lm_h)

    @property
    def supply_rad_s(self) -> float:
        return math.tau * self.motor.frequency_hz

    @property
    def pole_pairs(self) -> float:
        """As the coupling sees them."""
        return self.speed_ratio * self.motor.poles / 2

    @property
    def synchronous_rad_s(self) -> float:
        return self.supply_rad_s / self.pole_pairs

    def steady_state(self, slips: Floats) -> tuple[Floats, Floats]:
        """The air-gap torque in Nm and the line current in A."""
        j_omega = 1j * self.supply_rad_s
        cages = [slips / (cage.resistance_ohm + slips * j_omega * cage.leakage_h) for cage in self.cages]
        air_gap = 1 / (np.sum(cages, axis=0) + 1 / (j_omega * self.magnetising_h))
        impedance = self.stator.resistance_ohm + j_omega * self.stator.leakage_h + air_gap
        current = self.motor.voltage_v / math.sqrt(3) / np.abs(impedance)
        return 3 * current**2 * np.real(air_gap) / self.synchronous_rad_s, current
