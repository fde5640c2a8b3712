"""What lies between the mains and the motor: the supply's impedance, and the starter."""

import math
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Annotated, Self

from pydantic import Field, model_validator

from selection.engine.validation import Input, between, refuse

from .motor import InductionMachine, Winding

Impedance = Annotated[float, between(0, 1e3)]
TRANSFORMER_IMPEDANCE = 0.068 * complex(0.41, 1)
"""Of a transformer with a short cable, in units of U² / S: 7 + j 17 mΩ for 630 kVA at 400 V."""


class Supply(Input):
    """Up to the motor's terminals, for one phase. With nothing given it is ideal."""

    resistance_ohm: Impedance | None = None
    reactance_ohm: Impedance | None = None
    transformer_kva: Annotated[float, between(1, 1e6)] | None = Field(
        None, description="In place of the impedance: a usual transformer of this rating, with a short cable."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.transformer_kva and (self.resistance_ohm, self.reactance_ohm) != (None, None):
            refuse(
                ("transformer_kva",),
                "rating_and_impedance",
                "Give transformer_kva or the impedance, not both",
            )
        return self

    def impedance_ohm(self, voltage_v: float) -> complex:
        """
        >>> z = Supply(transformer_kva=630).impedance_ohm(400)
        >>> round(1000 * z.real), round(1000 * z.imag)
        (7, 17)
        """
        if self.transformer_kva:
            return TRANSFORMER_IMPEDANCE * voltage_v**2 / (1000 * self.transformer_kva)
        return complex(self.resistance_ohm or 0, self.reactance_ohm or 0)


class StartingMethod(StrEnum):
    DIRECT_ON_LINE = "direct-on-line"
    STAR_DELTA = "star-delta"
    SOFT_STARTER = "soft-starter"


class SoftStarter(Input):
    """The voltage rises evenly from a share of the line's to all of it."""

    initial_voltage_ratio: Annotated[float, between(0.1, 1)] = 0.4
    ramp_s: Annotated[float, between(0.1, 120)] = 10

    def voltage_share(self, time_s: float) -> float:
        return min(self.initial_voltage_ratio + (1 - self.initial_voltage_ratio) * time_s / self.ramp_s, 1)


@dataclass(frozen=True, slots=True)
class Feed:
    supply: Supply = field(default_factory=Supply)
    method: StartingMethod = StartingMethod.DIRECT_ON_LINE
    soft_starter: SoftStarter = field(default_factory=SoftStarter)

    @property
    def is_in_star(self) -> bool:
        return self.method is StartingMethod.STAR_DELTA

    @property
    def ramp(self) -> SoftStarter | None:
        return self.soft_starter if self.method is StartingMethod.SOFT_STARTER else None

    def connected(self, machine: InductionMachine) -> InductionMachine:
        """With the supply in series with its stator.

        In star the motor has three times its impedance, which is the same as a third of the supply's at
        1/√3 of the voltage.
        """
        motor, times = machine.motor, 3 if self.is_in_star else 1
        added = self.supply.impedance_ohm(motor.voltage_v) / times
        stator = Winding(
            machine.stator.resistance_ohm + added.real,
            machine.stator.leakage_h + added.imag / machine.supply_rad_s,
        )
        motor = motor.model_copy(update={"voltage_v": motor.voltage_v / math.sqrt(times)})
        return replace(machine, motor=motor, stator=stator)


DIRECT_ON_IDEAL_MAINS = Feed()
