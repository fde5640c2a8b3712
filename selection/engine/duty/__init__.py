"""What is asked: a drive, a load, the conditions and the wishes."""

from selection.engine.parts.data_sheet import DataSheet
from selection.engine.side import Side

from .excitation import MAX_ORDERS, Excitation, Study
from .inputs import (
    Conditions,
    CouplingChoice,
    Drive,
    Duty,
    DutyWithCoupling,
    Load,
    Machine,
    Misalignment,
    torque_from_power,
)

__all__ = [
    "MAX_ORDERS",
    "Conditions",
    "CouplingChoice",
    "DataSheet",
    "Drive",
    "Duty",
    "DutyWithCoupling",
    "Excitation",
    "Load",
    "Machine",
    "Misalignment",
    "Side",
    "Study",
    "torque_from_power",
]
