"""The closed lists by which the rules tell drives, loads and shocks apart."""

from enum import StrEnum

from catalogue.kinds import Connection as Connection
from catalogue.kinds import LoadClass as LoadClass
from catalogue.kinds import LoadKind as LoadKind
from catalogue.kinds import Shock as Shock


# The kinds are closed lists: a misspelt "diesel" must not slip past the vibration check.
class DriveKind(StrEnum):
    ELECTRIC_MOTOR = "electric-motor"
    SERVO_MOTOR = "servo-motor"
    COMBUSTION_ENGINE = "combustion-engine"
    HYDRAULIC_MOTOR = "hydraulic-motor"
    TURBINE = "turbine"
    OTHER = "other"


MOTORS = frozenset({DriveKind.ELECTRIC_MOTOR, DriveKind.SERVO_MOTOR, DriveKind.HYDRAULIC_MOTOR})
PISTON_LOADS = frozenset({LoadKind.PISTON_PUMP, LoadKind.PISTON_COMPRESSOR})
PERIODIC_LOADS = PISTON_LOADS | {LoadKind.GENERATOR}
