"""A drive train as it was understood, and its mode shapes. Both place each mass at the same spot."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from selection.charts import svg
from selection.engine.vibration.oscillator import Floats

LEFT, RIGHT = 14, svg.WIDTH - 14
SMALLEST_DISC, LARGEST_DISC = 16, 84
ABOVE_A_DISC, BELOW_A_DISC, ALL_LANES = 26, 12, 260
STRIP, SWING = 54, 17
NUMBER_WIDTH, LETTER_WIDTH = 15, 5.6


@dataclass(frozen=True, slots=True)
class Disc:
    number: int
    """Within its side, from 1."""
    inertia: float
    excited: bool
    geared: bool
    """A gear stage lies between the mass before it and its spring."""
    geared_after_spring: bool = False
    joined_to: int | None = None
    """The index of the disc at which its spring begins, if that is not the one before."""
    speed: str = ""
    """Written above it."""
    cylinder: int | None = None
    damped: bool = False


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
        self._starts = [
            index if disc.joined_to is None else disc.joined_to for index, disc in enumerate(discs[1:])
        ]
        self._lanes = [0]
        for index, start in enumerate(self._starts):
            self._lanes.append(self._lanes[-1] + (start != index))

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
        """Each branch runs on a line of its own, below the mass that it leaves."""
        (legend, top), places, lanes = self._legend(), self._places, self._lanes[-1] + 1
        largest = min(max(ALL_LANES / lanes - ABOVE_A_DISC - BELOW_A_DISC, SMALLEST_DISC), LARGEST_DISC)
        lane = ABOVE_A_DISC + largest + BELOW_A_DISC
        axes = [top + lane * each + ABOVE_A_DISC + largest / 2 for each in self._lanes]
        shafts = (
            f"M{places[a]:.1f} {axes[a]:.1f}V{axes[b]:.1f}H{places[b]:.1f}"
            for b, a in enumerate(self._starts, 1)
        )
        (left, right), width = self._coupling, min(0.45 * self._pitch, 16)
        parts = [
            svg.path("".join(shafts), "axis", 2.5),
            _coupling(
                (left + right) / 2, axes[self._joint], min(right - left - width - 4, 18), min(largest, 26)
            ),
            *self._masses(axes, width, largest),
            *self._gears(axes, width),
        ]
        bottom = round(top + lane * lanes)
        return svg.document(
            title, bottom + 37, [*parts, *self._numbers(bottom + 10), *self._sides(bottom + 19), *legend]
        )

    def _masses(self, axes: list[float], width: float, largest: float) -> list[str]:
        heaviest, parts, written_to = max(disc.inertia for disc in self._discs), [], dict[float, float]()
        for x, y, disc in zip(self._places, axes, self._discs, strict=True):
            # The inertia of a disc grows with the fourth power of its diameter.
            half = max(largest * (disc.inertia / heaviest) ** 0.25, SMALLEST_DISC) / 2
            parts.append(svg.rect(x - width / 2, y - half, width, 2 * half, "metal"))
            if disc.cylinder and width >= 7 * len(str(disc.cylinder)):
                parts.append(svg.text(x, y + 4, str(disc.cylinder), "strong"))
            if disc.excited:
                parts.append(_excitation(x, y - half - 3))
            if disc.damped:
                parts.append(_ground(x, y + half))
            reach = LETTER_WIDTH * len(disc.speed) / 2
            if disc.speed and x - reach > written_to.get(y, -math.inf):
                parts.append(
                    svg.text(max(x, reach), y - half - (15 if disc.excited else 4), disc.speed, "halo")
                )
                written_to[y] = x + reach + 4
        return parts

    def _gears(self, axes: list[float], width: float) -> list[str]:
        parts, radius = [], min(self._pitch / 5, 4.5)
        for end, start in enumerate(self._starts, 1):
            disc, beside = self._discs[end], width / 2 + radius
            if disc.geared:
                parts.append(_gear(self._places[start] + beside * (start == end - 1), axes[end], radius))
            if disc.geared_after_spring:
                parts.append(_gear(self._places[end] - beside, axes[end], radius))
        return parts

    def _legend(self) -> tuple[list[str], float]:
        """And the height that it takes."""
        discs = self._discs
        entries: list[tuple[bool, Callable[[float, float], str], str]] = [
            (True, lambda x, y: _coupling(x, y, 10, 12), _("coupling")),
            (any(disc.excited for disc in discs), lambda x, y: _excitation(x, y + 5), _("excitation")),
            (any(disc.geared or disc.geared_after_spring for disc in discs), _gear, _("gear stage")),
            (any(disc.damped for disc in discs), lambda x, y: _ground(x, y - 5), _("damping to ground")),
        ]
        parts, x, y = [], LEFT + 5.0, 9.0
        for is_drawn, symbol, name in entries:
            if is_drawn:
                if x + 10 + LETTER_WIDTH * len(name) > svg.WIDTH:
                    x, y = LEFT + 5, y + 18
                parts += [symbol(x, y), svg.text(x + 10, y + 4, name, anchor="start")]
                x += 30 + LETTER_WIDTH * len(name)
        return parts, y + 9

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
            springs = "".join(f"M{points[start]} {points[end]}" for end, start in enumerate(self._starts, 1))
            parts += [
                svg.rect(left, zero - SWING, right - left, 2 * SWING, "band"),
                svg.path(f"M{LEFT} {zero}H{RIGHT}", "axis", 0.6),
                svg.path(springs, svg.series(0), 1.5),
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


def _ground(x: float, top: float) -> str:
    return svg.path(f"M{x:.1f} {top:.1f}v5m-5 0h10m-8 2.5h6m-4 2.5h2", "total")


def _gear(x: float, y: float, radius: float = 4.5) -> str:
    return svg.circle(x, y - 0.8 * radius, radius, "point") + svg.circle(
        x, y + 0.9 * radius, radius / 1.5, "point"
    )
