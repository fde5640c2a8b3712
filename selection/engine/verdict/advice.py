"""What is worth saying beside the verdict without changing it, and what was left unchecked."""

from dataclasses import dataclass, field

from selection.engine.duty import Duty, torque_from_power
from selection.engine.fit.keyway import needs_its_spline
from selection.engine.geometry import rim_speed
from selection.engine.kinds import Connection, LoadClass
from selection.engine.result import Terms, holds
from selection.engine.vibration.advice import vibration_advice
from selection.engine.vibration.checks import SAFE_DISTANCE, is_provisional
from selection.engine.vibration.oscillator import natural_frequency

from .candidate import Candidate
from .checks import POSITION
from .lookup import missing_features

TORQUE_MISMATCH = 0.05
SUPPLY_FREQUENCIES_HZ = (50, 60)
HEAVY_START_RATIO = 2
POWER_MISMATCH = 0.1


@dataclass(frozen=True, slots=True)
class Advice:
    key: str
    terms: Terms = field(default_factory=dict)


def _about_the_inputs(duty: Duty) -> list[Advice]:
    drive, t_ln, found = duty.drive, duty.load.torque_nm, []
    if drive.power_kw and drive.torque_nm:
        from_power = torque_from_power(drive.power_kw, drive.speed_rpm)
        if not holds(abs(drive.torque_nm - from_power), TORQUE_MISMATCH * from_power):
            found.append(Advice("torque-differs-from-power", {"t_an": drive.torque_nm, "t_p": from_power}))
    if t_ln and not holds(t_ln, drive.rated_torque):
        found.append(Advice("load-above-drive", {"t_an": drive.rated_torque, "t_ln": t_ln}))
    motor, power = drive.standard_motor, drive.rated_power_kw
    if motor and not holds(abs(motor.power_kw - power), POWER_MISMATCH * power):
        found.append(Advice("motor-differs-from-power", {"p_motor": motor.power_kw, "p": power}))
    if drive.inertia_kgm2 and ("drive.speed_ratio" in duty.typical or drive.inertia_is_referred):
        key = "inertia-already-referred" if drive.inertia_is_referred else "inertia-of-rotor"
        found.append(Advice(key, {"j": drive.inertia}))
    return found + [Advice(key) for key in vibration_advice(duty)]


def _about_the_start(candidate: Candidate) -> list[Advice]:
    j_drive, j_load = candidate.assembly.j_drive, candidate.assembly.j_load
    if j_drive is None or j_load is None:
        return []
    if j_load > HEAVY_START_RATIO * j_drive:
        return [Advice("start-up-heavy-load", {"ratio": j_load / j_drive})]
    frequencies = [natural_frequency(c, j_drive, j_load) for _, c in candidate.coupling.stiffness]
    if frequencies and any(
        min(frequencies) < supply * SAFE_DISTANCE and max(frequencies) > supply / SAFE_DISTANCE
        for supply in SUPPLY_FREQUENCIES_HZ
    ):
        return [Advice("start-up-near-supply-frequency", {"low": min(frequencies), "high": max(frequencies)})]
    return []


def advice_for(duty: Duty, candidate: Candidate) -> list[Advice]:
    coupling, duty = candidate.coupling, candidate.duty
    found = _about_the_inputs(duty)
    if coupling.t_kn_nm and not holds(duty.drive.rated_torque, coupling.t_kn_nm) and duty.load.torque_nm:
        found.append(Advice("rated-below-drive", {"t_kn": coupling.t_kn_nm, "t_an": duty.drive.rated_torque}))
    diameter, balance_above = coupling.outer_diameter_mm, coupling.range.balance_above_m_per_s
    if brake := candidate.assembly.brake:
        diameter = brake.diameter_mm
    if diameter and balance_above and (rim := rim_speed(diameter, duty.drive.highest_speed)) > balance_above:
        found.append(Advice("balance", {"v": rim, "limit": balance_above}))
    if duty.drive.is_electric and not duty.drive.inverter:
        found += _about_the_start(candidate)
    drive = duty.drive
    flags = {
        "excitation-estimated": is_provisional(duty, candidate.loading),
        "start-not-checked": drive.is_electric
        and drive.peak_torque is None
        and "shock-drive" in candidate.loading.rules.optional_checks(candidate.loading)
        and not (drive.no_shocks or candidate.check("shock-drive")),
        "heavy-machine-without-shocks": duty.load.no_shocks and duty.load.load_class is LoadClass.HEAVY,
        "tight-fit": duty.conditions.reversing
        and any(mount.can_work_loose for mount in candidate.assembly.mounts),
        "reversing-not-rated": duty.conditions.reversing
        and "conditions.reversing" in candidate.loading.rules.unused_inputs,
        "reference-only": not coupling.range.on_offer,
        "key-or-spline": duty.load.is_hydrostatic
        and any(
            needs_its_spline(duty, candidate.loading, candidate.assembly, mount)
            for mount in candidate.assembly.mounts
        ),
        "spline": any(mount.needs_matching_spline for mount in candidate.assembly.mounts),
        "maximum-torque-approximated": bool(
            coupling.data_sheet and coupling.data_sheet.t_kmax_nm is None and coupling.t_kmax_nm
        ),
        "service-factor-not-applicable": duty.load.hydrostatic_application is not None
        and (candidate.loading.method is not coupling.range.method or not duty.load.is_hydrostatic),
        "carries-no-weight": duty.conditions.vertical,
        "discontinued": coupling.discontinued,
        "on-request": coupling.element.on_request and not coupling.data_sheet,
        "lacks-wanted-feature": bool(missing_features(coupling.range, duty.wanted)),
    }
    return found + [Advice(key) for key, applies in flags.items() if applies]


def not_checked(duty: Duty, candidate: Candidate) -> list[str]:
    """The checks that were left out for want of an input, by key."""
    loading = candidate.loading
    keys = loading.rules.optional_checks(loading)
    vibration = candidate.check("vibratory-torque")
    if vibration is None:
        keys.append("vibratory-torque")
    elif vibration.demand is None:
        keys += ["damping-power", "resonance-passage", "resonance-distance"]
    keys += ["misfire"] if duty.drive.is_engine and loading.periodic else []
    keys.append("temperature-peak")
    on_flywheel = candidate.coupling.range.connection is Connection.FLYWHEEL
    mounts = candidate.assembly.mounts
    keys += ["flange"] if on_flywheel else []
    keys += [f"bore-{each.side}" for each in mounts] + [key for each in mounts if (key := each.joint_check)]
    done = {check.key for check in candidate.checks}
    return sorted({*keys, "misalignment"} - done, key=POSITION.__getitem__)
