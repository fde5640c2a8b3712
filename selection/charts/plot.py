"""A pair of axes to draw curves on."""

import math
from collections.abc import Sequence

import numpy as np

from couplingsite.quantities.figures import Figures
from selection.charts import svg
from selection.engine.vibration.oscillator import Floats

Span = tuple[float, float]

HEIGHT = 250
LEFT, RIGHT, TOP, BOTTOM = 50, svg.WIDTH - 12, 24, HEIGHT - 36
LABEL_WIDTH, LABEL_HEIGHT = 20, 11


def even_ticks(low: float, high: float, most: int = 6) -> list[float]:
    """Round values within the span."""
    rough = (high - low) / most
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * each for each in (1, 2, 2.5, 5, 10) if power * each >= rough)
    return [step * index for index in range(math.ceil(low / step), math.floor(high / step) + 1)]


def decade_ticks(low: float, high: float) -> list[float]:
    first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
    steps = (1, 2, 5) if last - first <= 3 else (1,)
    ticks = [each * 10.0**power for power in range(first, last + 1) for each in steps]
    return [tick for tick in ticks if low <= tick <= high][:: 1 + (last - first) // 9]


class Plot:
    """Values are in the units that the axes name. What leaves the frame is cut off."""

    def __init__(
        self, figures: Figures, x: Span, y: Span, x_label: str, y_label: str, log_y: bool = False
    ) -> None:
        self.x, self.y, self.log_y = x, y, log_y
        self._inside: list[str] = []
        self._label_places: list[tuple[float, float]] = []
        self._over = [
            svg.text((LEFT + RIGHT) / 2, HEIGHT - 4, x_label),
            svg.text(4, 11, y_label, anchor="start"),
        ]
        grid = []
        for tick in even_ticks(*x):
            grid.append(f"M{self.at_x(tick):.1f} {TOP}V{BOTTOM}")
            self._over.append(svg.text(self.at_x(tick), BOTTOM + 14, figures.number(tick)))
        for tick in decade_ticks(*y) if log_y else even_ticks(*y):
            grid.append(f"M{LEFT} {self.at_y(tick):.1f}H{RIGHT}")
            self._over.append(svg.text(LEFT - 5, self.at_y(tick) + 4, figures.number(tick), anchor="end"))
        self._under = [svg.path("".join(grid), "grid")]
        self._over.append(svg.path(f"M{LEFT} {TOP}V{BOTTOM}H{RIGHT}", "axis"))

    def at_x(self, value: float) -> float:
        return LEFT + (value - self.x[0]) / (self.x[1] - self.x[0]) * (RIGHT - LEFT)

    def at_y(self, value: float) -> float:
        low, high = self.y
        share = math.log(value / low) / math.log(high / low) if self.log_y else (value - low) / (high - low)
        return BOTTOM - share * (BOTTOM - TOP)

    def curve(self, xs: Floats, ys: Floats, role: str, width: float = 1.2) -> None:
        low, high = self.y
        shares = (
            np.log(np.maximum(ys / low, 1e-30)) / math.log(high / low)
            if self.log_y
            else (ys - low) / (high - low)
        )
        points = np.empty(2 * len(xs))
        points[0::2] = LEFT + (xs - self.x[0]) * ((RIGHT - LEFT) / (self.x[1] - self.x[0]))
        points[1::2] = BOTTOM - np.clip(shares, -20, 20) * (BOTTOM - TOP)
        # Whole tenths of a pixel are written several times as fast as decimals.
        outline = " ".join(map(str, (points * 10).astype(np.int64).tolist()))
        self._inside.append(
            f'<path {svg.styled(role)} transform="scale(.1)" stroke-width="{10 * width:g}" '
            f'stroke-linejoin="round" d="M{outline}"/>'
        )

    def level(self, value: float, role: str, label: str = "", label_role: str = "label") -> None:
        y = self.at_y(value)
        self._inside.append(svg.path(f"M{LEFT} {y:.1f}H{RIGHT}", role, 1.4, "6 3"))
        if label:
            self._over.append(svg.text(RIGHT - 2, y - 4, label, label_role, "end"))

    def column(self, span: Span, role: str, label: str = "") -> None:
        left, right = map(self.at_x, span)
        width = max(right - left, 4)
        self._under.append(svg.rect((left + right - width) / 2, TOP, width, BOTTOM - TOP, role))
        if label:
            self._over.append(svg.text(RIGHT, 11, label, anchor="end"))
            self._over.append(svg.rect(RIGHT - 5.8 * len(label) - 16, 2, 11, 11, role))

    def row(self, span: Span, role: str) -> None:
        bottom, top = map(self.at_y, span)
        height = max(bottom - top, 2.5)
        self._inside.append(svg.rect(LEFT, (top + bottom - height) / 2, RIGHT - LEFT, height, role))

    def point(self, x: float, y: float, role: str = "point", radius: float = 3.5) -> None:
        self._over.append(svg.circle(self.at_x(x), self.at_y(y), radius, role))

    def label(self, x: float, y: float, content: str, role: str = "halo") -> None:
        """Just above the place, inside the frame; left out if it would cover another."""
        reach = 3.2 * len(content)
        left = min(max(self.at_x(x), LEFT + reach + 2), RIGHT - reach)
        top = min(max(self.at_y(y) - 6, TOP + 10), BOTTOM - 4)
        if all(
            abs(left - a) > reach + LABEL_WIDTH / 2 or abs(top - b) > LABEL_HEIGHT
            for a, b in self._label_places
        ):
            self._label_places.append((left, top))
            self._over.append(svg.text(left, top, content, role))

    def render(self, title: str, below: Sequence[str] = (), extra_height: float = 0) -> str:
        frame = f'x="{LEFT}" y="{TOP}" width="{RIGHT - LEFT}" height="{BOTTOM - TOP}"'
        cut = (
            f'<svg {frame} viewBox="{LEFT} {TOP} {RIGHT - LEFT} {BOTTOM - TOP}">{"".join(self._inside)}</svg>'
        )
        return svg.document(title, HEIGHT + extra_height, [*self._under, cut, *self._over, *below])

    def render_with_legend(self, title: str, entries: Sequence[tuple[str, str]]) -> str:
        """Each entry is a role and its name."""
        parts, x, y = [], 4.0, HEIGHT + 14.0
        for role, name in entries:
            width = 38 + 5.6 * len(name)
            if x + width > svg.WIDTH + 10:
                x, y = 4, y + 16
            parts += [svg.path(f"M{x:.0f} {y - 4}h16", role, 2), svg.text(x + 20, y, name, anchor="start")]
            x += width
        return self.render(title, parts, y + 5 - HEIGHT)
