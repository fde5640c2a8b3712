"""The inputs: a drive, a load, the conditions, and perhaps the coupling to check."""

from collections.abc import Mapping
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from selection.engine.kinds import MOTORS, PERIODIC_LOADS, Connection, DriveKind, LoadClass, LoadKind, Shock
from selection.engine.parts.data_sheet import DataSheet
from selection.engine.parts.machines import Motor
from selection.engine.side import Side
from selection.engine.validation import (
    Flag,
    Inertia,
    Input,
    Name,
    Power,
    Speed,
    Temperature,
    Torque,
    between,
    refuse,
)

from .chain import MAX_MASSES, Mass, SpeedRatio, referred_inertia, validate_chain
from .excitation import Crankshaft, Vibration, validate_excitations
from .shaft_end import ShaftEnd
from .wishes import Wanted
from .zones import ExZone


def torque_from_power(power_kw: float, speed_rpm: float) -> float:
    """T = 9550 P / n, in Nm.

    >>> round(torque_from_power(160, 1485))
    1029
    """
    return 9550 * power_kw / speed_rpm


class Machine(ShaftEnd):
    torque_nm: Torque | None = None
    inertia_kgm2: Inertia | None = None
    chain: Annotated[tuple[Mass, ...], Field(max_length=MAX_MASSES - 1)] = ()
    peak_torque_nm: Torque | None = None
    shock: Shock | None = None
    no_shocks: Flag = False
    """The user vouches that none come from this side, so none is assumed."""

    @cached_property
    def inertia(self) -> float | None:
        """The machine's inertia at the coupling's speed, from one figure or from its chain."""
        return referred_inertia(self.chain) if self.chain else self.inertia_kgm2

    def _validate_shocks(self, peak: float | None) -> None:
        if self.no_shocks and (peak or self.shock):
            refuse(("no_shocks",), "shocks_and_none", "Give a peak or a shock class, or no_shocks, not both")

    def _validate_chain(self, at_coupling: int) -> None:
        if self.inertia_kgm2 is not None:
            refuse(("inertia_kgm2",), "inertia_and_chain", "Give one inertia or a chain of masses, not both")
        validate_chain(self.chain, at_coupling)


class Drive(Machine, Crankshaft):
    LOOKED_UP = frozenset({"inertia_is_referred", "standard_motor"})

    kind: DriveKind = DriveKind.ELECTRIC_MOTOR
    connection: Connection = Connection.SHAFTS
    flywheel: Name | None = None
    power_kw: Power | None = None
    speed_rpm: Speed = Field(
        default_factory=float, description="The coupling's. With `assume`, `poles` can stand in for it."
    )
    poles: Annotated[int, between(2, 48), Field(multiple_of=2)] | None = None
    frequency_hz: Annotated[float, between(10, 400)] | None = None
    motor: Name | None = Field(
        None, description="A standard motor, such as 180L-4-22, for its typical figures."
    )
    speed_min_rpm: Annotated[float, between(0, 2e5)] | None = None
    speed_max_rpm: Speed | None = None
    peak_torque_ratio: Annotated[float, between(0.01, 100)] | None = None
    shock_under_load: Flag = False
    inverter: Flag = False
    speed_ratio: SpeedRatio = 1
    """The drive's speed over the coupling's, with a gearbox between them."""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._require_speed()
        if self.peak_torque_nm is not None and self.peak_torque_ratio is not None:
            refuse(("peak_torque_ratio",), "two_peaks", "Give peak_torque_nm or peak_torque_ratio, not both")
        if self.speed_rpm:
            self.validate_speed_range(())
        self._validate_shocks(self.peak_torque_nm or self.peak_torque_ratio)
        if self.chain and self.speed_ratio != 1:
            refuse(("speed_ratio",), "ratio_and_chain", "In a chain, give each mass its own speed_ratio")
        if self.flywheel is not None and self.connection is not Connection.FLYWHEEL:
            refuse(("flywheel",), "flywheel_on_shafts", 'A flywheel size needs "connection": "flywheel"')
        if self.chain:
            self._validate_chain(at_coupling=len(self.chain) - 1)
        return self

    def _require_speed(self) -> None:
        if not self.speed_rpm and not self.poles:
            refuse(("speed_rpm",), "missing", "Field required")

    def validate_speed_range(self, place: tuple[str, ...]) -> None:
        if self.lowest_speed > self.highest_speed:
            field = "speed_max_rpm" if self.speed_min_rpm is None else "speed_min_rpm"
            refuse((*place, field), "speed_range_reversed", "The lowest speed is above the highest")

    @cached_property
    def inertia(self) -> float | None:
        """At the coupling's speed."""
        if self.chain:
            return referred_inertia(self.chain)
        return self.inertia_kgm2 and self.inertia_kgm2 * (
            1 if self.inertia_is_referred else self.speed_ratio**2
        )

    @cached_property
    def standard_motor(self) -> Motor | None:
        """The catalogue's row for `motor`, once the duty is completed."""
        return None

    @cached_property
    def inertia_is_referred(self) -> bool:
        """Whether `inertia_kgm2` is taken to be at the coupling's speed already, and not the rotor's own."""
        return False

    @cached_property
    def lowest_speed(self) -> float:
        return self.speed_rpm if self.speed_min_rpm is None else self.speed_min_rpm

    @cached_property
    def highest_speed(self) -> float:
        return self.speed_max_rpm or self.speed_rpm

    @cached_property
    def rated_torque(self) -> float:
        """T_AN."""
        return self.torque_nm or torque_from_power(self.power_kw or 0, self.speed_rpm)

    @property
    def motor_speed_ratio(self) -> float:
        """The motor's speed over the coupling's. In a chain the motor is the first mass."""
        return self.chain[0].speed_ratio if self.chain else self.speed_ratio

    @property
    def rated_power_kw(self) -> float:
        return self.power_kw or self.rated_torque * self.speed_rpm / 9550

    @cached_property
    def peak_torque(self) -> float | None:
        """T_AS."""
        return self.peak_torque_ratio * self.rated_torque if self.peak_torque_ratio else self.peak_torque_nm

    @cached_property
    def is_engine(self) -> bool:
        return self.kind is DriveKind.COMBUSTION_ENGINE or self.connection is Connection.FLYWHEEL

    @cached_property
    def is_electric(self) -> bool:
        return self.kind is DriveKind.ELECTRIC_MOTOR and not self.is_engine

    @cached_property
    def is_motor(self) -> bool:
        """As makers' factor tables divide drives: all others count as engines."""
        return self.kind in MOTORS and not self.is_engine


