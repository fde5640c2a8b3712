"""A section through a coupling as SVG, with its shafts and dimensions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from selection.cad.section import CrossSection, section_of
from selection.cad.shapes import Diameter, Face, Fill, Length, Outline, box
from selection.cad.sizes import HubSize, Sizes
from selection.charts import svg
from selection.charts.hatching import hatching

LARGEST_HEIGHT, MARGIN = 170, 6
SHAFT_END, FLYWHEEL = 22, 74
ROW, COLUMN, LETTER = 19, 18, 5.9
ARROW, NARROW = 6, 30
ROLES = {Fill.RISING: "metal", Fill.FALLING: "metal", Fill.ELEMENT: "element", Fill.UNCUT: "shaft"}


def _arrow(x: float, y: float, dx: int, dy: int) -> str:
    """With its tip at the place, pointing that way."""
    return f"M{x:.1f} {y:.1f}l{1.5 * dy - ARROW * dx:g} {1.5 * dx - ARROW * dy:g}l{-3 * dy} {-3 * dx}z"


class _Sheet:
    """Turns millimetres into pixels, and collects the dimensions' lines and arrows in one path each."""

    def __init__(self, section: CrossSection) -> None:
        self.section = section
        is_on_flywheel = len(section.hubs) == 1
        left, right = (
            SHAFT_END + COLUMN * sum(each.direction == direction for each in section.diameters) + MARGIN
            for direction in (-1, 1)
        )
        left = FLYWHEEL + MARGIN if is_on_flywheel else left
        room = svg.WIDTH - left - right - 4
        self.scale = min(LARGEST_HEIGHT / (2 * section.radius), room / section.length)
        self.left = left + 2 + (room - section.length * self.scale) / 2
        self.right = self.x(section.length)
        self.top = MARGIN + 6 * is_on_flywheel + 12 * any(map(self._stands_above, section.lengths))
        self.axis = self.top + section.radius * self.scale
        self.bottom = 2 * self.axis - self.top
        rows = max((each.row + 1 for each in section.lengths), default=0)
        self.height = round(self.bottom + ROW * rows + MARGIN)
        self.thin: list[str] = []
        self.arrows: list[str] = []

    def x(self, value: float) -> float:
        return self.left + value * self.scale

    def placed(self, outline: Outline) -> Outline:
        left, axis, scale = self.left, self.axis, self.scale
        return [(left + x * scale, axis - y * scale) for x, y in outline]

    def faces(self, faces: Sequence[Face]) -> Iterator[str]:
        for face in faces:
            outline = self.placed(face.outline)
            yield svg.polygon(outline, ROLES[face.fill])
            outlines = [outline, *map(self.placed, face.holes)]
            if face.fill is Fill.ELEMENT:
                yield svg.path(hatching(outlines, 1, 6) + hatching(outlines, -1, 6), "on-element", 0.4)
            elif face.fill is not Fill.UNCUT:
                yield svg.path(hatching(outlines, -1 if face.fill is Fill.RISING else 1, 7), "total", 0.35)

    def lines(self) -> str:
        joined = "".join(svg.through(self.placed(line)) for line in self.section.lines)
        return svg.path(joined, "total", 0.7) if joined else ""

    def _stands_above(self, length: Length) -> bool:
        """A narrow gap has no room for its figure between its neighbours'."""
        return length.is_gap and length.value * self.scale < NARROW

    def length(self, length: Length, label: str) -> str:
        (left, left_edge), (right, right_edge) = self.placed([length.left, length.right])
        if self._stands_above(length):
            y, left_edge, right_edge = self.top - 9.0, 2 * self.axis - left_edge, 2 * self.axis - right_edge
            self.thin.append(
                f"M{left:.1f} {left_edge - 2:.1f}V{y - 3}M{right:.1f} {right_edge - 2:.1f}V{y - 3}"
                f"M{left - 12:.1f} {y}H{right + 12:.1f}"
            )
            self.arrows += [_arrow(left, y, 1, 0), _arrow(right, y, -1, 0)]
            return svg.text(right + 15, y + 4, label, "strong", "start")
        y = self.bottom + ROW * (length.row + 1)
        self.thin.append(
            f"M{left:.1f} {left_edge + 2:.1f}V{y + 3:.1f}m0-3H{right:.1f}m0 3V{right_edge + 2:.1f}"
        )
        self.arrows += [_arrow(left, y, -1, 0), _arrow(right, y, 1, 0)]
        return svg.text((left + right) / 2, y - 3.5, label, "halo")

    def diameter(self, diameter: Diameter, label: str) -> str:
        way, start, half = diameter.direction, self.x(diameter.x), diameter.value * self.scale / 2
        x = (self.right if way == 1 else self.left) + way * (SHAFT_END + COLUMN * diameter.column)
        x += COLUMN if way == 1 else -6
        top, bottom = self.axis - half, self.axis + half
        self.thin.append(
            f"M{start + 2 * way:.1f} {top:.1f}H{x + 3 * way:.1f}M{x:.1f} {top:.1f}V{bottom:.1f}"
            f"m{3 * way} 0H{start + 2 * way:.1f}"
        )
        self.arrows += [_arrow(x, top, 0, -1), _arrow(x, bottom, 0, 1)]
        return svg.text(x - 3.5, self.axis, label, "halo", upright=True)

    def flywheel(self, label: str) -> list[str]:
        reach = self.axis - MARGIN
        disc = box(self.left - 26, self.left, self.axis - reach, self.axis + reach)
        return [
            svg.rect(self.left - FLYWHEEL + 14, self.axis - 20, FLYWHEEL - 40, 40, "shaft"),
            svg.polygon(disc, "shaft"),
            svg.text(self.left - 32, self.axis - 32, label, "strong", "end") if label else "",
        ]


