"""A coupling's section and solids. Only what is published gets a dimension."""

from dataclasses import dataclass, replace

from .brakes import brake_profile, distance_from_end
from .hubs import Hub, place_hub
from .joints import DESIGNS, Body, Contour, Design, Joint, bolt
from .shapes import Diameter, Face, Fill, Length, Outline, Point, Solid, both_halves, box, mirrored
from .sizes import BrakeSize, Sizes

SIZE_OF_A_SKETCH = 100


@dataclass(frozen=True, slots=True)
class CrossSection:
    """A coupling cut along its axis, with the solids that turning it gives. It begins at x = 0."""

    length: float
    radius: float
    hubs: tuple[Hub, ...]
    faces: list[Face]
    lines: list[Outline]
    solids: list[Solid]
    lengths: list[Length]
    diameters: list[Diameter]


def _outer_diameter(sizes: Sizes, design: Design) -> float:
    widest = max(hub.diameter or 1.6 * (hub.bore or 0) for hub in sizes.hubs)
    return sizes.outer or widest / design.hub_diameter or SIZE_OF_A_SKETCH


def _with_spacer(design: Design, left: Body, right: Body, outer: float) -> Joint:
    """A joint at each end of a tube."""
    span, inner = right.face - left.face, max(left.inner, right.inner)
    gap = min(2 * design.gap * outer, 0.2 * span)
    radius = min(left.radius, right.radius, 0.75 * outer)
    radius = max(radius, (2 * inner + outer) / 3)
    near = Body(left.face + gap, 1, span / 2 - gap, radius, inner)
    far = Body(right.face - gap, -1, span / 2 - gap, radius, inner)
    first, second = design.joint(left, near, outer), design.joint(far, right, outer)
    start, end, inside = first.right, second.left, [(far.face, inner), (near.face, inner)]
    turned = start.turned + end.turned[::-1] + inside
    upper = (start.upper or start.turned) + (end.upper or end.turned)[::-1] + inside
    holes = [tuple(each for each in start.holes + end.holes if each[0][1] * sign > 0) for sign in (1, -1)]
    tube = [Face(Fill.FALLING, upper, holes[0]), Face(Fill.FALLING, mirrored(turned), holes[1])]
    return Joint(
        first.left,
        second.right,
        [*tube, *first.faces, *second.faces],
        [*first.solids, Solid("spacer", turned), *second.solids],
        first.lines + second.lines,
    )


def _corner(contour: Contour, x: float) -> Point:
    """Where an extension line leaves the lower half."""
    return x, -max(r for at, r in contour.turned if abs(at - x) < 1e-9)


def _last_at(radius: float, solids: list[Solid], otherwise: float) -> float:
    return max((x for solid in solids for x, r in solid.profile if abs(r - radius) < 1e-6), default=otherwise)


def _hub_diameters(hubs: tuple[Hub, ...], outer: float | None) -> list[Diameter]:
    return [
        Diameter(hub.body.back, hub.size.diameter, hub.body.direction, 0)
        for hub in hubs
        if hub.size.diameter and hub.size.diameter != outer
    ]


def _with_brake(section: CrossSection, brake: BrakeSize) -> CrossSection:
    profile, radius = brake_profile(brake, section.hubs[1].body), brake.diameter / 2
    left, right = min(x for x, _ in profile), max(x for x, _ in profile)
    row = max((each.row + 1 for each in section.lengths), default=0)
    column = sum(each.direction == 1 for each in section.diameters)
    return replace(
        section,
        length=max(section.length, right),
        radius=max(section.radius, radius),
        faces=[*section.faces, *both_halves(Face(Fill.RISING, profile))],
        solids=[*section.solids, Solid("brake drum" if brake.is_drum else "brake disc", profile)],
        lengths=[*section.lengths, Length((left, -radius), (right, -radius), row)],
        diameters=[*section.diameters, Diameter(right, brake.diameter, 1, column)],
    )


