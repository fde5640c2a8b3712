"""A drive train's masses as a diagram, and its mode shapes. Both place each mass at the same spot."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from selection.charts import svg
from selection.engine.vibration.oscillator import Floats

LEFT, RIGHT = 14, svg.WIDTH - 14
AXIS, SMALLEST_DISC, LARGEST_DISC = 78, 16, 84
STRIP, SWING = 54, 17
NUMBER_WIDTH = 15


@dataclass(frozen=True, slots=True)
class Disc:
    number: int
    """Within its side, from 1."""
    inertia: float
    excited: bool
    geared: bool
    """It turns at another speed than the mass before it."""


class ChainLayout:
    def __init__(self, discs: Sequence[Disc], drive_masses: int) -> None:
        self._discs, self._joint = discs, drive_masses - 1
        # The coupling is wider than a shaft, by as much as keeps it visible among fifty masses.
        extra = max(0.5, len(discs) / 15)
        self._pitch = (RIGHT - LEFT) / (len(discs) + extra)
        self._places = [
            LEFT + self._pitch * (index + 0.5 + extra * (index > self._joint)) for index in range(len(discs))
        ]
        self._coupling = self._places[self._joint], self._places[self._joint + 1]

    def _numbers(self, y: float) -> list[str]:
        every = math.ceil(NUMBER_WIDTH / self._pitch)
        return [
            svg.text(x, y, str(disc.number))
            for x, disc in zip(self._places, self._discs, strict=True)
            if (disc.number - 1) % every == 0
        ]

    def _sides(self, y: float) -> list[str]:
        left, right = self._coupling
        return [
            svg.path(f"M{LEFT} {y - 4}v4H{left + 4:.1f}v-4M{right - 4:.1f} {y - 4}v4H{RIGHT}v-4", "axis"),
            svg.text(LEFT, y + 13, _("Drive"), anchor="start"),
            svg.text(RIGHT, y + 13, _("Load"), anchor="end"),
        ]

    def diagram(self, title: str) -> str:
        places, (left, right) = self._places, self._coupling
        heaviest, width = max(disc.inertia for disc in self._discs), min(0.45 * self._pitch, 16)
        parts = [svg.path(f"M{places[0]:.1f} {AXIS}H{places[-1]:.1f}", "axis", 2.5)]
        parts.append(_coupling((left + right) / 2, AXIS, min(right - left - width - 4, 18), 26))
        for index, (x, disc) in enumerate(zip(places, self._discs, strict=True)):
            # The inertia of a disc grows with the fourth power of its diameter.
            height = max(LARGEST_DISC * (disc.inertia / heaviest) ** 0.25, SMALLEST_DISC)
            parts.append(svg.rect(x - width / 2, AXIS - height / 2, width, height, "metal"))
            if disc.excited:
                parts.append(_excitation(x, AXIS - height / 2 - 4))
            if disc.geared:
                parts.append(_gear((places[index - 1] + x) / 2, AXIS))
        parts += [*self._numbers(AXIS + 57), *self._sides(AXIS + 66), *self._legend()]
        return svg.document(title, AXIS + 84, parts)

    def _legend(self) -> list[str]:
        parts = [_coupling(LEFT + 5, 9, 10, 12), svg.text(LEFT + 15, 13, _("coupling"), anchor="start")]
        if any(disc.excited for disc in self._discs):
            parts += [_excitation(120, 14), svg.text(130, 13, _("excitation"), anchor="start")]
        if any(disc.geared for disc in self._discs):
            parts += [_gear(220, 9), svg.text(230, 13, _("gear stage"), anchor="start")]
        return parts

    def mode_shapes(self, title: str, labels: Sequence[str], shapes: Floats) -> str:
        """A strip for each mode."""
        left, right = self._coupling
        bottom = STRIP * len(labels)
        parts = []
        for index, (label, shape) in enumerate(zip(labels, shapes.tolist(), strict=True)):
            zero = STRIP * (index + 1) - SWING - 3
            points = [
                f"{x:.1f} {zero - SWING * angle:.1f}" for x, angle in zip(self._places, shape, strict=True)
            ]
            parts += [
                svg.rect(left, zero - SWING, right - left, 2 * SWING, "band"),
                svg.path(f"M{LEFT} {zero}H{RIGHT}", "axis", 0.6),
                svg.path(f"M{' '.join(points)}", svg.series(0), 1.5),
                svg.path("".join(f"M{point}m-2 0a2 2 0 1 0 0-.01z" for point in points), "series-0-ink"),
                svg.text(LEFT, zero - SWING - 5, label, "strong", "start"),
            ]
        return svg.document(
            title, bottom + 39, [*parts, *self._numbers(bottom + 12), *self._sides(bottom + 21)]
        )


def _coupling(x: float, y: float, width: float, height: float) -> str:
    return svg.rect(x - width / 2, y - height / 2, width, height, "element")


def _excitation(x: float, tip: float) -> str:
    return svg.polygon([(x, tip), (x - 4, tip - 9), (x + 4, tip - 9)], "limit-ink")


def _gear(x: float, y: float) -> str:
    return svg.circle(x, y - 3.5, 4.5, "point") + svg.circle(x, y + 4, 3, "point")
