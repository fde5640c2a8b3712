"""Turned solids as a STEP file (ISO 10303-21, AP214), written without a geometry kernel.

Each edge of a profile sweeps a plane ring, or a cylinder or cone in two halves. The axis is X.
"""

import math
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime

from .section import CrossSection
from .shapes import Outline, Point, Solid, edges, tidied

SCHEMA = "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }"


def _character(each: str) -> str:
    # A doubled apostrophe is valid too, but OpenCascade takes one before a bracket for the string's end.
    if " " <= each <= "~" and each not in "'\\":
        return each
    return f"\\X2\\{ord(each):04X}\\X0\\" if ord(each) <= 0xFFFF else f"\\X4\\{ord(each):08X}\\X0\\"


def _string(text: str) -> str:
    r"""
    >>> print(_string("Ø 5"))
    '\X2\00D8\X0\ 5'
    """
    return f"'{''.join(map(_character, text))}'"


def _real(value: float) -> str:
    return f"{value + 0.0:.12f}".rstrip("0")


def _flag(value: bool) -> str:
    return ".T." if value else ".F."


def _list(items: Iterable[str]) -> str:
    return f"({','.join(items)})"


def _anticlockwise(profile: Outline) -> Outline:
    area = sum(ax * by - bx * ay for (ax, ay), (bx, by) in edges(profile))
    return profile if area > 0 else profile[::-1]


class _Writer:
    def __init__(self) -> None:
        self.lines: list[str] = []

    def add(self, entity: str) -> str:
        name = f"#{len(self.lines) + 1}"
        self.lines.append(f"{name}={entity};")
        return name

    def point(self, x: float, y: float = 0) -> str:
        return self.add(f"CARTESIAN_POINT('',({_real(x)},{_real(y)},0.))")

    def direction(self, *parts: float) -> str:
        return self.add(f"DIRECTION('',{_list(map(_real, parts))})")

    def axis(self, x: float, way: float = 1) -> str:
        along, across = self.direction(way, 0, 0), self.direction(0, 1, 0)
        return self.add(f"AXIS2_PLACEMENT_3D('',{self.point(x)},{along},{across})")

    def edge(self, start: str, end: str, curve: str) -> str:
        return self.add(f"EDGE_CURVE('',{start},{end},{curve},.T.)")

    def bound(self, loop: Iterable[tuple[str, bool]], is_outer: bool = True) -> str:
        used = [self.add(f"ORIENTED_EDGE('',*,*,{edge},{_flag(forward)})") for edge, forward in loop]
        kind = "FACE_OUTER_BOUND" if is_outer else "FACE_BOUND"
        closed = self.add(f"EDGE_LOOP('',{_list(used)})")
        return self.add(f"{kind}('',{closed},.T.)")

    def face(self, bounds: Iterable[str], surface: str, same_sense: bool) -> str:
        return self.add(f"ADVANCED_FACE('',{_list(bounds)},{surface},{_flag(same_sense)})")


class _Rim:
    """The circle that a corner sweeps: a vertex at +Y and one at -Y, and the half circle after each."""

    def __init__(self, writer: _Writer, corner: Point) -> None:
        self.x, self.r = corner
        self.points = [writer.point(self.x, sign * self.r) for sign in (1, -1)]
        self.vertices = [writer.add(f"VERTEX_POINT('',{point})") for point in self.points]
        circle = writer.add(f"CIRCLE('',{writer.axis(self.x)},{_real(self.r)})")
        self.arcs = [writer.edge(self.vertices[half], self.vertices[1 - half], circle) for half in (0, 1)]


def _faces(writer: _Writer, a: _Rim, b: _Rim) -> list[str]:
    """The material lies to the left on the way from `a` to `b`."""
    dx, dr = b.x - a.x, b.r - a.r
    if dx == 0:
        bounds = [
            writer.bound([(arc, True) for arc in b.arcs], is_outer=dr > 0),
            writer.bound([(arc, False) for arc in a.arcs], is_outer=dr < 0),
        ]
        plane = writer.add(f"PLANE('',{writer.axis(a.x, math.copysign(1, dr))})")
        return [writer.face(bounds if dr > 0 else bounds[::-1], plane, True)]
    if dr == 0:
        surface = writer.add(f"CYLINDRICAL_SURFACE('',{writer.axis(a.x)},{_real(a.r)})")
    else:
        widening, angle = writer.axis(a.x, math.copysign(1, dx * dr)), math.atan(abs(dr / dx))
        surface = writer.add(f"CONICAL_SURFACE('',{widening},{_real(a.r)},{_real(angle)})")
    seams, length = [], math.hypot(dx, dr)
    for half, sign in enumerate((1, -1)):
        vector = writer.add(f"VECTOR('',{writer.direction(dx / length, sign * dr / length, 0)},1.)")
        line = writer.add(f"LINE('',{a.points[half]},{vector})")
        seams.append(writer.edge(a.vertices[half], b.vertices[half], line))
    loops = (
        [(seams[half], True), (b.arcs[half], True), (seams[1 - half], False), (a.arcs[half], False)]
        for half in (0, 1)
    )
    return [writer.face([writer.bound(loop)], surface, dx < 0) for loop in loops]


def _solid(writer: _Writer, solid: Solid) -> str:
    rims = [_Rim(writer, corner) for corner in _anticlockwise(tidied(solid.profile))]
    faces = [face for a, b in zip(rims, rims[1:] + rims[:1], strict=True) for face in _faces(writer, a, b)]
    shell = writer.add(f"CLOSED_SHELL('',{_list(faces)})")
    return writer.add(f"MANIFOLD_SOLID_BREP({_string(solid.name)},{shell})")


def _millimetres(writer: _Writer) -> str:
    length = writer.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
    angle = writer.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
    solid_angle = writer.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")
    accuracy = writer.add(
        f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-06),{length},'distance_accuracy_value','')"
    )
    return writer.add(
        f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy}))"
        f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))REPRESENTATION_CONTEXT('',''))"
    )


def step_file(section: CrossSection, title: str, notes: Sequence[str]) -> bytes:
    """One product, with a named body for each solid."""
    writer, name = _Writer(), _string(title)
    add = writer.add
    application = add("APPLICATION_CONTEXT('automotive design')")
    add(f"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})")
    discipline = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
    product = add(f"PRODUCT({name},{name},{_string(notes[0])},({discipline}))")
    add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
    formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
    stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
    definition = add(f"PRODUCT_DEFINITION('design','',{formation},{stage})")
    shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
    origin = add(
        f"AXIS2_PLACEMENT_3D('',{writer.point(0)},{writer.direction(0, 0, 1)},{writer.direction(1, 0, 0)})"
    )
    items = [origin, *(_solid(writer, solid) for solid in section.solids)]
    bodies = add(f"ADVANCED_BREP_SHAPE_REPRESENTATION({name},{_list(items)},{_millimetres(writer)})")
    add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{bodies})")
    header = [
        f"FILE_DESCRIPTION({_list(map(_string, notes))},'2;1');",
        f"FILE_NAME({name},'{datetime.now(UTC):%Y-%m-%dT%H:%M:%S}',(''),(''),'couplingsite','couplingsite','');",
        f"FILE_SCHEMA(('{SCHEMA}'));",
    ]
    lines = ["ISO-10303-21;", "HEADER;", *header, "ENDSEC;", "DATA;", *writer.lines, "ENDSEC;"]
    return "\n".join([*lines, "END-ISO-10303-21;\n"]).encode("ascii")
