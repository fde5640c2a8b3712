"""How near a resonance comes to the running speeds."""

import math
from collections.abc import Collection, Sequence

from selection.engine.duty import Drive
from selection.engine.result import Check, Verdict, holds

SAFE_DISTANCE = 1.4
ONCE_AND_TWICE_A_TURN: tuple[float, ...] = (1.0, 2.0)
"""Unbalance and misalignment, which every drive has."""
USUAL_ENGINE_ORDERS = (2.0, 3.0, 4.0, 6.0)
"""The strong ones of four and six cylinders."""

Band = tuple[float, float]


def check_distance(
    drive: Drive, modes: Sequence[Band], orders: Sequence[float], balanced: Collection[float] = ()
) -> Check:
    """Warn if n / n_R lies between 1 / 1.4 and 1.4 for any order, speed and stiffness.

    A `balanced` order cannot swing the engine as a whole, so it does not count for the lowest mode.
    """
    slowest, fastest = drive.lowest_speed, drive.highest_speed
    nearest = (math.inf, 0.0, 0.0, 0.0)
    counting: Sequence[float] = [order for order in orders if order not in balanced] or orders
    for f_low, f_high in modes:
        if nearest[0] <= max(60 * f_low / orders[-1] / fastest, 1):
            break
        for order in counting:
            low, high = 60 * f_low / order, 60 * f_high / order
            # 1 where the resonance is inside the range, else the factor that separates them.
            distance = max(low / fastest, slowest / high, 1.0)
            if distance < nearest[0]:
                nearest = (distance, order, low, high)
        counting = orders
    terms = dict(zip(("distance", "order", "n_r_low", "n_r_high"), nearest, strict=True))
    return Check(
        "resonance-distance", Verdict.PASS if holds(SAFE_DISTANCE, nearest[0]) else Verdict.WARN, terms
    )
