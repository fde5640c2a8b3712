"""How each kind of coupling joins two hubs. Makers do not publish these contours: they are usual ones.

Every joint reaches the outer radius and stays within it, and its solids do not overlap.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from .shapes import Face, Fill, Outline, Solid, both_halves, box, mirrored


@dataclass(frozen=True, slots=True)
class Body:
    """The room that a hub takes. It runs from its face at the gap to the left (direction -1) or right."""

    face: float
    direction: int
    length: float
    radius: float
    inner: float
    """The radius up to which bore, keyway and bush reach."""

    def x(self, depth: float) -> float:
        return self.face + self.direction * depth

    @property
    def back(self) -> float:
        return self.x(self.length)

    def contour(self, *corners: tuple[float, float]) -> Outline:
        """Through corners given by depth and radius, then along the hub's own diameter to its back."""
        last = corners[-1][0]
        return [(self.x(u), r) for u, r in (*corners, (last, self.radius), (self.length, self.radius))]

    def flanged(self, thickness: float, radius: float) -> Outline:
        return self.contour((0, radius), (thickness, radius))


@dataclass(frozen=True, slots=True)
class Contour:
    """A hub's outside, from its face to its back."""

    turned: Outline
    upper: Outline | None = None
    """Where the cut above the axis shows more than the turned shape."""
    holes: tuple[Outline, ...] = ()


@dataclass(frozen=True, slots=True)
class Joint:
    left: Contour
    right: Contour
    faces: list[Face]
    solids: list[Solid]
    lines: list[Outline] = field(default_factory=list)


def _wall(left: Body, right: Body, outer: float) -> Callable[[float], float]:
    """The radius at a share of the room between the hubs and the outside. Wide hubs give some up."""
    inner = max(left.inner, right.inner)
    low = max(min(max(left.radius, right.radius), inner + 0.6 * (outer - inner)), 0.9 * inner + 0.1 * outer)
    return lambda share: low + share * (outer - low)


def bolt(head: float, nut: float, y: float, radius: float, has_nut: bool = True) -> Face:
    """From under its head to under its nut."""
    step, wide = math.copysign(1.3 * radius, nut - head), 1.6 * radius
    side = [(head - step, wide), (head, wide), (head, radius), (nut, radius)]
    side += [(nut, wide), (nut + step, wide)] if has_nut else [(nut + 3 * step, radius)]
    return Face(Fill.UNCUT, [(x, y + r) for x, r in side] + [(x, y - r) for x, r in reversed(side)])


def _bolt_radius(room: float, *bodies: Body) -> float:
    return min(0.15 * room, *(0.12 * body.length for body in bodies))


def _drilled(body: Body, thickness: float, y: float, radius: float) -> tuple[Outline, ...]:
    hole = box(body.face, body.x(thickness), y - radius, y + radius)
    return hole, mirrored(hole)


def jaw(left: Body, right: Body, outer: float) -> Joint:
    """Cut through a jaw above the axis and through the element below. In a narrow gap both lie in pockets."""
    gap, shortest, inner = (
        right.face - left.face,
        min(left.length, right.length),
        max(left.inner, right.inner),
    )
    pocket = min(0.4 * outer - gap, 0.7 * shortest) / 2 if gap < 0.2 * outer else 0
    low = _wall(left, right, outer)(0) if pocket else max(0.45 * outer, 0.9 * inner + 0.1 * outer)
    root, collar = low + 0.4 * (outer - low), pocket + min(0.22 * shortest, 0.25 * outer)
    start, end = left.x(pocket), right.x(pocket)
    play = 0.1 * (end - start)
    a, b = (body.contour((0, low), (pocket, low), (pocket, outer), (collar, outer)) for body in (left, right))
    with_jaw = [*a[:2], (start, root), (end - play, root), (end - play, outer), *a[3:]]
    faces = [
        Face(Fill.ELEMENT, box(start + play, end - play, low, root)),
        Face(Fill.ELEMENT, box(start + play, end - play, -low, -outer)),
    ]
    lines = [[(x, low), (x, -low)] for x in (start + play, end - play) if not pocket]
    solid = Solid("jaws and element", box(start, end, low, outer))
    return Joint(Contour(a, with_jaw), Contour(b), faces, [solid], lines)


