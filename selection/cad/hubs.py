"""A hub from the inside: its bore with keyway, spline, taper, bush or clamp."""

from dataclasses import dataclass
from itertools import pairwise

from .joints import Body, Contour
from .shapes import Face, Fill, Outline, Point, Solid, both_halves, box, circle, mirrored
from .sizes import HubSize

BUSH_SLOPE = 0.07
"""A taper bush's cone has 8°."""


@dataclass(frozen=True, slots=True)
class Hub:
    """With a usual proportion for each figure that `size` lacks."""

    name: str
    size: HubSize
    body: Body
    bore: float
    """A radius, like the next."""
    keyway: float

    @property
    def bore_line(self) -> Outline:
        """From the back to the face."""
        body = self.body
        if self.size.taper is None:
            return [(body.back, self.bore), (body.face, self.bore)]
        small, length = self.size.taper
        depth = min(length, body.length)
        end = self.bore - (self.bore - small / 2) * depth / length
        return [(body.back, self.bore), (body.x(body.length - depth), end), (body.face, end)]

    @property
    def _cone(self) -> Outline:
        """Between bush and hub, from the back to the face."""
        body = self.body
        small = max(body.inner - BUSH_SLOPE * body.length, (body.inner + self.keyway) / 2)
        return [(body.back, body.inner), (body.face, small)]

    def _inside(self, keys_needed: int) -> Outline:
        raised = self.keyway - self.bore if self.size.keys >= keys_needed else 0
        return [(x, r + raised) for x, r in self.bore_line]

    @property
    def _seat(self) -> Outline:
        """The shaft within the hub, from the hub's back to the shaft's end."""
        if self.size.taper:
            return self.bore_line[:2]
        return [
            (self.body.back, self.bore),
            (self.body.x(min(self.size.overhang, 0.9 * self.body.length)), self.bore),
        ]

    def _keys(self) -> list[Face]:
        (back, large), (end, small) = self._seat
        above = self.keyway - self.bore
        below = min((self.size.key_height or 2.4 * above) - above, 0.6 * small)
        near, far = ((end + share * (back - end), small + share * (large - small)) for share in (0.08, 0.92))
        corners = [(*near, -below), (*near, above), (*far, above), (*far, -below)]
        return both_halves(Face(Fill.UNCUT, [(x, r + step) for x, r, step in corners]))[: self.size.keys]

    def _clamping_screws(self) -> list[Outline]:
        if not self.size.is_clamping:
            return []
        body = self.body
        radius = min(0.32 * (body.radius - self.bore), 0.2 * body.length)
        return [circle(body.x(0.72 * body.length), (body.radius + self.bore) / 2, radius)]

    def faces(self, contour: Contour, fill: Fill) -> list[Face]:
        above, below, screws = self._inside(1), self._inside(2), self._clamping_screws()
        found = []
        if self.size.has_bush:
            other, cone = Fill.FALLING if fill is Fill.RISING else Fill.RISING, self._cone
            found = [Face(other, cone[::-1] + above), Face(other, mirrored(cone[::-1] + below))]
            above = below = cone
        upper_holes, lower_holes = (
            tuple(hole for hole in contour.holes if hole[0][1] * sign > 0) for sign in (1, -1)
        )
        return [
            Face(fill, (contour.upper or contour.turned) + above, (*upper_holes, *screws)),
            Face(fill, mirrored(contour.turned + below), lower_holes),
            *found,
            *(Face(Fill.UNCUT, screw) for screw in screws),
        ]

    def lines(self) -> list[Outline]:
        """Thin ones: a spline's teeth, and a clamp's slit and screw."""
        body, found = self.body, []
        if self.size.is_splined:
            teeth = [(body.face, 0.86 * self.bore), (body.back, 0.86 * self.bore)]
            found += [teeth, mirrored(teeth)]
        for screw in self._clamping_screws():
            (right, y), (left, _) = screw[0], screw[len(screw) // 2]
            socket = circle((left + right) / 2, y, (right - left) / 4, 6)
            slit = box(body.x(0.42 * body.length), body.x(0.46 * body.length), self.bore, body.radius)
            found += [socket + socket[:1], slit]
        return found

    def bore_edges(self) -> list[tuple[Point, Point]]:
        """What shows of the bore while no shaft is in it: its two ends, and its edge along each keyway."""
        above, below = self._inside(1), self._inside(2)
        along = [
            edge
            for line in (self.bore_line, mirrored(self.bore_line))[: self.size.keys]
            for edge in pairwise(line)
        ]
        return [(above[end], mirrored(below)[end]) for end in (0, -1)] + along

    def solids(self, contour: Contour) -> list[Solid]:
        if not self.size.has_bush:
            return [Solid(f"{self.name} hub", contour.turned + self.bore_line)]
        return [
            Solid(f"{self.name} hub", contour.turned + self._cone),
            Solid(f"{self.name} bush", self._cone[::-1] + self.bore_line),
        ]

    def shaft(self, free_length: float) -> list[Face]:
        """The shaft with its keys, broken off outside the hub."""
        side = [(self.body.x(self.body.length + free_length), self.bore), *self._seat]
        end, kink = side[0][0], min(0.2 * self.bore, 0.15 * free_length)
        broken = [(end + kink, -0.5 * self.bore), (end - kink, 0.5 * self.bore)]
        return [Face(Fill.UNCUT, side + mirrored(side[::-1]) + broken), *self._keys()]


def place_hub(
    name: str, size: HubSize, face: float, direction: int, length: float, usual: float, outer: float
) -> Hub:
    """`usual` is the radius of a hub whose diameter is not published, and `outer` the coupling's."""
    bore = size.bore / 2 if size.bore else 0.55 * min((size.diameter or 2 * usual) / 2, outer)
    radius = size.diameter / 2 if size.diameter else min(max(usual, 1.35 * bore), outer)
    wall = min(radius, outer) - bore
    keyway = bore + (min(size.keyway_depth or 0.16 * bore, 0.6 * wall) if size.keys else 0)
    inner = keyway
    if size.has_bush:
        published = (size.bush_diameter or 0) / 2
        inner = published if keyway < published < bore + wall else keyway + 0.5 * (bore + wall - keyway)
    return Hub(name, size, Body(face, direction, length, radius, inner), bore, keyway)