class Load(Machine):
    LOOKED_UP = frozenset({"behaves_as", "load_class", "lifts_load"})

    kind: LoadKind | Name | None = Field(
        None, union_mode="left_to_right", description="The key of any machine of the catalogue."
    )
    power_kw: Power | None = Field(None, description="The absorbed power, in place of `torque_nm`.")
    plungers: Annotated[int, between(1, 24)] | None = None
    hydrostatic_application: Name | None = None
    shock_under_load: Flag = True
    rating_kva: Annotated[float, between(0.1, 1e6)] | None = Field(
        None, description="A generator's. With `assume`, it can stand in for the drive's power."
    )
    subtransient_reactance: Annotated[float, between(0.01, 1)] | None = Field(
        None, description="A generator's X″d, per unit: 0.12 for 12 %."
    )
    brake_torque_nm: Torque | None = Field(None, description="At the coupling's speed.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.power_kw is not None and self.torque_nm is not None:
            refuse(("power_kw",), "power_and_torque", "Give the load's power_kw or torque_nm, not both")
        if self.subtransient_reactance and not self.rating_kva:
            refuse(("rating_kva",), "rating_missing", "The reactance needs the rating that it refers to")
        self._validate_shocks(self.peak_torque_nm)
        if self.no_shocks and self.brake_torque_nm:
            refuse(("brake_torque_nm",), "brake_and_no_shocks", "Braking is a shock: leave out no_shocks")
        if self.chain:
            self._validate_chain(at_coupling=0)
        return self

    @cached_property
    def behaves_as(self) -> LoadKind | None:
        """The kind that the rules see."""
        return self.kind if isinstance(self.kind, LoadKind) else None

    @cached_property
    def load_class(self) -> LoadClass | None:
        """The machine's own."""
        return None

    @cached_property
    def lifts_load(self) -> bool:
        return False

    @cached_property
    def is_hydrostatic(self) -> bool:
        """A hydrostatic application counts only for a hydraulic pump, or a machine that is not named."""
        is_pump = self.behaves_as is LoadKind.HYDRAULIC_PUMP or self.kind in (None, LoadKind.OTHER)
        return is_pump and self.hydrostatic_application is not None

    @cached_property
    def chosen_class(self) -> LoadClass | None:
        return LoadClass.UNIFORM if self.no_shocks else LoadClass(self.shock) if self.shock else None


class Misalignment(Input):
    axial_mm: Annotated[float, between(-1000, 1000)] | None = None
    radial_mm: Annotated[float, between(0, 1000)] | None = None
    angular_deg: Annotated[float, between(0, 90)] | None = None

    @cached_property
    def is_given(self) -> bool:
        return (self.axial_mm, self.radial_mm, self.angular_deg) != (None, None, None)


class Conditions(Input):
    temperature_c: Temperature = 30
    peak_temperature_c: Temperature | None = None
    starts_per_hour: Annotated[float, between(0, 1e6)] | None = None
    hours_per_day: Annotated[float, between(0.01, 24)] | None = None
    minimum_safety_factor: Annotated[float, between(1, 100)] = 1
    misalignment: Misalignment | None = None
    shaft_gap_mm: Annotated[float, between(0, 20_000)] | None = None
    reversing: Flag = Field(False, description="The torque changes its direction in operation.")
    vertical: Flag = False
    ex_zone: ExZone | None = Field(None, description="The zone of an explosive area.")


class Duty(Input):
    """A drive, a load and the conditions, in kW, rpm, Nm, kg·m², mm and °C. Each field names its unit.

    >>> duty = Duty(drive={"power_kw": 22, "speed_rpm": 1470}, load={"kind": "fan"}, assume="typical")
    >>> round(duty.drive.rated_torque)
    143
    """

    LOOKED_UP = frozenset({"typical", "is_complete"})

    drive: Drive
    load: Load = Load()
    conditions: Conditions = Conditions()
    vibration: Vibration = Vibration()
    wanted: Wanted = Wanted()
    assume: Literal["typical"] | None = Field(
        None, description="Let typical values stand in for what is not entered, as the page does."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self._require_torque()
        if (len(self.drive.chain) or 1) + (len(self.load.chain) or 1) > MAX_MASSES:
            refuse(("load", "chain"), "too_many_masses", f"A drive train has at most {MAX_MASSES} masses")
        validate_excitations(self.vibration, self.drive, self.drive.chain, self.load.chain)
        if self.wanted.brake and self.drive.connection is Connection.FLYWHEEL:
            refuse(("wanted", "brake"), "brake_on_flywheel", "A drum or disc needs a coupling of two shafts")
        return self

    def _require_torque(self) -> None:
        if not (self.drive.power_kw or self.drive.torque_nm or (self.assume and self.load.rating_kva)):
            refuse(("drive", "power_kw"), "power_or_torque", "Give power_kw or torque_nm")

    def machine(self, side: Side) -> Drive | Load:
        return self.drive if side is Side.DRIVE else self.load

    @cached_property
    def is_complete(self) -> bool:
        """Whether `typical.completed` has filled in what follows from the catalogue."""
        return False

    @cached_property
    def typical(self) -> Mapping[str, float]:
        """The values that stand in, by their paths. Of these, the inertias are nowhere else in the duty."""
        return {}

    @cached_property
    def ex_zone(self) -> int | None:
        """The wish for ATEX counts as zone 1, unless a zone is named."""
        zone = self.conditions.ex_zone
        return 1 if zone is None and self.wanted.atex else zone

    @cached_property
    def running_torque(self) -> float:
        """T_N: the load's where it is known, and else the drive's."""
        return self.load.torque_nm or self.drive.rated_torque

    def peak_torque(self, side: Side) -> float | None:
        """T_AS or T_LS."""
        return self.drive.peak_torque if side is Side.DRIVE else self.load.peak_torque_nm

    @cached_property
    def shock_inertias(self) -> tuple[float, float] | None:
        """J_A and J_L for the shock from the drive, the one check that typical inertias serve."""
        j_drive = self.drive.inertia or self.typical.get("drive.inertia_kgm2", 0) * self.drive.speed_ratio**2
        j_load = self.load.inertia or self.typical.get("load.inertia_kgm2")
        return (j_drive, j_load) if j_drive and j_load and not self.typical_alternator else None

    @cached_property
    def typical_alternator(self) -> float | None:
        """Its inertia, which serves only the provisional choice by vibration."""
        return self.typical.get("load.inertia_kgm2") if self.load.rating_kva else None

    @cached_property
    def is_servo_axis(self) -> bool:
        return self.drive.kind is DriveKind.SERVO_MOTOR or (
            self.drive.is_electric and self.load.behaves_as is LoadKind.BALL_SCREW
        )

    @cached_property
    def has_periodic_machine(self) -> bool:
        return self.drive.is_engine or self.load.behaves_as in PERIODIC_LOADS

    @cached_property
    def knows_inertias(self) -> bool:
        return self.drive.inertia is not None and self.load.inertia is not None

    @cached_property
    def can_vibrate(self) -> bool:
        """Whether there are inertias to work a vibration out with, if only provisionally."""
        return self.knows_inertias or bool(self.drive.inertia and self.typical_alternator)

    @cached_property
    def is_drive_train(self) -> bool:
        return len(self.drive.chain) > 1 or len(self.load.chain) > 1

    @cached_property
    def is_estimated(self) -> bool:
        vibration = self.vibration
        return bool(
            vibration.estimates or (vibration.estimated and (vibration.excitations or vibration.study))
        )


class CouplingChoice(Input):
    """A catalogue size, or a data sheet that borrows a range's method and an element's factors.

    Ranges and elements go by their keys. A data sheet's fields name their units, such as Nm.

    >>> CouplingChoice(range="rotex", element="92-sha-t-pur", data_sheet={"t_kn_nm": 200}).size is None
    True
    """

    range: Name
    element: Name
    size: Name | None = None
    data_sheet: DataSheet | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (self.size is None) == (self.data_sheet is None):
            refuse(("size",), "size_or_data_sheet", "Give either size or data_sheet")
        return self


class DutyWithCoupling(Duty):
    coupling: CouplingChoice
