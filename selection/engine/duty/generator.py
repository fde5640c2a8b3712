"""What follows from a generator's speed."""

from .inputs import Duty

MAINS_HZ = (50.0, 60.0)
GOVERNOR_DROOP = 0.05


def generator_speed(duty: Duty) -> float:
    """In a chain the generator is the last mass."""
    chain = duty.load.chain
    return duty.drive.speed_rpm * (chain[-1].speed_ratio if chain else 1)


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
