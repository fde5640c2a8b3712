"""A brake drum or disc on the load's hub. A drum's wall and web are not published: they are usual ones."""

from .joints import Body
from .shapes import Outline, box
from .sizes import BrakeSize

WALL_SHARE = 0.04
"""Of the drum's diameter."""


def distance_from_end(brake: BrakeSize, hub_length: float) -> float:
    """From the hub's outer end to the near edge. One that is not published puts it in the hub's middle."""
    return (hub_length - brake.width) / 2 if brake.position is None else brake.position


def brake_profile(brake: BrakeSize, hub: Body) -> Outline:
    """It sits on the hub's outside, and a drum's rim clears the rest of the coupling."""
    right = hub.back - distance_from_end(brake, hub.length)
    left, rim = right - brake.width, brake.diameter / 2
    if not brake.is_drum:
        return box(left, right, hub.radius, rim)
    wall = min(WALL_SHARE * brake.diameter, 0.4 * (rim - hub.radius), 0.3 * brake.width)
    middle = min(max((max(left, hub.face) + min(right, hub.back)) / 2, left + wall), right - wall)
    start, end, under = middle - wall / 2, middle + wall / 2, rim - wall
    return [
        *box(left, right, under, rim),
        (end, under),
        (end, hub.radius),
        (start, hub.radius),
        (start, under),
    ]