def _between_shafts(sizes: Sizes, as_envelope: bool) -> CrossSection:
    design = DESIGNS[sizes.design]
    diameter = _outer_diameter(sizes, design)
    outer, usual = diameter / 2, diameter / 2 * (1 if as_envelope else design.hub_diameter)
    first, second = (hub.length or design.hub_length * diameter for hub in sizes.hubs)
    gap = design.gap * diameter if sizes.gap is None else sizes.gap
    face = first
    if brake := sizes.brake:  # A wide drum can reach beyond the drive's hub.
        face = max(first, distance_from_end(brake, second) + brake.width - second - gap)
    drive = place_hub("drive", sizes.hubs[0], face, -1, first, usual, outer)
    load = place_hub("load", sizes.hubs[1], face + gap, 1, second, outer if brake else usual, outer)
    if sizes.has_spacer:
        joint = _with_spacer(design, drive.body, load.body, outer)
    else:
        joint = design.joint(drive.body, load.body, outer)
    solids = [*drive.solids(joint.left), *joint.solids, *load.solids(joint.right)]
    a, b = _corner(joint.left, drive.body.back), _corner(joint.left, drive.body.face)
    c, d = _corner(joint.right, load.body.face), _corner(joint.right, load.body.back)
    lengths = (
        (sizes.has_hub_lengths and drive.size.length, Length(a, b, 0)),
        (sizes.gap, Length(b, c, 0, is_gap=True)),
        (sizes.has_hub_lengths and load.size.length, Length(c, d, 0)),
        (sizes.length, Length(a, d, 1)),
    )
    diameters = _hub_diameters((drive, load), sizes.outer)
    if sizes.outer:
        column = any(each.direction == 1 for each in diameters)
        diameters.append(Diameter(_last_at(outer, solids, c[0]), sizes.outer, 1, column))
    section = CrossSection(
        load.body.back,
        max(outer, drive.body.radius, load.body.radius),
        (drive, load),
        [
            *drive.faces(joint.left, Fill.RISING),
            *load.faces(joint.right, Fill.RISING if sizes.has_spacer else Fill.FALLING),
            *joint.faces,
        ],
        [*joint.lines, *drive.lines(), *load.lines()],
        solids,
        [length for published, length in lengths if published],
        diameters,
    )
    return _with_brake(section, brake) if brake else section


def _on_flywheel(sizes: Sizes) -> CrossSection:
    """A flange that is bolted to the flywheel at x = 0: of plastic, or a metal ring around rubber."""
    (size,) = sizes.hubs
    diameter = _outer_diameter(sizes, DESIGNS[sizes.design])
    if not sizes.outer and sizes.flange:
        diameter = max(min(diameter, 0.75 * sizes.flange), 1.1 * (size.diameter or 1.3 * (size.bore or 0)))
    outer, hub_length = diameter / 2, size.length or 0.35 * diameter
    length = sizes.length or 1.1 * hub_length
    hub = place_hub("load", size, length - hub_length, 1, hub_length, 0.42 * outer, outer)
    # Without its diameter, the flange must not make a model larger than what is published.
    rim = max((sizes.flange or 0) / 2, outer) if sizes.flange or not sizes.missing else 1.3 * outer
    seat = min(hub.body.radius, (hub.body.inner + outer) / 2)
    face, end, plate = hub.body.face, hub.body.x(0.6 * hub_length), min(0.07 * rim, 0.2 * hub_length)
    contour = Contour(hub.body.contour((0, seat), (0.6 * hub_length, seat)))
    ring = seat if sizes.is_rigid else outer - 0.16 * (outer - seat)
    flange = [(0, ring), (0, rim), (plate, rim), (plate, outer), (end, outer), (end, ring)]
    y, radius = rim - 0.3 * (rim - outer), min(0.025 * rim, 0.15 * (rim - outer))
    holes = (box(0, plate, y - radius, y + radius),) if radius else ()
    faces = both_halves(Face(Fill.ELEMENT if sizes.is_rigid else Fill.RISING, flange, holes))
    solids = [Solid("flange", flange), *hub.solids(contour)]
    if radius:
        faces += both_halves(bolt(plate, 0, y, radius, has_nut=False))
    if not sizes.is_rigid:
        narrow = 0.15 * (end - face)
        rubber = [(face, seat), (face + narrow, ring), (end - narrow, ring), (end, seat)]
        faces += both_halves(Face(Fill.ELEMENT, rubber))
        solids.append(Solid("element", rubber))
    back = _corner(contour, hub.body.back)
    lengths = [Length(_corner(contour, face), back, 0)] if size.length else []
    lengths += [Length((0, -rim), back, len(lengths))] if sizes.length else []
    diameters = _hub_diameters((hub,), sizes.outer)
    for x, value in ((end, sizes.outer), (plate, sizes.flange)):
        if value and all(each.value != value for each in diameters):
            diameters.append(Diameter(x, value, 1, len(diameters)))
    faces = hub.faces(contour, Fill.FALLING) + faces
    return CrossSection(
        length, max(rim, hub.body.radius), (hub,), faces, hub.lines(), solids, lengths, diameters
    )


def section_of(sizes: Sizes, as_envelope: bool = False) -> CrossSection:
    """As an envelope, a hub between shafts whose diameter is not published is as wide as the coupling."""
    return _on_flywheel(sizes) if sizes.is_on_flywheel else _between_shafts(sizes, as_envelope)
