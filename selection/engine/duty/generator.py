"""What follows from a generator's speed and its data sheet."""

from .inputs import Duty, torque_from_power

MAINS_HZ = (50.0, 60.0)
GOVERNOR_DROOP = 0.05


def rotor_index(duty: Duty) -> int:
    """Of the load's masses, the heaviest is taken for the generator's rotor."""
    referred = [mass.inertia_kgm2 * mass.speed_ratio**2 for mass in duty.load.chain]
    return referred.index(max(referred)) if referred else 0


def supply_frequencies(duty: Duty) -> tuple[float, ...]:
    """The entered one, else each that the generator can give at its speed, else both usual ones."""
    drive, chain = duty.drive, duty.load.chain
    if drive.frequency_hz:
        return (drive.frequency_hz,)
    speed = drive.speed_rpm * (chain[rotor_index(duty)].speed_ratio if chain else 1)
    return tuple(synchronous_poles(speed)) or MAINS_HZ


def air_gap_torque(duty: Duty) -> float | None:
    """T_b = 9550 kVA / (n X″d), at the coupling's speed. None where an entered peak takes its place."""
    load = duty.load
    if not (load.rating_kva and load.subtransient_reactance) or load.peak_torque_nm:
        return None
    return torque_from_power(load.rating_kva, duty.drive.speed_rpm) / load.subtransient_reactance


def synchronous_poles(speed_rpm: float, frequency_hz: float | None = None) -> dict[float, int]:
    """By each mains frequency that a generator at this speed can give.

    >>> [synchronous_poles(speed) for speed in (1500, 1850, 600, 2200)]
    [{50.0: 4}, {60.0: 4}, {50.0: 10, 60.0: 12}, {}]
    """
    pairs = {mains: 60 * mains / speed_rpm for mains in ((frequency_hz,) if frequency_hz else MAINS_HZ)}
    return {
        mains: 2 * round(each)
        for mains, each in pairs.items()
        if abs(round(each) / each - 1) <= GOVERNOR_DROOP
    }
