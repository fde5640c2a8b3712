"""Readings of a coupling's published spring. They are equally plausible, and give very different starts."""

import math
from enum import StrEnum

from selection.engine.parts.coupling import Coupling, Curve

TWISTS = (*(step / 8 for step in range(9)), 1.2, 1.5, 2, 3, 5)
"""Where the cubic spring is sampled, as shares of the twist at T_Kmax."""


class Spring(StrEnum):
    PUBLISHED = "published-stiffness"
    THROUGH_TWISTS = "through-twists"
    SOFTER = "softer"
    STIFFER = "stiffer"


def cubic_through(t_kn: float, twist_kn: float, t_kmax: float, twist_kmax: float) -> tuple[float, float]:
    """a and c of T = a φ + c φ³ through two torques at their twists, in Nm and rad.

    >>> [round(each, -2) for each in cubic_through(2400, math.radians(3.2), 4800, math.radians(5))]
    [34600.0, 2676100.0]
    """
    c = (t_kmax / twist_kmax - t_kn / twist_kn) / (twist_kmax**2 - twist_kn**2)
    return t_kn / twist_kn - c * twist_kn**2, c


def through_twists(coupling: Coupling) -> Curve | None:
    """dT/dφ over T. Beyond T_Kmax a progressive cubic goes on, and a degressive one keeps its slope."""
    t_kn, t_kmax, first, last = (
        coupling.t_kn_nm,
        coupling.t_kmax_nm,
        coupling.twist_t_kn_deg,
        coupling.twist_t_kmax_deg,
    )
    if not (t_kn and t_kmax and first and last and first < last):
        return None
    a, c = cubic_through(t_kn, math.radians(first), t_kmax, math.radians(last))
    twists = [share * math.radians(last) for share in TWISTS if c > 0 or share <= 1]
    curve = tuple((a * twist + c * twist**3, a + 3 * c * twist**2) for twist in twists)
    return curve if all(stiffness > 0 for _, stiffness in curve) else None


def springs_of(coupling: Coupling, tolerance: float) -> dict[Spring, Curve]:
    """Each as its stiffness over the torque. Without published twists, the tolerance makes the range."""
    published = tuple((share * (coupling.t_kn_nm or 0), c) for share, c in coupling.stiffness)
    springs = {Spring.PUBLISHED: published}
    if cubic := through_twists(coupling):
        springs[Spring.THROUGH_TWISTS] = cubic
    elif tolerance:
        for spring, factor in ((Spring.SOFTER, 1 - tolerance), (Spring.STIFFER, 1 + tolerance)):
            springs[spring] = tuple((torque, factor * c) for torque, c in published)
    return springs
