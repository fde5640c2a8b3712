"""The figures of the section on torsional vibration."""

import numpy as np
from django.utils.translation import gettext as _

from couplingsite.quantities.units import Quantity
from selection.charts.vibration import Band, campbell_diagram, torque_chart
from selection.engine.vibration.oscillator import Floats, Oscillator, VibrationModel
from selection.explanation.contents import Figure
from selection.explanation.explained_coupling import ExplainedCoupling

CHART_POINTS = 100
SHOWN_PEAKS = 16
FLANKS = np.array([0.94, 0.98, 1, 1.02, 1.06])
PAST_THE_RANGE = 1.2


def _sweep(
    model: VibrationModel, coupling: Oscillator, stiffness: float, top: float, worst_speed: float
) -> tuple[Floats, Floats]:
    """Speeds that hold the top of every large peak, and each order's torque at them."""
    hz, heights = model.peaks(coupling, stiffness, model.orders[-1] * top / 60)
    resonant = 60 * hz / model.orders[:, None]
    largest = np.argsort(-heights[resonant < top])[:SHOWN_PEAKS]
    around = np.outer(resonant[resonant < top][largest], FLANKS).ravel()
    even = np.linspace(top / CHART_POINTS / 10, top, CHART_POINTS)
    speeds = np.sort(np.concatenate([even, around[around < top], [worst_speed]]))
    return speeds, model.order_torques(coupling, stiffness, speeds)


def torque_figure(subject: ExplainedCoupling) -> Figure | None:
    vibration, candidate = subject.outcome.assessor.vibration, subject.candidate
    model, oscillator = vibration.model_under(candidate.loading), candidate.oscillator
    check, figures, drive = candidate.check("vibratory-torque"), subject.figures, subject.duty.drive
    if model is None or oscillator is None or check is None or check.demand is None:
        return None
    worst_speed, stiffness = check.terms.get("n"), check.terms.get("c")
    if worst_speed is None or stiffness is None:
        return None
    top, s_t = PAST_THE_RANGE * drive.highest_speed, candidate.loading.s_t.least
    speeds, torques = _sweep(model, oscillator, stiffness, top, worst_speed)
    misfire, response = None, candidate.response
    if response and response.misfire and vibration.misfiring:
        out = response.misfire.torque
        at, by_order = _sweep(vibration.misfiring, oscillator, out.stiffness, top, out.speed_rpm)
        misfire = at, by_order.sum(axis=0) * s_t
    values = {
        "torque": figures.torque(check.demand),
        "speed": figures.speed(worst_speed),
        "limit": figures.torque(check.limit) if check.limit else _("not published"),
    }
    description = (
        _(
            "Each order and their sum, with S_t, at the worst stiffness. "
            "In the operating range the sum reaches %(torque)s at %(speed)s. Permitted: %(limit)s."
        )
        % values
    )
    title, orders = subject.marked(_("Vibratory torque over speed")), model.orders.tolist()
    operating, worst = (drive.lowest_speed, drive.highest_speed), (worst_speed, check.demand)
    svg = torque_chart(figures, title, orders, speeds, torques * s_t, operating, worst, check.limit, misfire)
    return Figure(title=title, svg=svg, description=description)


def campbell_figure(subject: ExplainedCoupling, orders: list[float], modes: list[Band]) -> Figure:
    figures, drive, title = subject.figures, subject.duty.drive, subject.marked(_("Campbell diagram"))
    operating = drive.lowest_speed, drive.highest_speed
    description = _(
        "An order resonates where its line crosses a natural frequency. "
        "Over the stiffness band the lowest is %(band)s."
    ) % {"band": figures.span(*modes[0], Quantity.FREQUENCY)}
    svg = campbell_diagram(figures, title, orders, modes, operating, PAST_THE_RANGE * drive.highest_speed)
    return Figure(title=title, svg=svg, description=description)
