"""The steps that describe the drive and the load."""

from __future__ import annotations

from typing import TYPE_CHECKING

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from couplingsite.quantities.figures import Figures, language
from couplingsite.quantities.units import Quantity
from selection.engine.duty import Side
from selection.engine.kinds import DriveKind, LoadKind
from selection.forms.field import Field, Found, Step, choice
from selection.forms.machine_names import find_machines, machine_named, names_a_gearbox
from selection.rows.snapshot import Snapshot

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

VARIABLE_FREQUENCY, NO_SHOCK = "variable-frequency", "none"
ELECTRIC = ("drive_kind", (DriveKind.ELECTRIC_MOTOR.value, VARIABLE_FREQUENCY))
ENGINE = ("drive_kind", (DriveKind.COMBUSTION_ENGINE.value,))
GENERATOR = ("load_kind", (LoadKind.GENERATOR.value,))

DRIVE_KINDS = {
    DriveKind.ELECTRIC_MOTOR.value: _("Electric motor"),
    VARIABLE_FREQUENCY: _("Motor with variable-frequency drive"),
    DriveKind.SERVO_MOTOR.value: _("Servo motor"),
    DriveKind.COMBUSTION_ENGINE.value: _("Combustion engine"),
    DriveKind.HYDRAULIC_MOTOR.value: _("Hydraulic motor"),
    DriveKind.TURBINE.value: _("Turbine"),
    DriveKind.OTHER.value: _("Other smooth drive"),
}
SHOCK_CLASSES = {"light": _("Light shocks"), "medium": _("Medium shocks"), "heavy": _("Heavy shocks")}
SHOCKS = SHOCK_CLASSES | {NO_SHOCK: _("No shocks")}
YES_OR_NO = {"yes": _("Yes"), "no": _("No")}
CONNECTIONS = {"shafts": _("Shaft to shaft"), "flywheel": _("Flywheel to shaft")}


def _motors(snapshot: Snapshot) -> dict[str, str]:
    figures, label = Figures.active(), gettext("%(power)s, %(poles)s poles, frame %(frame)s")
    motors = sorted(
        snapshot.motors.values(), key=lambda motor: (bool(motor.power_hp), motor.power_kw, motor.poles)
    )
    return {
        motor.key: label
        % {
            "power": f"{figures.number(motor.power_hp or motor.power_kw)} {'hp' if motor.power_hp else 'kW'}",
            "poles": motor.poles,
            "frame": motor.frame,
        }
        for motor in motors
    }


def _machines(snapshot: Snapshot) -> dict[str, str]:
    tongue, machines = language(), snapshot.catalogue.machines
    # Released links name these, so they outlive their rows.
    return {key: each.names[tongue] for key, each in machines.items()} | {
        kind.value: kind.value for kind in LoadKind if kind not in machines
    }


def _search_machines(text: str, snapshot: Snapshot) -> Found:
    if machine := machine_named(text, snapshot.catalogue):
        return Found(machine.key, [])
    suggested = [each.key for each in find_machines(text, snapshot.catalogue)]
    if not suggested and names_a_gearbox(text):
        return Found(None, [], gettext("What does the gearbox drive? Enter that machine."))
    return Found(None, suggested)


def flywheel_name(flange: str) -> str:
    return f"SAE {flange}″" if flange.replace(".", "").isdigit() else flange


def _applications(snapshot: Snapshot) -> dict[str, str]:
    tongue = language()
    return {key: step.names[tongue] for key, step in snapshot.catalogue.service_factors.items()}


def _inertia_fields(side: Side, symbol: str, hint: StrOrPromise) -> tuple[Field, ...]:
    way = f"{side}_inertia_as"
    cylinder = (way, ("cylinder",))

    def dimension(name: str, label: StrOrPromise, least: float) -> Field:
        return Field(
            f"{side}_{name}", label, "", Quantity.LENGTH, when=cylinder, bounds=(least, 1e5), more=True
        )

    return (
        Field(
            f"{side}_inertia_kgm2",
            _("Inertia"),
            quantity=Quantity.INERTIA,
            symbol=symbol,
            help=hint,
            when=(way, ("j",)),
            bounds=(1e-9, 1e9),
        ),
        choice(
            way,
            _("Inertia given as"),
            choices={
                "j": _("Moment of inertia J"),
                "gd2": _("Flywheel effect GD²"),
                "wk2": "WK²",
                "cylinder": _("Solid or hollow cylinder"),
            },
            default="j",
            more=True,
        ),
        Field(
            f"{side}_gd2_kgm2",
            _("Flywheel effect GD²"),
            quantity=Quantity.INERTIA,
            fixed_unit="kg·m²",
            help="J = GD² / 4",
            when=(way, ("gd2",)),
            bounds=(4e-9, 1e9),
            more=True,
        ),
        Field(
            f"{side}_wk2_lbft2",
            "WK²",
            quantity=Quantity.INERTIA,
            fixed_unit="lb·ft²",
            when=(way, ("wk2",)),
            bounds=(1e-9, 1e9),
            more=True,
        ),
        dimension("cylinder_mm", _("Outer diameter"), 0.1),
        dimension("cylinder_bore_mm", _("Inner diameter"), 0),
        dimension("cylinder_length_mm", _("Length"), 0.1),
        Field(
            f"{side}_cylinder_density_kgm3",
            _("Density"),
            quantity=Quantity.DENSITY,
            when=cylinder,
            bounds=(1, 30_000),
            more=True,
        ),
    )


def _has_shocks(side: Side) -> tuple[str, tuple[str, ...]]:
    return f"{side}_shock", ("", *SHOCK_CLASSES)