def pin(left: Body, right: Body, outer: float) -> Joint:
    """Pins in one flange carry rubber buffers in the other."""
    wall, shortest = _wall(left, right, outer), min(left.length, right.length)
    y, room = wall(0.5), outer - wall(0)
    thin, thick = min(0.3 * shortest, 0.7 * room), min(0.5 * shortest, 1.2 * room)
    radius, buffer = _bolt_radius(0.8 * room, left, right), 0.32 * room
    faces = both_halves(
        Face(Fill.ELEMENT, box(right.face, right.x(thick), y + radius, y + buffer)),
        Face(Fill.ELEMENT, box(right.face, right.x(thick), y - radius, y - buffer)),
        bolt(left.x(thin), right.x(thick), y, radius),
    )
    return Joint(
        Contour(left.flanged(thin, outer), holes=_drilled(left, thin, y, radius)),
        Contour(right.flanged(thick, outer), holes=_drilled(right, thick, y, buffer)),
        faces,
        [],
    )


def tyre(left: Body, right: Body, outer: float) -> Joint:
    """A rubber arch, with its beads on two flanges."""
    bead, depth = _wall(left, right, outer)(0.25), 0.5 * min(left.length, right.length)
    middle, width = (left.face + right.face) / 2, (right.face - left.face) / 2 + depth
    thickness = min(0.6 * depth, 0.3 * (outer - bead))

    def arch(inset: float) -> Outline:
        angles = (math.pi * step / 14 for step in range(15))
        return [
            (
                middle
                - (width - inset) * math.copysign(abs(round(math.cos(angle), 9)) ** 0.7, math.cos(angle)),
                bead + (outer - bead - inset) * round(math.sin(angle), 9) ** 0.7,
            )
            for angle in angles
        ]

    rubber = arch(0) + arch(thickness)[::-1]
    a, b = (Contour(body.flanged(depth, bead)) for body in (left, right))
    return Joint(a, b, both_halves(Face(Fill.ELEMENT, rubber)), [Solid("tyre", rubber)])


def _toothed(body: Body, seat: float, tip: float, reach: float) -> tuple[Contour, Face]:
    """A hub that reaches under a sleeve, and its crowned tooth."""
    seat = min(seat, body.radius)
    crown = tip - 0.25 * (tip - seat)
    tooth = [(0.2, seat), (0.25, crown), (0.4, tip), (0.55, tip), (0.7, crown), (0.75, seat)]
    face = Face(Fill.UNCUT, [(body.x(share * reach), r) for share, r in tooth])
    return Contour(body.contour((0, seat), (reach, seat))), face


def _cover(start: float, end: float, lip: float, low: float, under: float, top: float) -> Outline:
    """A ring with a lip at each end."""
    inside = [(end - lip, low), (end - lip, under), (start + lip, under), (start + lip, low)]
    return [*box(start, end, low, top), *inside]


def gear(left: Body, right: Body, outer: float) -> Joint:
    """Two steel sleeves, bolted together, over the hubs' crowned teeth."""
    wall, reach = _wall(left, right, outer), 0.8 * min(left.length, right.length)
    middle, y, radius = (
        (left.face + right.face) / 2,
        wall(0.74),
        _bolt_radius(0.6 * (outer - wall(0)), left, right),
    )
    contours, faces, solids = [], [], []
    for body, fill in ((left, Fill.FALLING), (right, Fill.RISING)):
        contour, tooth = _toothed(body, wall(0), wall(0.22), reach)
        rim, end, lip = body.x(0.3 * reach), body.x(reach), body.x(0.86 * reach)
        sleeve = [(middle, wall(0.22)), (middle, outer), (rim, outer), (rim, wall(0.46)), (end, wall(0.46))]
        sleeve += [(end, wall(0.03)), (lip, wall(0.03)), (lip, wall(0.22))]
        contours.append(contour)
        faces += both_halves(Face(fill, sleeve, (box(middle, rim, y - radius, y + radius),)), tooth)
        solids.append(Solid("sleeve", sleeve))
    faces += both_halves(bolt(left.x(0.3 * reach), right.x(0.3 * reach), y, radius))
    return Joint(contours[0], contours[1], faces, solids)


