"""The table of load cases, and what follows for a generator and for an unknown inertia."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.units import Quantity
from selection.engine.duty import Side
from selection.engine.verdict.limits import peak_limit
from selection.engine.verdict.load_cases import Case, LoadCase, excitation_margin, load_cases
from selection.engine.vibration.inertia_range import inertia_range
from selection.explanation.assumptions import figure_in_field
from selection.explanation.check_wording import VERDICTS
from selection.explanation.contents import Table
from selection.explanation.equation_parts import amount
from selection.explanation.explained_coupling import ExplainedCoupling

CASES = {
    Case.NORMAL: gettext_lazy("Normal running"),
    Case.IDLE: gettext_lazy("Idle"),
    Case.MISFIRE: gettext_lazy("Misfire"),
    Case.PASSAGE: gettext_lazy("Passing through resonance"),
    Case.SHORT_CIRCUIT: gettext_lazy("Short circuit"),
}
LACKING = {
    Case.IDLE: gettext_lazy("needs the idle speed"),
    Case.MISFIRE: gettext_lazy("needs the cylinders"),
    Case.SHORT_CIRCUIT: gettext_lazy("needs the reactance"),
}
NONE = "–"


def _row(case: LoadCase, subject: ExplainedCoupling) -> list[str]:
    figures, check, name = subject.figures, case.check, str(CASES[case.case])
    if check is None:
        return [name, NONE, NONE, NONE, NONE, str(LACKING[case.case])]
    demand, limit = (
        NONE if value is None else amount(check, value, figures) for value in (check.demand, check.limit)
    )
    speed, share = case.speed_rpm, check.least_utilisation
    used = NONE if share is None else ("≥ " if check.gaps else "") + figures.percent(share)
    return [
        name,
        NONE if speed is None else figures.speed(speed),
        demand,
        limit,
        used,
        str(VERDICTS[check.verdict]),
    ]


def case_table(subject: ExplainedCoupling) -> Table | None:
    rows = [_row(case, subject) for case in load_cases(subject.outcome.assessor, subject.candidate)]
    head = [_("Case"), _("Worst speed"), _("Required"), _("Permitted"), _("Utilisation"), _("Verdict")]
    return Table(title=subject.marked(_("Load cases")), head=head, rows=rows) if rows else None


def short_circuit_sentence(subject: ExplainedCoupling) -> str:
    largest = peak_limit(subject.outcome.assessor, subject.candidate, Side.LOAD).holds_up_to
    ask = _(
        "A short circuit is not checked: enter the generator’s kVA and reactance X″_d from its data sheet."
    )
    if not (largest and subject.duty.knows_inertias):
        return ask
    figures, rated = subject.figures, subject.duty.drive.rated_torque
    values = {
        "torque": figure_in_field("load_peak_torque_nm", largest, figures, math.floor),
        "ratio": figures.number(math.floor(10 * largest / rated) / 10),
    }
    return (
        f"{ask} "
        + _("This coupling takes up to %(torque)s, which is %(ratio)s times the rated torque.") % values
    )


def margin_sentence(subject: ExplainedCoupling) -> str:
    if (margin := excitation_margin(subject.candidate)) is None:
        return ""
    factor = subject.figures.number(
        math.floor(100 * margin) / 100 if margin < 2 else math.floor(10 * margin) / 10
    )
    if margin < 1:
        return _("The vibration checks hold only with up to %(factor)s times the estimated harmonics.") % {
            "factor": factor
        }
    return _("The vibration checks hold with up to %(factor)s times the estimated harmonics.") % {
        "factor": factor
    }


def inertia_sentence(subject: ExplainedCoupling) -> str:
    candidate = subject.candidate
    found = inertia_range(subject.outcome.assessor.vibration, candidate.loading, candidate.assembly)
    if found is None:
        return ""
    inertia = _("the drive’s inertia") if found.side is Side.DRIVE else _("the load’s inertia")
    spans = [subject.figures.span(*span, Quantity.INERTIA, 2) for span in found.spans or [found.tried]]
    if found.spans:
        sentence = _("With this coupling the vibration checks hold if %(inertia)s lies within %(spans)s.")
    else:
        sentence = _(
            "With this coupling the vibration checks fail wherever %(inertia)s lies within %(spans)s."
        )
    return sentence % {"inertia": inertia, "spans": f" {_('or')} ".join(spans)}
