"""What a section is made of. In mm: x runs along the axis from the drive to the load, y away from it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto

Point = tuple[float, float]
Outline = list[Point]


class Fill(Enum):
    RISING = auto()
    """Metal. Neighbouring parts are hatched in opposite directions."""
    FALLING = auto()
    ELEMENT = auto()
    UNCUT = auto()
    """Bolts, pins, keys and teeth, which a section shows whole."""


@dataclass(frozen=True, slots=True)
class Face:
    fill: Fill
    outline: Outline
    holes: tuple[Outline, ...] = ()

    def mirrored(self) -> "Face":
        return Face(self.fill, mirrored(self.outline), tuple(map(mirrored, self.holes)))


@dataclass(frozen=True, slots=True)
class Solid:
    """A profile above the axis, turned about it."""

    name: str
    profile: Outline


@dataclass(frozen=True, slots=True)
class Length:
    """A dimension below the section, between two of its corners."""

    left: Point
    right: Point
    row: int
    is_gap: bool = False

    @property
    def value(self) -> float:
        return self.right[0] - self.left[0]


@dataclass(frozen=True, slots=True)
class Diameter:
    """A dimension to the left of the section (direction -1) or to its right, from its corners at `x`."""

    x: float
    value: float
    direction: int
    column: int


def box(x1: float, x2: float, y1: float, y2: float) -> Outline:
    return [(x1, y1), (x1, y2), (x2, y2), (x2, y1)]


def circle(x: float, y: float, radius: float, corners: int = 16) -> Outline:
    angles = (math.tau * index / corners for index in range(corners))
    return [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]


def mirrored(outline: Outline) -> Outline:
    return [(x, -y) for x, y in outline]


def both_halves(*faces: Face) -> list[Face]:
    return [each for face in faces for each in (face, face.mirrored())]


def edges(outline: Outline) -> Iterable[tuple[Point, Point]]:
    return zip(outline, outline[1:] + outline[:1], strict=True)


def tidied(outline: Outline) -> Outline:
    """Without corners that are none: repeated ones, and those on a straight line.

    >>> tidied([(0, 1), (0, 2), (0, 2), (1, 2), (3, 2), (3, 1)])
    [(0, 1), (0, 2), (3, 2), (3, 1)]
    """
    corners = [(round(x, 6), round(y, 6)) for x, y in outline]
    index = 0
    while index < len(corners):
        (ax, ay), (bx, by), (cx, cy) = (corners[(index + step) % len(corners)] for step in (-1, 0, 1))
        if abs((bx - ax) * (cy - by) - (by - ay) * (cx - bx)) < 1e-9:
            del corners[index]
            index = 0
        else:
            index += 1
    return corners
