"""The section on torsional vibration: its charts, and each order's resonance."""

import numpy as np
from django.utils.translation import gettext as _

from couplingsite.quantities.units import Quantity
from selection.charts.vibration import Band, campbell_diagram, torque_chart
from selection.engine.vibration.checks import SAFE_DISTANCE
from selection.explanation.contents import Figure, Section, Table
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.vibration.resonance import is_troubled, resonance_sentence
from selection.forms.machines import VARIABLE_FREQUENCY
from selection.forms.vibration import SIDES

CHART_POINTS = 150
PAST_THE_RANGE = 1.2


def _position(subject: ExplainedCoupling, low: float, high: float) -> str:
    slowest, fastest = subject.duty.drive.lowest_speed, subject.duty.drive.highest_speed
    if high < slowest:
        return _("just below") if high * SAFE_DISTANCE > slowest else _("below, passed on the way up")
    if low > fastest:
        return _("just above") if low < fastest * SAFE_DISTANCE else _("above")
    return _("inside")


def _resonance_table(subject: ExplainedCoupling, orders: list[float], modes: list[Band]) -> Table:
    figures, reach = subject.figures, subject.duty.drive.highest_speed * SAFE_DISTANCE
    rows = []
    for order in orders:
        for number, (f_low, f_high) in enumerate(modes, 1):
            low, high = 60 * f_low / order, 60 * f_high / order
            if number == 1 or low < reach:
                cells = [figures.span(low, high, Quantity.SPEED), _position(subject, low, high)]
                rows.append([figures.number(order), *([str(number)] if len(modes) > 1 else []), *cells])
    head = [
        _("Harmonic order"),
        *([_("Mode")] if len(modes) > 1 else []),
        _("Resonance speed"),
        _("To the operating range"),
    ]
    return Table(title=_("Resonances"), head=head, rows=rows)


def torque_figure(subject: ExplainedCoupling) -> Figure | None:
    model, oscillator = subject.outcome.assessor.vibration.model, subject.candidate.oscillator
    check, figures, drive = subject.candidate.check("vibratory-torque"), subject.figures, subject.duty.drive
    if oscillator is None or check is None or check.demand is None:
        return None
    worst_speed, stiffness = check.terms.get("n"), check.terms.get("c")
    if worst_speed is None or stiffness is None:
        return None
    top = PAST_THE_RANGE * drive.highest_speed
    resonances = 60 * np.divide.outer(model.natural_frequencies(oscillator, stiffness), model.orders).ravel()
    even = np.linspace(top / CHART_POINTS / 10, top, CHART_POINTS)
    speeds = np.sort(np.concatenate([even, resonances[resonances < top][:CHART_POINTS], [worst_speed]]))
    torques = model.order_torques(oscillator, stiffness, speeds) * subject.candidate.loading.s_t.least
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
    title = subject.marked(_("Vibratory torque over speed"))
    operating, worst = (drive.lowest_speed, drive.highest_speed), (worst_speed, check.demand)
    svg = torque_chart(figures, title, model.orders.tolist(), speeds, torques, operating, worst, check.limit)
    return Figure(title=title, svg=svg, description=description)


def _campbell_figure(subject: ExplainedCoupling, orders: list[float], modes: list[Band]) -> Figure:
    figures, drive, title = subject.figures, subject.duty.drive, subject.marked(_("Campbell diagram"))
    operating = drive.lowest_speed, drive.highest_speed
    description = _(
        "An order resonates where its line crosses a natural frequency. "
        "Over the stiffness band the lowest is %(band)s."
    ) % {"band": figures.span(*modes[0], Quantity.FREQUENCY)}
    svg = campbell_diagram(figures, title, orders, modes, operating, PAST_THE_RANGE * drive.highest_speed)
    return Figure(title=title, svg=svg, description=description)


def _without_orders(subject: ExplainedCoupling, modes: list[Band]) -> str:
    if not modes:
        if subject.duty.knows_inertias:
            return _("The natural frequency needs the coupling’s stiffness, which is not published.")
        return _("Enter both inertias to see the natural frequency.")
    figures = subject.figures
    return _(
        "From the lowest load to full load the natural frequency is %(band)s. "
        "A torque that pulses once a turn meets it at %(speed)s, one that pulses twice at half that speed."
    ) % {
        "band": figures.span(*modes[0], Quantity.FREQUENCY),
        "speed": figures.span(60 * modes[0][0], 60 * modes[0][1], Quantity.SPEED),
    }


def vibration_section(subject: ExplainedCoupling) -> Section | None:
    duty, candidate, oscillator = subject.duty, subject.candidate, subject.candidate.oscillator
    varies = subject.outcome.inputs.value("drive_kind") == VARIABLE_FREQUENCY
    if not (candidate.loading.periodic or duty.vibration.excitations or varies):
        return None
    section = Section(key="vibration", title=_("Torsional vibration"), paragraphs=[], figures=[], tables=[])
    assessor = subject.outcome.assessor
    model, orders, modes = assessor.vibration.model, assessor.vibration.orders, []
    if oscillator:
        modes = list(zip(*(model.natural_frequencies(oscillator, c) for c in oscillator.band), strict=True))
    if not (oscillator and orders):
        section["paragraphs"].append(_without_orders(subject, modes))
        return section
    if not is_troubled(candidate):
        section["paragraphs"].append(resonance_sentence(subject))
    if chart := torque_figure(subject):
        section["figures"].append(chart)
    section["figures"].append(_campbell_figure(subject, orders, modes))
    section["tables"].append(_resonance_table(subject, orders, modes))
    if duty.is_estimated:
        section["tables"].append(_estimates_table(subject))
    return section


def _estimates_table(subject: ExplainedCoupling) -> Table:
    figures, inputs = subject.figures, subject.outcome.inputs
    rows = [
        [figures.number(each.order), figures.torque(each.amplitude_nm), str(SIDES[each.side])]
        for each in subject.duty.vibration.excitations
        if each.side in inputs.estimates or inputs.value("estimated")
    ]
    return Table(
        title=_("Estimated excitations"), head=[_("Harmonic order"), _("Amplitude"), _("Side")], rows=rows
    )
