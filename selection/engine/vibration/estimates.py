"""Harmonics estimated from the number of cylinders, for customers who have none from the maker."""

from collections.abc import Iterable
from dataclasses import dataclass

from selection.engine.coupling import Source

DIESEL, PLUNGER_PUMP = "four-stroke-diesel", "plunger-pump"


@dataclass(frozen=True, slots=True)
class Harmonic:
    machine: str
    cylinders: int | None
    order: float
    amplitude_over_mean_torque: float
    source: Source


def estimated_harmonics(table: Iterable[Harmonic], machine: str, cylinders: int) -> list[Harmonic]:
    """The rows for that many cylinders; without any, those of one cylinder that even firing leaves."""
    rows = [row for row in table if row.machine == machine]
    pulses_per_turn = cylinders / 2 if machine == DIESEL else cylinders
    return [row for row in rows if row.cylinders == cylinders] or [
        row for row in rows if row.cylinders is None and row.order % pulses_per_turn == 0
    ]
