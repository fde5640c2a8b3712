"""Harmonics estimated from the number of cylinders, for customers who have none from the maker."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

from selection.engine.duty import Drive, Duty, Excitation, Side
from selection.engine.duty.excitation import numbered_cylinders
from selection.engine.parts.coupling import Catalogue
from selection.engine.parts.machines import Harmonic as Harmonic
from selection.engine.source import Source
from selection.engine.validation import refuse

DIESEL, PLUNGER_PUMP = "four-stroke-diesel", "plunger-pump"
_ROW = Excitation(side=Side.DRIVE, order=1, amplitude_nm=0)


def _row(**values: Any) -> Excitation:
    """Unvalidated: the bounds are for what people enter."""
    return _ROW.with_values(**values)


def estimated_harmonics(table: Iterable[Harmonic], machine: str, cylinders: int) -> list[Harmonic]:
    """The rows for that many cylinders; without any, those of one cylinder that even firing leaves."""
    rows = [row for row in table if row.machine == machine]
    pulses_per_turn = cylinders / 2 if machine == DIESEL else cylinders
    return [row for row in rows if row.cylinders == cylinders] or [
        row for row in rows if row.cylinders is None and row.order % pulses_per_turn == 0
    ]


def engine_mass(duty: Duty) -> int:
    """The mass of one cylinder, from 1: the first numbered, else the most excited, else the free end."""
    if numbered := numbered_cylinders(duty.drive.chain):
        return min(numbered.values()) + 1
    rows = [row for row in duty.vibration.excitations if row.side is Side.DRIVE]
    return (max(rows, key=lambda row: row.amplitude_nm).mass or 1) if rows else 1


def engine_ratio(duty: Duty) -> float:
    """The crankshaft's speed over the coupling's."""
    drive = duty.drive
    return drive.chain[engine_mass(duty) - 1].speed_ratio if drive.chain else drive.speed_ratio


def reciprocating_torque(mass_kg: float, stroke_mm: float, speed_rpm: float) -> float:
    """m r² ω² in Nm.

    >>> round(reciprocating_torque(2.5, 137, 2200))
    623
    """
    return mass_kg * (stroke_mm / 2000 * speed_rpm * math.tau / 60) ** 2


def mean_effective_pressure(torque_nm: float, drive: Drive) -> float | None:
    """4π T / V of a four-stroke engine, in bar."""
    if not (drive.bore_mm and drive.stroke_mm and drive.cylinder_count):
        return None
    swept_m3 = drive.cylinder_count * math.pi / 4 * drive.bore_mm**2 * drive.stroke_mm * 1e-9
    return 4 * math.pi * torque_nm / swept_m3 / 1e5


def _diesel(duty: Duty, cylinders: int, catalogue: Catalogue) -> Iterator[Excitation]:
    """Each cylinder on its own where they are numbered, else the major orders of all together."""
    drive, ratio = duty.drive, engine_ratio(duty)
    each_alone = bool(numbered_cylinders(drive.chain))
    together = 1 if each_alone else cylinders
    place = {"per_cylinder": True} if each_alone else {"mass": 1}
    mean = drive.rated_torque / ratio / cylinders * together
    of_one = {row.order: row for row in catalogue.cylinder_harmonics}
    table = [row for row in catalogue.excitation_estimates if not (each_alone and row.cylinders)]
    for harmonic in estimated_harmonics(table, DIESEL, together):
        order, parts = harmonic.order, of_one.get(harmonic.order)
        phase = math.degrees(math.atan2(-parts.fired_sin, parts.fired_cos)) if parts else None
        yield _row(
            order=order, amplitude_nm=harmonic.amplitude_over_mean_torque * mean, phase_deg=phase, **place
        )
        if parts and parts.inertia_sin_over_m_r2_w2 and drive.reciprocating_mass_kg and drive.stroke_mm:
            unit = reciprocating_torque(drive.reciprocating_mass_kg, drive.stroke_mm, drive.speed_rpm * ratio)
            sine = parts.inertia_sin_over_m_r2_w2 * unit * together
            phase = -90.0 if sine > 0 else 90.0
            yield _row(order=order, amplitude_nm=abs(sine), phase_deg=phase, with_speed_squared=True, **place)


def _plunger_pump(duty: Duty, plungers: int, catalogue: Catalogue) -> Iterator[Excitation]:
    """The pump itself is the last mass of its chain."""
    harmonics, load = estimated_harmonics(catalogue.excitation_estimates, PLUNGER_PUMP, plungers), duty.load
    if not harmonics:
        refuse(("load", "plungers"), "no_estimate", "There is no estimate for this number")
    mean = (load.torque_nm or duty.drive.rated_torque) / (load.chain[-1].speed_ratio if load.chain else 1)
    for each in harmonics:
        amplitude = each.amplitude_over_mean_torque * mean
        yield _row(side=Side.LOAD, order=each.order, amplitude_nm=amplitude, mass=len(load.chain) or 1)


def with_estimates(duty: Duty, catalogue: Catalogue) -> Duty:
    """The maker's own harmonics, or an outside study, take an estimate's place."""
    cylinders, plungers, vibration = duty.drive.cylinder_count, duty.load.plungers, duty.vibration
    if not (cylinders or plungers) or (vibration.study and vibration.study.t_w_nm is not None):
        return duty
    entered, rows = {row.side for row in vibration.excitations}, list[Excitation]()
    if cylinders and duty.drive.is_engine and Side.DRIVE not in entered:
        rows += _diesel(duty, cylinders, catalogue)
    if plungers and Side.LOAD not in entered:
        rows += _plunger_pump(duty, plungers, catalogue)
    return duty.with_values(vibration=vibration.with_values(estimates=tuple(rows))) if rows else duty


def misfire_residual(duty: Duty, catalogue: Catalogue) -> list[Excitation]:
    """What is missing from the engine's torque while one cylinder gets no fuel."""
    cylinders = duty.drive.cylinder_count
    if not (cylinders and duty.drive.is_engine):
        return []
    mean, mass = duty.drive.rated_torque / engine_ratio(duty) / cylinders, engine_mass(duty)
    return [
        _row(order=each.order, amplitude_nm=each.misfire_residual * mean, mass=mass)
        for each in catalogue.cylinder_harmonics
    ]


def unloaded_share(duty: Duty, catalogue: Catalogue) -> float:
    """Of a generating set's estimated firing order, what compression alone gives while it runs up unloaded.

    It is 1 for any other duty.
    """
    if not (duty.load.rating_kva and duty.vibration.estimates and not duty.vibration.excitations):
        return 1.0
    for row in catalogue.cylinder_harmonics:
        if 2 * row.order == duty.drive.cylinder_count and (fired := math.hypot(row.fired_cos, row.fired_sin)):
            return min(math.hypot(row.compression_only_cos, row.compression_only_sin) / fired, 1.0)
    return 1.0


def sources_of_estimates(duty: Duty, catalogue: Catalogue) -> list[Source]:
    machines = {DIESEL if row.side is Side.DRIVE else PLUNGER_PUMP for row in duty.vibration.estimates}
    found = [row.source for row in catalogue.excitation_estimates if row.machine in machines]
    if duty.drive.is_engine and duty.drive.cylinder_count:
        found += [row.source for row in catalogue.cylinder_harmonics]
    return list(dict.fromkeys(found))