def section_svg(
    title: str,
    section: CrossSection,
    written: Callable[[float], str] | None = None,
    bores: Sequence[str] = (),
    flywheel: str = "",
) -> str:
    """`written` gives a dimension's figure, and `bores` each hub's label."""
    sheet = _Sheet(section)
    is_on_flywheel = len(section.hubs) == 1
    parts = sheet.flywheel(flywheel) if is_on_flywheel else []
    parts += sheet.faces(section.faces)
    for hub in section.hubs:
        parts += sheet.faces(hub.shaft((SHAFT_END - 4) / sheet.scale))
    start, end = sheet.left - (FLYWHEEL - 8 if is_on_flywheel else SHAFT_END), sheet.right + SHAFT_END
    parts += [sheet.lines(), svg.path(f"M{start:.1f} {sheet.axis:.1f}H{end:.1f}", "axis", 0.6, "14 3 2 3")]
    labels = []
    for hub, label in zip(section.hubs, bores, strict=False):
        # In the shaft, and on a short one no nearer to the dimensions than its end.
        body, half = hub.body, LETTER * len(label) / 2
        inwards = max((body.length * sheet.scale + SHAFT_END) / 2, half) - SHAFT_END + 2
        labels.append(svg.text(sheet.x(body.back) - body.direction * inwards, sheet.axis + 4, label, "halo"))
    if written:
        labels += [sheet.length(each, written(each.value)) for each in section.lengths]
        labels += [sheet.diameter(each, "Ø" + written(each.value)) for each in section.diameters]
    if sheet.thin:
        parts += [svg.path("".join(sheet.thin), "axis", 0.6), svg.path("".join(sheet.arrows), "label")]
    return svg.document(title, sheet.height, parts + labels)


@dataclass(frozen=True, slots=True)
class HubShape:
    """For a section from plain figures. A length without a label gets no dimension."""

    length: float
    diameter: float
    bore: float
    length_label: str
    bore_label: str


def _labelled(
    title: str,
    hubs: Sequence[HubShape],
    outer: float,
    gap: float,
    labels: dict[float, str],
    flywheel: str = "",
) -> str:
    sizes = tuple(HubSize(hub.length, hub.diameter, hub.bore) for hub in hubs)
    section = section_of(Sizes("jaw", sizes, outer, gap))
    labels = {round(hub.length, 6): hub.length_label for hub in hubs} | labels
    section.lengths[:] = [each for each in section.lengths if labels.get(round(each.value, 6))]
    section.diameters[:] = [
        each for each in section.diameters if each.value == outer and labels[round(outer, 6)]
    ]
    bores = [hub.bore_label for hub in hubs]
    return section_svg(title, section, lambda mm: labels[round(mm, 6)].removeprefix("Ø"), bores, flywheel)


def shaft_section(
    title: str, drive: HubShape, load: HubShape, outer: float, gap: float, outer_label: str, gap_label: str
) -> str:
    return _labelled(
        title, (drive, load), outer, gap, {round(gap, 6): gap_label, round(outer, 6): outer_label}
    )


def flywheel_section(title: str, hub: HubShape, outer: float, outer_label: str, flywheel_label: str) -> str:
    return _labelled(title, (hub,), outer, 0, {round(outer, 6): outer_label}, flywheel_label)
