"""Vibratory torque over speed, and the Campbell diagram."""

import numpy as np
from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import Quantity
from selection.charts import svg
from selection.charts.plot import Plot, Span
from selection.engine.vibration.oscillator import Floats

Band = Span
NAMED_ORDERS = len(svg.SERIES)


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
) -> str:
    """`torques` has a row for each order; `worst` is a speed and its torque."""
    scale = figures.converted(1, Quantity.TORQUE)
    total = torques.sum(axis=0)
    # A resonance far below the operating range may be cut off, so that the range itself stays readable.
    needed = max(worst[1], permitted or 0)
    top = 1.15 * scale * max(needed, min(float(total.max()), 3 * needed), 1e-6)
    unit = f"{_('Torque')} ({figures.unit(Quantity.TORQUE)})"
    plot = _speed_plot(figures, float(speeds[-1]), operating, (0, top), unit)
    named = sorted(np.argsort(-torques.max(axis=1))[:NAMED_ORDERS].tolist())
    legend = [("total", _("sum"))]
    for index, order in enumerate(orders):
        if index in named:
            role = svg.series(named.index(index))
            legend.append((role, _("order %(order)s") % {"order": figures.number(order)}))
            plot.curve(speeds, torques[index] * scale, role)
        else:
            plot.curve(speeds[::2], torques[index, ::2] * scale, "axis", 0.4)
    if len(orders) > NAMED_ORDERS:
        legend.append(("axis", _("other orders")))
    plot.curve(speeds, total * scale, "total", 1.8)
    if permitted:
        plot.level(permitted * scale, "limit", _("permitted"), "limit-ink")
    plot.point(worst[0], worst[1] * scale)
    plot.label(worst[0], worst[1] * scale, figures.torque(worst[1]))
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
    speeds = top_speed * (np.geomspace(1e-3, 1, 40) if log_y else np.array([0.0, 1.0]))
    for order in orders:
        plot.curve(speeds, order * speeds / 60, "axis", 0.9)
        end = min(top_speed, 60 * top / order)
        plot.label(end, order * end / 60, f"{figures.number(order)}×")
    for order in orders:
        for low, high in modes:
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
