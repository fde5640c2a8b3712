"""Vibratory torque over speed, and the Campbell diagram."""

import numpy as np
from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import Quantity
from selection.charts import svg
from selection.charts.plot import Plot, Span
from selection.engine.vibration.oscillator import Floats

Band = Span
NAMED_ORDERS, DRAWN_ORDERS = len(svg.SERIES), 12
LINEAR_UP_TO = 4
MOST_CROSSINGS = 120


def _speed_plot(
    figures: Figures, top_speed: float, operating: Span, y: Span, unit: str, log_y: bool = False
) -> Plot:
    plot = Plot(figures, (0, top_speed), y, f"{_('Speed')} ({figures.unit(Quantity.SPEED)})", unit, log_y)
    plot.column(operating, "range", _("operating range"))
    return plot


def torque_chart(
    figures: Figures,
    title: str,
    orders: list[float],
    speeds: Floats,
    torques: Floats,
    operating: Span,
    worst: tuple[float, float],
    permitted: float | None,
    misfire: tuple[Floats, Floats] | None = None,
) -> str:
    """`torques` has a row for each order; `worst` is a speed and its torque, `misfire` a curve."""
    scale = figures.converted(1, Quantity.TORQUE)
    total = torques.sum(axis=0)
    needed = max(worst[1], permitted or 0, 1e-6)
    highest = max(needed, float(total.max()), float(misfire[1].max()) if misfire else 0)
    # Beside a high peak far below the operating range, only a logarithmic axis keeps that range readable.
    log_y = highest > LINEAR_UP_TO * needed
    lowest = max(min(worst[1], permitted or needed) / 4, needed / 100)
    y = (
        (scale * lowest, scale * highest * (highest / lowest) ** 0.12)
        if log_y
        else (0, 1.15 * scale * highest)
    )
    unit = f"{_('Torque')} ({figures.unit(Quantity.TORQUE)})"
    plot = _speed_plot(figures, float(speeds[-1]), operating, y, unit, log_y)
    heights, legend = torques.max(axis=1), [("total", _("sum"))]
    drawn = [
        index for index in np.argsort(-heights)[:DRAWN_ORDERS].tolist() if scale * heights[index] >= y[0]
    ]
    first_colour = 1 if misfire else 0
    named, others = drawn[: NAMED_ORDERS - first_colour], drawn[NAMED_ORDERS - first_colour :]
    for index in others:
        plot.curve(speeds, torques[index] * scale, "axis", 0.4)
    if misfire:
        legend.append((svg.series(0), _("sum with a misfire")))
        plot.curve(misfire[0], misfire[1] * scale, svg.series(0), 1.8)
    for colour, index in enumerate(sorted(named), first_colour):
        legend.append((svg.series(colour), _("order %(order)s") % {"order": figures.number(orders[index])}))
        plot.curve(speeds, torques[index] * scale, svg.series(colour))
    if others:
        legend.append(("axis", _("other orders")))
    plot.curve(speeds, total * scale, "total", 1.8)
    if permitted:
        plot.level(permitted * scale, "limit", _("permitted"), "limit-ink")
    peak = float(speeds[total.argmax()]), float(total.max())
    for speed, torque in [worst, peak] if peak[1] > 1.2 * worst[1] else [worst]:
        plot.point(speed, max(torque * scale, y[0]))
        plot.label(speed, max(torque * scale, y[0]), figures.torque(torque))
    return plot.render_with_legend(title, legend)


def campbell_diagram(
    figures: Figures, title: str, orders: list[float], modes: list[Band], operating: Span, top_speed: float
) -> str:
    """With several modes the frequency axis is logarithmic, so that all of them show."""
    log_y = len(modes) > 1
    top = (2 if log_y else 1.7) * modes[-1][1]
    if not log_y:
        top = max(top, min(orders[0] * top_speed / 60, 3 * top))
    bottom = min(modes[0][0] / 3, orders[0] * top_speed / 180) if log_y else 0
    plot = _speed_plot(figures, top_speed, operating, (bottom, top), f"{_('Frequency')} (Hz)", log_y)
    for band in modes:
        plot.row(band, "band")
    speeds = top_speed * (np.geomspace(1e-3, 1, 28) if log_y else np.array([0.0, 1.0]))
    for order in orders:
        plot.curve(speeds, order * speeds / 60, "axis", 0.9)
        end = min(top_speed, 60 * top / order)
        plot.label(end, order * end / 60, f"{figures.number(order)}×")
    for low, high in modes[: max(MOST_CROSSINGS // len(orders), 1)]:
        for order in orders:
            first, last = 60 * low / order, 60 * high / order
            if first < top_speed:
                is_inside = first <= operating[1] and last >= operating[0]
                speed = min(max((first + last) / 2, operating[0] if is_inside else 0), last)
                speed = min(speed, operating[1] if is_inside else top_speed)
                plot.point(speed, order * speed / 60, "limit-ink" if is_inside else "point", 3)
    swatches = [
        svg.rect(4, 256, 16, 9, "band"),
        svg.text(24, 264, _("natural frequency"), anchor="start"),
        svg.circle(140, 260, 3, "limit-ink"),
        svg.text(148, 264, _("resonance in the operating range"), anchor="start"),
    ]
    return plot.render(title, swatches, 19)
