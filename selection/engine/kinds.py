"""The closed lists by which the rules tell drives, loads and shocks apart."""

from enum import StrEnum


class Connection(StrEnum):
    SHAFTS = "shafts"
    FLYWHEEL = "flywheel"


class Shock(StrEnum):
    LIGHT = "light"
    MEDIUM = "medium"
    HEAVY = "heavy"


class LoadClass(StrEnum):
    """How unevenly a machine takes its power."""

    UNIFORM = "uniform"
    LIGHT = "light"
    MEDIUM = "medium"
    HEAVY = "heavy"


# The kinds are closed lists: a misspelt "diesel" must not slip past the vibration check.
class DriveKind(StrEnum):
    ELECTRIC_MOTOR = "electric-motor"
    SERVO_MOTOR = "servo-motor"
    COMBUSTION_ENGINE = "combustion-engine"
    HYDRAULIC_MOTOR = "hydraulic-motor"
    TURBINE = "turbine"
    OTHER = "other"


class LoadKind(StrEnum):
    CENTRIFUGAL_PUMP = "centrifugal-pump"
    HYDRAULIC_PUMP = "hydraulic-pump"
    FAN = "fan"
    SCREW_COMPRESSOR = "screw-compressor"
    CONVEYOR = "conveyor"
    MIXER = "mixer"
    EXTRUDER = "extruder"
    HOIST = "hoist"
    CRUSHER = "crusher"
    PISTON_PUMP = "piston-pump"
    PISTON_COMPRESSOR = "piston-compressor"
    GENERATOR = "generator"
    OTHER = "other"


MOTORS = frozenset({DriveKind.ELECTRIC_MOTOR, DriveKind.SERVO_MOTOR, DriveKind.HYDRAULIC_MOTOR})
PISTON_LOADS = frozenset({LoadKind.PISTON_PUMP, LoadKind.PISTON_COMPRESSOR})
PERIODIC_LOADS = PISTON_LOADS | {LoadKind.GENERATOR}
