"""A section with its dimensions as a DXF file, at full size in millimetres."""

from __future__ import annotations

import io
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from .section import CrossSection
from .shapes import Face, Fill, Point, tidied

if TYPE_CHECKING:
    from ezdxf.document import Drawing
    from ezdxf.layouts.layout import Modelspace

STYLE = "COUPLING"
LAYERS = {
    "OUTLINE": (7, 50),
    "DETAIL": (7, 25),
    "HATCH": (8, 18),
    "CENTRE": (1, 25),
    "DIMENSIONS": (5, 25),
    "NOTES": (7, 25),
}
"""Each with its colour number, and its line weight in hundredths of a millimetre."""
ANGLES = {Fill.RISING: (45,), Fill.FALLING: (135,), Fill.ELEMENT: (45, 135)}
PATTERN, PATTERN_ANGLE, PATTERN_SPACING = "ANSI31", 45, 3.175
"""LibreCAD draws only the patterns that it ships, and no crossed one is among them."""
LETTER_HEIGHTS = (0.35, 0.5, 0.7, 1, 1.4, 1.8, 2.5, 3.5, 5, 7, 10, 14, 20, 28, 40, 56)
NOTE_WIDTH = 80


def _new_drawing(letter: float) -> Drawing:
    from ezdxf.filemanagement import new  # Here, so that only a download pays for loading it.
    from ezdxf.units import MM

    drawing = new("R2010", units=MM)
    drawing.header["$MEASUREMENT"] = 1
    drawing.linetypes.add("CENTER", [each * letter for each in (6.5, 4.5, -0.75, 0.5, -0.75)])
    for name, (colour, weight) in LAYERS.items():
        linetype = "CENTER" if name == "CENTRE" else "Continuous"
        drawing.layers.add(name, color=colour, lineweight=weight, linetype=linetype)
    drawing.styles.add(STYLE, font="arial.ttf")
    lengths = {"dimtxt": 1, "dimasz": 1, "dimexo": 0.3, "dimexe": 0.5, "dimgap": 0.3}
    style = {"dimlfac": 1, "dimscale": 1, "dimdec": 3, "dimzin": 8, "dimtad": 1, "dimdsep": ord(".")}
    style |= {"dimtih": 0, "dimtoh": 0}
    sized = {name: share * letter for name, share in lengths.items()}
    dimension_style = drawing.dimstyles.add(STYLE, dxfattribs={**style, **sized, "dimtxsty": STYLE})
    dimension_style.copy_to_header(drawing)  # LibreCAD redraws dimensions by the header, not by their style.
    return drawing


def _add_face(space: Modelspace, face: Face, spacing: float) -> None:
    if len(outline := tidied(face.outline)) < 3:
        return
    space.add_lwpolyline(
        outline, close=True, dxfattribs={"layer": "DETAIL" if face.fill is Fill.UNCUT else "OUTLINE"}
    )
    if face.fill is Fill.UNCUT:
        return
    for angle in ANGLES[face.fill]:
        hatch = space.add_hatch(dxfattribs={"layer": "HATCH"})
        hatch.set_pattern_fill(
            PATTERN, color=256, angle=angle - PATTERN_ANGLE, scale=spacing / PATTERN_SPACING, style=0
        )
        hatch.paths.add_polyline_path(outline, flags=1)
        for hole in face.holes:
            hatch.paths.add_polyline_path(hole, flags=16)


def _add_dimensions(space: Modelspace, section: CrossSection, letter: float, bores: Sequence[str]) -> None:
    def add(start: Point, end: Point, base: Point, text: str = "<>", location: Point | None = None) -> None:
        space.add_linear_dim(
            base,
            start,
            end,
            location=location,
            text=text,
            angle=90 if start[0] == end[0] else 0,
            dimstyle=STYLE,
            dxfattribs={"layer": "DIMENSIONS"},
        ).render()

    def add_diameter(x: float, value: float, direction: int, column: int, text: str = "%%c<>") -> None:
        at = (section.length if direction == 1 else 0) + direction * 3 * letter * (column + 1)
        add((x, -value / 2), (x, value / 2), (at, 0), text)

    for length in section.lengths:
        if length.is_gap and length.value < 5 * letter:
            (left, low), (right, high), y = length.left, length.right, section.radius + 2 * letter
            add((left, -low), (right, -high), (left, y), location=(right + 4 * letter, y + 0.8 * letter))
        else:
            add(length.left, length.right, (0, -section.radius - 3 * letter * (length.row + 1)))
    for hub, text in zip(section.hubs, bores, strict=True):
        add_diameter(hub.body.back, 2 * hub.bore, hub.body.direction, 0, text)
    for diameter in section.diameters:
        add_diameter(diameter.x, diameter.value, diameter.direction, diameter.column + 1)


def _plain(text: str) -> str:
    """In DXF, %% and ^ begin codes, and a line break ends the text. LibreCAD's font has no ’."""
    return " ".join(text.replace("’", "'").replace("%%", "% %").replace("^", "^ ").split())


def dxf_file(section: CrossSection, title: str, notes: Sequence[str]) -> bytes:
    """The axis is X, and the drive's end of the coupling is at the origin."""
    wanted = max(2 * section.radius, 0.6 * section.length) / 36
    letter = min(LETTER_HEIGHTS, key=lambda height: abs(height - wanted))
    drawing = _new_drawing(letter)
    space = drawing.modelspace()
    for face in section.faces:
        _add_face(space, face, 0.8 * letter)
    for line in section.lines:
        space.add_lwpolyline(line, dxfattribs={"layer": "DETAIL"})
    for hub in section.hubs:
        for start, end in hub.bore_edges():
            space.add_line(start, end, dxfattribs={"layer": "OUTLINE"})
    space.add_line((-letter, 0), (section.length + letter, 0), dxfattribs={"layer": "CENTRE"})
    bores = ["max. %%c<>" if hub.size.is_largest_bore else "%%c<>" for hub in section.hubs]
    _add_dimensions(space, section, letter, bores)
    y = -section.radius - 9 * letter
    wrapped = [line for note in notes for line in textwrap.wrap(_plain(note), NOTE_WIDTH)]
    for text, height in ((_plain(title), 1.2 * letter), *((line, 0.8 * letter) for line in wrapped)):
        y -= 1.8 * height
        space.add_text(
            text, height=height, dxfattribs={"layer": "NOTES", "style": STYLE, "insert": (-6 * letter, y)}
        )
    top = section.radius + 5 * letter
    drawing.set_modelspace_vport(
        1.1 * max(top - y, 0.8 * section.length), (section.length / 2, (top + y) / 2)
    )
    stream = io.StringIO()
    drawing.write(stream)
    return drawing.encode(stream.getvalue())