def _shock_fields(side: Side, under_load: str) -> tuple[Field, ...]:
    return (
        choice(
            f"{side}_shock",
            _("Shock class"),
            f"{side}.shock",
            choices=SHOCKS,
            blank=_("Medium, if there is a peak"),
            more=side is Side.DRIVE,
        ),
        choice(
            f"{side}_shock_under_load",
            _("Shock comes under load"),
            choices=YES_OR_NO,
            default=under_load,
            help=_("If so, the rated torque is added to it."),
            when=_has_shocks(side),
            more=True,
        ),
    )


DRIVE = Step(
    "drive",
    _("Drive"),
    (
        choice("drive_kind", _("Kind of drive"), choices=DRIVE_KINDS, default=DriveKind.ELECTRIC_MOTOR.value),
        choice(
            "motor",
            _("Standard motor"),
            "drive.motor",
            choices=_motors,
            blank=_("Choose one for its figures"),
            when=ELECTRIC,
        ),
        Field("power_kw", _("Power"), "drive.power_kw", Quantity.POWER, symbol="P"),
        Field("speed_rpm", _("Speed"), "drive.speed_rpm", Quantity.SPEED, symbol="n"),
        Field(
            "drive_speed_ratio",
            _("Gearbox before the coupling"),
            "drive.speed_ratio",
            fixed_unit="×",
            help=_("The drive’s speed over the coupling’s. The speed above is the coupling’s."),
        ),
        Field(
            "poles",
            _("Poles"),
            "drive.poles",
            help=_("Instead of the speed."),
            when=ELECTRIC,
            whole=True,
            more=True,
        ),
        Field(
            "frequency_hz",
            _("Mains frequency"),
            "drive.frequency_hz",
            Quantity.FREQUENCY,
            when=ELECTRIC,
            more=True,
        ),
        choice(
            "connection",
            _("Connection"),
            "drive.connection",
            choices=CONNECTIONS,
            blank=_("Shafts, or for a generator the flywheel"),
            otherwise="shafts",
            when=ENGINE,
        ),
        choice(
            "flywheel",
            _("Flywheel"),
            "drive.flywheel",
            choices=lambda snapshot: {flange: flywheel_name(flange) for flange in snapshot.flywheels},
            blank=_("Not known yet"),
            help=_("The size to SAE J620, on the engine’s data sheet."),
            when=("connection", ("flywheel",)),
        ),
        Field(
            "peak_torque_ratio",
            _("Starting or peak torque"),
            "drive.peak_torque_ratio",
            symbol="T_AS / T_AN",
            fixed_unit="×",
            help=_("A multiple of the rated torque, or a percentage: 2.2 or 220 %."),
            in_percent_too=True,
            when=_has_shocks(Side.DRIVE),
        ),
        *_inertia_fields(Side.DRIVE, "J_A", _("Of the rotor, or of the engine with its flywheel.")),
        Field(
            "drive_torque_nm",
            _("Rated torque"),
            "drive.torque_nm",
            Quantity.TORQUE,
            symbol="T_AN",
            help=_("Counts instead of the torque from power and speed."),
            more=True,
        ),
        Field(
            "drive_peak_torque_nm",
            _("Peak torque"),
            "drive.peak_torque_nm",
            Quantity.TORQUE,
            symbol="T_AS",
            help=_("Instead of the multiple above."),
            when=_has_shocks(Side.DRIVE),
            more=True,
        ),
        *_shock_fields(Side.DRIVE, under_load="no"),
    ),
)

LOAD = Step(
    "load",
    _("Load"),
    (
        choice("load_kind", _("Driven machine"), "load.kind", choices=_machines, search=_search_machines),
        choice(
            "hydrostatic_application",
            _("Hydrostatic drive of"),
            "load.hydrostatic_application",
            choices=_applications,
            blank=_("Not a hydrostatic drive"),
            help=_("For a light pump on the engine, a service factor replaces the vibration calculation."),
            when=ENGINE,
        ),
        Field(
            "rating_kva",
            _("Generator’s rating"),
            "load.rating_kva",
            Quantity.APPARENT_POWER,
            fixed_unit="kVA",
            plausible=(2, 50_000),
            help=_("It stands in for the engine’s power, if that is not known."),
            when=GENERATOR,
        ),
        Field(
            "subtransient_reactance",
            _("Subtransient reactance"),
            "load.subtransient_reactance",
            symbol="X″_d",
            help=_("From the generator’s data sheet, as 0.12 or 12 %. It gives the short-circuit torque."),
            in_percent_too=True,
            plausible=(0.01, 1),
            when=GENERATOR,
        ),
        Field(
            "load_power_kw",
            _("Power that the load takes"),
            "load.power_kw",
            Quantity.POWER,
            help=_("The absorbed power, if it is known."),
        ),
        Field(
            "load_torque_nm",
            _("Torque that the load takes"),
            "load.torque_nm",
            Quantity.TORQUE,
            symbol="T_LN",
            help=_("Left empty, the drive’s rated torque counts."),
        ),
        *_inertia_fields(Side.LOAD, "J_L", _("From the machine’s maker. It often gives a smaller size.")),
        Field(
            "load_speed_ratio",
            _("Speed of that inertia over the coupling’s"),
            help=_("For a mass behind a gearbox: 0.25 after a 4:1 reducer."),
            bounds=(1e-3, 1e3),
            more=True,
        ),
        Field(
            "load_peak_torque_nm",
            _("Peak torque"),
            "load.peak_torque_nm",
            Quantity.TORQUE,
            symbol="T_LS",
            help=_("The largest in jamming or a change of load. Enter a brake’s torque here too."),
            when=_has_shocks(Side.LOAD),
        ),
        *_shock_fields(Side.LOAD, under_load="yes"),
    ),
)
