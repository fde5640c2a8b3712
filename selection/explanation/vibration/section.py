"""The section on torsional vibration: its cases, its charts, and each order's resonance."""

from django.utils.translation import gettext as _

from couplingsite.quantities.units import Quantity
from selection.engine.duty import Excitation
from selection.engine.vibration.distance import ONCE_AND_TWICE_A_TURN, SAFE_DISTANCE, Band
from selection.engine.vibration.oscillator import stiffness_tolerance
from selection.explanation.contents import Section, Table
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.vibration.cases import case_table
from selection.explanation.vibration.charts import campbell_figure
from selection.explanation.vibration.charts import torque_figure as torque_figure
from selection.explanation.vibration.resonance import is_troubled, resonance_sentence
from selection.forms.vibration import SIDES

MOST_RESONANCES = 12


def _position(subject: ExplainedCoupling, low: float, high: float) -> str:
    slowest, fastest = subject.duty.drive.lowest_speed, subject.duty.drive.highest_speed
    if high < slowest:
        return _("just below") if high * SAFE_DISTANCE > slowest else _("below, passed on the way up")
    if low > fastest:
        return _("just above") if low < fastest * SAFE_DISTANCE else _("above")
    return _("inside")


def _resonance_table(subject: ExplainedCoupling, orders: list[float], modes: list[Band]) -> Table:
    """Of too many, those in or nearest to the operating range, the lower modes first."""
    figures, slowest, fastest = (
        subject.figures,
        subject.duty.drive.lowest_speed,
        subject.duty.drive.highest_speed,
    )
    found = [
        (order, number, 60 * f_low / order, 60 * f_high / order)
        for number, (f_low, f_high) in enumerate(modes, 1)
        for order in orders
        if number == 1 or 60 * f_low / order < fastest * SAFE_DISTANCE
    ]
    nearest = sorted(found, key=lambda each: max(each[2] / fastest, slowest / each[3], 1))[:MOST_RESONANCES]
    rows = [
        [
            figures.number(order),
            *([str(number)] if len(modes) > 1 else []),
            figures.span(low, high, Quantity.SPEED),
            _position(subject, low, high),
        ]
        for order, number, low, high in sorted(nearest)
    ]
    head = [
        _("Harmonic order"),
        *([_("Mode")] if len(modes) > 1 else []),
        _("Resonance speed"),
        _("To the operating range"),
    ]
    title = _("Resonances")
    if len(nearest) < len(found):
        title = _("Resonances: the nearest %(shown)s of %(count)s") % {
            "shown": len(nearest),
            "count": len(found),
        }
    return Table(title=title, head=head, rows=rows)


def _tolerance(subject: ExplainedCoupling) -> str:
    duty, coupling = subject.duty, subject.candidate.coupling
    if duty.vibration.stiffness_tolerance is not None:
        sentence = _("The stiffness is varied by ±%(share)s, as entered.")
    elif coupling.element.stiffness_tolerance is not None:
        sentence = _("The stiffness is varied by ±%(share)s, as its maker publishes.")
    else:
        sentence = _("The stiffness is varied by an assumed ±%(share)s, for scatter and ageing.")
    return sentence % {"share": subject.figures.percent(stiffness_tolerance(duty, coupling))}


def _without_orders(subject: ExplainedCoupling, modes: list[Band]) -> str:
    if not modes:
        if subject.duty.can_vibrate:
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


def _acts(row: Excitation) -> str:
    if row.with_speed_squared:
        return _("Reciprocating mass, at the rated speed")
    return _("Each cylinder") if row.per_cylinder else str(SIDES[row.side])


def _estimates_table(subject: ExplainedCoupling) -> Table:
    figures, vibration = subject.figures, subject.duty.vibration
    rows = [
        [
            figures.number(each.order),
            figures.torque(each.amplitude_nm),
            "–" if each.phase_deg is None else figures.of(round(each.phase_deg), Quantity.ANGLE),
            str(SIDES[each.side]) if vibration.estimated and each in vibration.excitations else _acts(each),
        ]
        for each in (vibration.all_rows if vibration.estimated else vibration.estimates)
    ]
    head = [_("Harmonic order"), _("Amplitude"), _("Phase"), _("Comes from")]
    return Table(title=_("Estimated excitations"), head=head, rows=rows)


def vibration_section(subject: ExplainedCoupling) -> Section | None:
    duty, candidate, oscillator = subject.duty, subject.candidate, subject.candidate.oscillator
    if not (candidate.loading.periodic or duty.vibration.all_rows or duty.drive.inverter):
        return None
    vibration = subject.outcome.assessor.vibration
    orders, modes = vibration.orders, vibration.modes(oscillator) if oscillator else []
    section = Section(key="vibration", title=_("Torsional vibration"), paragraphs=[], figures=[], tables=[])
    if cases := case_table(subject):
        section["tables"].append(cases)
    if not (modes and orders):
        section["paragraphs"].append(_without_orders(subject, modes))
        if modes and duty.drive.inverter:
            section["figures"].append(campbell_figure(subject, list(ONCE_AND_TWICE_A_TURN), modes))
    else:
        if not is_troubled(candidate):
            section["paragraphs"].append(resonance_sentence(subject))
        section["figures"] += filter(None, [torque_figure(subject), campbell_figure(subject, orders, modes)])
        section["tables"].append(_resonance_table(subject, orders, modes))
    if modes:
        section["paragraphs"].append(_tolerance(subject))
    if duty.is_estimated and duty.vibration.all_rows:
        section["tables"].append(_estimates_table(subject))
    return section