def plastic_gear(left: Body, right: Body, outer: float) -> Joint:
    """One plastic sleeve over the hubs' crowned teeth."""
    wall, reach = _wall(left, right, outer), 0.55 * min(left.length, right.length)
    (a, left_tooth), (b, right_tooth) = (_toothed(body, wall(0), wall(0.45), reach) for body in (left, right))
    sleeve = box(left.x(reach), right.x(reach), wall(0.45), outer)
    faces = both_halves(Face(Fill.ELEMENT, sleeve), left_tooth, right_tooth)
    return Joint(a, b, faces, [Solid("sleeve", sleeve)])


def grid(left: Body, right: Body, outer: float) -> Joint:
    """A steel spring winds through slots in both hubs, under a cover."""
    wall, reach = _wall(left, right, outer), 0.65 * min(left.length, right.length)
    a, b = (
        body.contour((0, wall(0.2)), (0.7 * reach, wall(0.2)), (0.7 * reach, seat), (reach, seat))
        for body in (left, right)
        for seat in [min(wall(0), body.radius)]
    )
    cover = _cover(left.x(reach), right.x(reach), 0.13 * reach, wall(0.03), wall(0.84), outer)
    start, end, turn = left.x(0.75 * reach), right.x(0.75 * reach), 0.1 * reach
    spring = []
    for index in range(4):
        near, far, sign = (start, end, 1) if index % 2 == 0 else (end, start, -1)
        y = wall(0.28 + 0.16 * index)
        spring += [(near + sign * turn, y), (far - sign * turn, y)]
        spring += [(far, wall(0.32 + 0.16 * index)), (far, wall(0.4 + 0.16 * index))] if index < 3 else []
    faces = both_halves(Face(Fill.FALLING, cover))
    return Joint(Contour(a), Contour(b), faces, [Solid("cover", cover)], [spring, mirrored(spring)])


def sleeve(left: Body, right: Body, outer: float) -> Joint:
    """A toothed rubber sleeve, plugged into a groove in each flange."""
    inner, depth = max(left.inner, right.inner), 0.35 * min(left.length, right.length)
    low, high, waist = (inner + share * (outer - inner) for share in (0.3, 0.82, 0.42))
    a, b = (
        body.contour((0, low), (depth, low), (depth, high), (0, high), (0, outer), (1.6 * depth, outer))
        for body in (left, right)
    )
    rubber = box(left.x(depth), right.x(depth), low, high)
    rubber += [(right.face, low), ((left.face + right.face) / 2, waist), (left.face, low)]
    return Joint(Contour(a), Contour(b), both_halves(Face(Fill.ELEMENT, rubber)), [Solid("sleeve", rubber)])


def bellows(left: Body, right: Body, outer: float) -> Joint:
    inner, gap, folds = max(left.inner, right.inner), right.face - left.face, 5
    low, thickness = outer - 0.6 * (outer - inner), 0.14 * (outer - inner)
    wave = ((0.12, low), (0.34, outer), (0.66, outer), (0.88, low))
    outside = [(left.face + (fold + at) * gap / folds, r) for fold in range(folds) for at, r in wave]
    outside = [(left.face, low), *outside, (right.face, low)]
    wall = outside + [(x, r - thickness) for x, r in reversed(outside)]
    a, b = (Contour(body.contour((0, body.radius))) for body in (left, right))
    folds_behind = [[(x, r - thickness), (x, thickness - r)] for x, r in outside[1:-1] if r == low]
    return Joint(a, b, both_halves(Face(Fill.ELEMENT, wall)), [Solid("bellows", wall)], folds_behind)


