"""Checks and their verdicts."""

from collections.abc import Mapping
from dataclasses import field
from enum import StrEnum

from selection.engine.value_type import value_type

TOLERANCE = 1e-9
Terms = Mapping[str, float | None]


class Verdict(StrEnum):
    """Of one check. It is open if a figure is missing, and a warning leaves the size alone.

    >>> Verdict.PASS == "pass"
    True
    """

    PASS = "pass"
    FAIL = "fail"
    OPEN = "open"
    WARN = "warn"


class Status(StrEnum):
    """Of a coupling: unsuitable if a check fails, else open if one is open.

    >>> Status.SUITABLE == "suitable"
    True
    """

    SUITABLE = "suitable"
    OPEN = "open"
    UNSUITABLE = "unsuitable"


class Gap(StrEnum):
    """A factor, rating or input that a check needs and does not have."""

    TEMPERATURE_FACTOR = "temperature-factor"
    START_FACTOR = "start-factor"
    SHOCK_FACTOR = "shock-factor"
    APPLICATION_FACTOR = "application-factor"
    MACHINE_CLASS = "machine-class"
    MAKERS_ADVICE = "makers-advice"
    MAKERS_METHOD = "makers-method"
    VIBRATION_PROOF = "vibration-proof"
    FAIL_SAFE = "fail-safe"
    TEMPERATURE_RANGE = "temperature-range"
    SHORT_TERM_RANGE = "short-term-range"
    RATED_TORQUE = "t-kn"
    MAXIMUM_TORQUE = "t-kmax"
    VIBRATORY_RATING = "t-kw"
    DAMPING_POWER_RATING = "p-kw"
    SPEED_LIMIT = "speed-limit"
    BORE_RANGE = "bore-range"
    FLANGES = "flanges"
    MISALIGNMENT_LIMIT = "misalignment-limit"
    KEY_SIZE = "key-size"
    HUB_LENGTH = "hub-length"
    PRESSURE_LIMIT = "pressure-limit"
    HUB_MATERIAL = "hub-material"
    FRICTION_TORQUE = "friction-torque"
    DRIVE_SHAFT = "drive-shaft"
    LOAD_SHAFT = "load-shaft"
    UNLISTED_SHAFT_END = "unlisted-shaft-end"
    TAPER_DIAMETER = "taper-diameter"
    SHAFT_SHAPE = "shaft-shape"
    OWN_GAP = "own-gap"
    OVERHANG = "overhang"
    SHAFT_GAP = "shaft-gap"
    SPACER_LENGTH = "spacer-length"
    VERTICAL = "vertical"
    ATEX_CATEGORY = "atex-category"
    BRAKE_PART = "brake-part"
    OUTER_DIAMETER = "outer-diameter"
    OVERALL_LENGTH = "overall-length"
    STIFFNESS = "stiffness"
    DAMPING = "damping"
    DRIVE_PEAK = "drive-peak"
    LOAD_PEAK = "load-peak"
    DRIVE_INERTIA = "drive-inertia"
    LOAD_INERTIA = "load-inertia"
    DRIVE_EXCITATION = "drive-excitation"
    LOAD_EXCITATION = "load-excitation"
    IDLE_SPEED = "idle-speed"
    WEAK_EXCITATION = "weak-excitation"
    LOW_ORDERS = "low-orders"
    FIRING_ORDER = "firing-order-amplitude"
    MISFIRE_RESIDUAL = "misfire-residual"
    RUN_UP_EXCITATION = "run-up-excitation"
    STIFFENING = "stiffening"
    STUDY_VALUE = "study-value"
    STUDY_FREQUENCY = "study-frequency"


def holds(demand: float, limit: float) -> bool:
    """Equality passes, within 1e-9 of the limit.

    >>> holds(0.1 + 0.2, 0.3), holds(0.3001, 0.3)
    (True, False)
    """
    return demand <= limit + TOLERANCE * abs(limit)


@value_type
class Check:
    """One rule applied to one coupling. With gaps, `demand` is only the least that it can be.

    `required` and `permitted` are in `unit`: Nm, rpm, W, mm or N/mm², or a share where it is None.

    >>> Check("rated-torque", Verdict.PASS, demand=95, limit=190, unit="Nm").utilisation
    0.5
    """

    key: str
    verdict: Verdict
    terms: Terms = field(default_factory=dict)
    gaps: tuple[Gap, ...] = ()
    demand: float | None = None
    limit: float | None = None
    unit: str | None = None

    @property
    def required(self) -> float | None:
        return None if self.gaps else self.demand

    @property
    def permitted(self) -> float | None:
        return None if self.gaps else self.limit

    @property
    def utilisation(self) -> float | None:
        return None if self.gaps else self.least_utilisation

    @property
    def least_utilisation(self) -> float | None:
        return self.demand / self.limit if self.demand is not None and self.limit else None


def compare(
    key: str,
    demand: float,
    limit: float | None,
    unit: str | None,
    terms: Terms,
    gaps: tuple[Gap, ...],
    limit_gap: Gap,
    over: Verdict = Verdict.FAIL,
) -> Check:
    """The one place where a demand meets a limit: whatever is missing, the verdict is never a pass."""
    if limit is None:
        return Check(key, Verdict.OPEN, terms, (*gaps, limit_gap), demand, None, unit)
    within = Verdict.OPEN if gaps else Verdict.PASS
    return Check(key, within if holds(demand, limit) else over, terms, gaps, demand, limit, unit)
