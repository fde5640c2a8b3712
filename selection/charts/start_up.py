"""Torques and speed of a start over time."""

import numpy as np
from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import Quantity
from selection.charts import svg
from selection.charts.plot import LEFT, RIGHT, Plot
from selection.engine.start_up.simulation import Run
from selection.engine.vibration.oscillator import Floats

COLUMNS = 2 * (RIGHT - LEFT)


def thinned(times: Floats, values: Floats, end_s: float) -> tuple[Floats, Floats]:
    """The lowest and highest sample of each half pixel up to `end_s`, so that no peak is lost."""
    column = (times[times <= end_s] * (COLUMNS / end_s)).astype(int)
    by_value = np.lexsort((values[: len(column)], column))
    firsts = np.flatnonzero(np.diff(column, prepend=-1))
    kept = np.unique([by_value[firsts], by_value[np.roll(firsts, -1) - 1]])
    return times[kept], values[kept]


def torque_chart(figures: Figures, title: str, run: Run, end_s: float, permitted_nm: float | None) -> str:
    scale = figures.converted(1, Quantity.TORQUE)
    times, coupling = thinned(run.time_s, run.coupling_nm * scale, end_s)
    air_gap_times, air_gap = thinned(run.time_s, run.air_gap_nm * scale, end_s)
    both = np.append(coupling, air_gap)
    # A limit far above the curves would flatten them.
    limit = permitted_nm * scale if permitted_nm and permitted_nm * scale < 3 * np.abs(both).max() else 0
    low, high = min(both.min(), 0), max(both.max(), limit, 1e-6)
    margin = 0.08 * (high - low)
    unit = f"{_('Torque')} ({figures.unit(Quantity.TORQUE)})"
    plot = Plot(figures, (0, end_s), (low - margin, high + margin), _("Time (s)"), unit)
    plot.curve(times, coupling, svg.series(0), 1.1)
    plot.curve(air_gap_times, air_gap, svg.series(1), 0.9)
    if limit:
        plot.level(limit, "limit")
        plot.level(-limit, "limit")
    highest = np.abs(coupling).argmax()
    plot.point(times[highest], coupling[highest])
    legend = [(svg.series(0), _("coupling")), (svg.series(1), _("air gap"))]
    return plot.render_with_legend(title, [*legend, ("limit", _("permitted"))] if limit else legend)


def speed_chart(figures: Figures, title: str, run: Run, end_s: float, target_rpm: float) -> str:
    times, speeds = thinned(run.time_s, run.speed_rpm, end_s)
    span = min(speeds.min(), 0), 1.1 * max(speeds.max(), target_rpm)
    plot = Plot(figures, (0, end_s), span, _("Time (s)"), f"{_('Speed')} ({figures.unit(Quantity.SPEED)})")
    plot.level(target_rpm, "axis")
    plot.curve(times, speeds, svg.series(0), 1.6)
    if run.run_up_s is not None:
        plot.point(run.run_up_s, target_rpm)
    return plot.render_with_legend(
        title, [(svg.series(0), _("Speed")), ("axis", _("95 %% of the rated speed") % ())]
    )