def disc(left: Body, right: Body, outer: float) -> Joint:
    """A pack of steel discs between two flanges; in a wide gap two, with a ring between them."""
    wall, gap = _wall(left, right, outer), right.face - left.face
    low, y, radius = wall(0), wall(0.5), _bolt_radius(outer - wall(0), left, right)
    thickness, is_double = 0.25 * min(left.length, right.length), gap > 0.35 * outer
    width = min(0.14 * outer, 0.3 * gap) if is_double else gap
    packs = [left.face, right.face - width][: 1 + is_double]
    faces, lines = [], []
    for start in packs:
        faces += both_halves(Face(Fill.ELEMENT, box(start + 0.25 * width, start + 0.75 * width, low, outer)))
        lines += [[(x, low), (x, -low)] for x in (start + 0.25 * width, start + 0.75 * width)]
    if is_double:
        faces += both_halves(Face(Fill.FALLING, box(left.face + width, right.face - width, low, outer)))
    faces += [
        bolt(left.x(thickness), left.x(-0.75 * width), y, radius),
        bolt(right.x(thickness), right.x(-0.75 * width), -y, radius),
    ]
    a, b = (
        Contour(body.flanged(thickness, outer), holes=(_drilled(body, thickness, y, radius)[half],))
        for half, body in enumerate((left, right))
    )
    return Joint(a, b, faces, [Solid("disc packs", box(left.face, right.face, low, outer))], lines)


def buckle(left: Body, right: Body, outer: float) -> Joint:
    """Rubber links join the pins of a large flange to those of a small one."""
    wall, gap = _wall(left, right, outer), right.face - left.face
    thickness, radius = (
        0.3 * min(left.length, right.length),
        _bolt_radius(0.55 * (outer - wall(0)), left, right),
    )
    start, end, far, near = left.face + 0.25 * gap, right.face - 0.25 * gap, wall(0.78), wall(0.22)
    eyes = tuple(box(start, end, y - radius, y + radius) for y in (far, near))
    faces = both_halves(
        Face(Fill.ELEMENT, box(start, end, wall(0), outer), eyes),
        bolt(left.x(thickness), end, far, radius),
        bolt(right.x(thickness), start, near, radius),
    )
    return Joint(
        Contour(left.flanged(thickness, outer), holes=_drilled(left, thickness, far, radius)),
        Contour(right.flanged(thickness, wall(0.45)), holes=_drilled(right, thickness, near, radius)),
        faces,
        [Solid("pins and links", box(left.face, right.face, wall(0), outer))],
    )


def flange(left: Body, right: Body, outer: float) -> Joint:
    wall = _wall(left, right, outer)
    y, radius = wall(0.5), _bolt_radius(outer - wall(0), left, right)
    thickness = 0.3 * min(left.length, right.length)
    a, b = (
        Contour(body.flanged(thickness, outer), holes=_drilled(body, thickness, y, radius))
        for body in (left, right)
    )
    return Joint(a, b, both_halves(bolt(left.x(thickness), right.x(thickness), y, radius)), [])


@dataclass(frozen=True, slots=True)
class Design:
    """A joint, and the usual proportions that stand in for unpublished ones, over the outer diameter."""

    joint: Callable[[Body, Body, float], Joint]
    hub_diameter: float
    hub_length: float
    gap: float
    needs_gap: bool = False
    """The joint cannot be drawn between faces that touch."""


PLASTIC_GEAR = "plastic-gear"
DESIGNS = {
    "jaw": Design(jaw, 0.75, 0.52, 0.27),
    "pin": Design(pin, 0.55, 0.4, 0.03),
    "tyre": Design(tyre, 0.48, 0.26, 0.2),
    "gear": Design(gear, 0.58, 0.42, 0.04),
    PLASTIC_GEAR: Design(plastic_gear, 0.68, 0.5, 0.05),
    "grid": Design(grid, 0.55, 0.45, 0.04),
    "sleeve": Design(sleeve, 0.58, 0.38, 0.24, needs_gap=True),
    "bellows": Design(bellows, 1, 0.42, 0.6, needs_gap=True),
    "disc": Design(disc, 0.6, 0.4, 0.36, needs_gap=True),
    "buckle": Design(buckle, 0.42, 0.32, 0.22, needs_gap=True),
    "flange": Design(flange, 0.55, 0.42, 0),
}
