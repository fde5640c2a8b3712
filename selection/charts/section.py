"""A section through a coupling, with its dimensions."""

from dataclasses import dataclass

from selection.charts import svg

HEIGHT, AXIS = 200, 86
LARGEST_HEIGHT, LARGEST_LENGTH = 150, 210
SHAFT_END = 38
DIMENSION_Y = 184
COLLAR = 0.3
"""How much of a hub's length is drawn at the outer diameter. Makers do not publish it."""


@dataclass(frozen=True, slots=True)
class HubShape:
    length: float
    diameter: float
    bore: float
    length_label: str
    bore_label: str


def _mirrored(outline: list[tuple[float, float]], role: str) -> list[str]:
    """A ring, from the corners of its cut face as x and diameter."""
    return [svg.polygon(((x, AXIS + sign * d / 2) for x, d in outline), role) for sign in (-1, 1)]


def _ring(left: float, right: float, inner: float, outer: float, role: str) -> list[str]:
    return _mirrored([(left, inner), (left, outer), (right, outer), (right, inner)], role)


def _hub(hub: HubShape, face: float, direction: int, collar_diameter: float, scale: float) -> list[str]:
    """The hub and its shaft run from the face at the gap, to the left or to the right."""
    back, collar = (face + direction * share * hub.length * scale for share in (1, COLLAR))
    bore, boss, outer = hub.bore * scale, hub.diameter * scale, collar_diameter * scale
    end = back + direction * SHAFT_END
    outline = [(face, bore), (face, outer), (collar, outer), (collar, boss), (back, boss), (back, bore)]
    return [
        svg.rect(min(face, end), AXIS - bore / 2, abs(end - face), bore, "shaft"),
        *_mirrored(outline, "metal"),
        svg.text((face + end) / 2, AXIS - 4, hub.bore_label, "strong"),
    ]


def _length(left: float, right: float, label: str) -> list[str]:
    if not label:
        return []
    outline = f"M{left:.1f} {DIMENSION_Y - 16}v20m0-4H{right:.1f}m0 4v-20"
    return [svg.path(outline, "axis", 0.7), svg.text((left + right) / 2, DIMENSION_Y + 14, label, "strong")]


def _diameter(start: float, diameter: float, label: str) -> list[str]:
    if not label:
        return []
    x, top, bottom = svg.WIDTH - 6, AXIS - diameter / 2, AXIS + diameter / 2
    outline = f"M{start + 3:.1f} {top:.1f}H{x + 4}m-4 0V{bottom:.1f}m4 0H{start + 3:.1f}"
    return [svg.path(outline, "axis", 0.7), svg.text(x - 4, AXIS, label, "strong", upright=True)]


def _centre_line(left: float, right: float) -> str:
    return svg.path(f"M{left - 6:.1f} {AXIS}H{right + 6:.1f}", "axis", 0.7, "12 3 2 3")


def shaft_section(
    title: str, drive: HubShape, load: HubShape, outer: float, gap: float, outer_label: str, gap_label: str
) -> str:
    length = drive.length + gap + load.length
    scale = min(LARGEST_HEIGHT / max(outer, drive.diameter, load.diameter), LARGEST_LENGTH / length)
    left = (svg.WIDTH - 24 - length * scale) / 2
    drive_face, right = left + drive.length * scale, left + length * scale
    load_face = drive_face + gap * scale
    inner = min(max(drive.bore, load.bore, 0.45 * outer), 0.7 * outer)
    return svg.document(
        title,
        HEIGHT,
        [
            *_hub(drive, drive_face, -1, max(outer, drive.diameter), scale),
            *_hub(load, load_face, 1, max(outer, load.diameter), scale),
            *_ring(drive_face, load_face, inner * scale, outer * scale, "element"),
            _centre_line(left - SHAFT_END, right + SHAFT_END),
            *_length(left, drive_face, drive.length_label),
            *_length(drive_face, load_face, gap_label),
            *_length(load_face, right, load.length_label),
            *_diameter(load_face + COLLAR * load.length * scale, outer * scale, outer_label),
        ],
    )


def flywheel_section(title: str, hub: HubShape, outer: float, outer_label: str, flywheel_label: str) -> str:
    outer = max(outer, 1.3 * hub.diameter)
    scale = min(0.8 * LARGEST_HEIGHT / outer, 0.5 * LARGEST_LENGTH / hub.length)
    flywheel, face = 96, 132
    body, right, rim = face + min(0.6 * hub.length * scale, 34), face + hub.length * scale, LARGEST_HEIGHT + 8
    return svg.document(
        title,
        HEIGHT,
        [
            svg.rect(40, AXIS - 20, flywheel - 40, 40, "shaft"),
            svg.rect(flywheel, AXIS - rim / 2, 28, rim, "shaft"),
            *_ring(face - 8, face, outer * scale * 0.92, rim - 6, "metal"),
            *_ring(face, body, hub.diameter * scale, outer * scale, "element"),
            *_hub(hub, face, 1, hub.diameter, scale),
            _centre_line(40, right + SHAFT_END),
            svg.text(flywheel - 6, AXIS - 50, flywheel_label, "strong", "end"),
            *_length(face, right, hub.length_label),
            *_diameter(body, outer * scale, outer_label),
        ],
    )
