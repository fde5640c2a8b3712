"""A result in words, figures and drawings: what the page, the report and a saved selection all show."""

from typing import Any, cast

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from selection.engine.result import Status, Verdict
from selection.engine.verdict.candidate import Basis
from selection.engine.verdict.shared_reserve import shared_limits
from selection.explanation import remarks
from selection.explanation.alternatives import why_recommended
from selection.explanation.assumptions import assumed_lines, headline, whatever_inertia
from selection.explanation.check_wording import STATUSES
from selection.explanation.checks import check_lines, status_badge
from selection.explanation.contents import Explanation
from selection.explanation.doubts import with_doubts
from selection.explanation.drawing import drawing
from selection.explanation.explained_coupling import ExplainedCoupling, origin, page_url
from selection.explanation.fitting import fitting_section
from selection.explanation.inputs import input_groups
from selection.explanation.mends import address_checking, mend_offers
from selection.explanation.order import as_lines, in_one_line, order_parts
from selection.explanation.torques_and_factors import basis_lines, factor_lines, sources
from selection.explanation.verdicts import coupling_verdict, joint_verdict
from selection.explanation.vibration.request import request_text
from selection.explanation.vibration.section import vibration_section
from selection.explanation.vibration.train import drive_train_section
from selection.forms import Inputs
from selection.forms.couplings import coupling_name
from selection.rows.snapshot import Snapshot
from selection.sizing import Outcome, Role

ROLES = {
    Role.RECOMMENDED: gettext_lazy("Recommended"),
    Role.ALTERNATIVE: gettext_lazy("Alternative"),
    Role.CHECKED: gettext_lazy("Checked coupling"),
    Role.NEAREST_MISS: gettext_lazy("No coupling fits. The nearest miss:"),
}


def _lead(subject: ExplainedCoupling) -> str:
    status = subject.candidate.status
    if status is not subject.candidate.coupling_status:
        return _("The size is right. Before you order, settle how its hubs are held on the shafts.")
    if status is Status.SUITABLE:
        if subject.candidate.with_verdict(Verdict.WARN):
            return _("It holds as far as your inputs allow checking, but mind the warnings.")
        if subject.candidate.basis is Basis.TYPICAL:
            return _("It passes every check with your inputs and the typical values below.")
        return _("It passes every check that your inputs allow.")
    if status is Status.UNSUITABLE:
        return _("Do not use it for this duty.")
    if subject.outcome.role is Role.CHECKED:
        return _("Nothing rules it out so far.")
    return _("This is the smallest size that nothing rules out so far. It may grow once the rest is known.")


def blank_explanation(inputs: Inputs, snapshot: Snapshot) -> Explanation:
    return Explanation(
        language=inputs.figures.language,
        units=inputs.figures.units.value,
        revision=snapshot.revision.number,
        query=inputs.query,
        role="",
        role_label="",
        title="",
        url="",
        status="",
        status_label="",
        lead="",
        warnings=[],
        open_points=[],
        remedies=[],
        assumption="",
        designation="",
        order=[],
        drawing=None,
        checks=[],
        smaller=None,
        basis=[],
        factors=[],
        sections=[],
        not_checked=[],
        inputs=[],
        sources=[],
        notes=[],
    )


def _without_coupling(outcome: Outcome) -> Explanation:
    return blank_explanation(outcome.inputs, outcome.snapshot) | {
        "role": outcome.role.value,
        "title": _("No coupling fits"),
        "status": Status.UNSUITABLE.value,
        "status_label": str(STATUSES[Status.UNSUITABLE]),
        "lead": _("No range has this connection together with everything that you ask of it. Drop a wish."),
    }


def _working(subject: ExplainedCoupling) -> dict[str, Any]:
    cited = sources(subject)
    return {
        "origin": origin(subject.candidate),
        "why_recommended": why_recommended(subject.outcome),
        "basis": basis_lines(subject),
        "factors": factor_lines(subject, cited),
        "sources": cited,
    }


def explain(
    outcome: Outcome, with_inputs: bool = True, *, with_fitting: bool = False, with_working: bool = True
) -> Explanation:
    """In the active language and the inputs' units.

    The live page has the inputs beside it, and asks for the fitting and the working once they are unfolded.
    """
    explanation, candidate = _without_coupling(outcome), outcome.shown
    if with_inputs:
        explanation["inputs"] = input_groups(outcome.inputs, outcome.snapshot)
    if off_offer := outcome.inputs.off_offer:
        unused = _("Not on offer here, so this wish was not used: %(names)s.")
        explanation["warnings"] = [unused % {"names": ", ".join(off_offer)}]
    if candidate is None:
        return with_doubts(explanation, outcome.inputs.doubts)
    subject, coupling = (
        ExplainedCoupling(outcome, outcome.duty, candidate, outcome.inputs.figures),
        candidate.coupling,
    )
    is_orderable = coupling.data_sheet is None and outcome.role is not Role.NEAREST_MISS
    parts = order_parts(subject) if is_orderable else []
    fitting = fitting_section(subject) if (with_inputs or with_fitting) and is_orderable else None
    open_points = remarks.open_points_with_fields(subject)
    limits = shared_limits(outcome.assessor, candidate)
    (label, tone), (whatever, stronger) = status_badge(candidate), whatever_inertia(subject, limits)
    explanation |= {
        "role_label": str(ROLES[outcome.role]) if coupling.size else _("Checked data sheet"),
        "title": coupling_name(coupling),
        "url": page_url("range", coupling.range.key),
        "status": candidate.status.value,
        "status_label": label,
        "needs_a_look": tone != candidate.status,
        "headline": headline(subject),
        "coupling_verdict": coupling_verdict(candidate),
        "joint_verdict": joint_verdict(candidate),
        "assumed": assumed_lines(subject, limits),
        "whatever_inertia": whatever,
        "whatever_inertia_url": address_checking(outcome.inputs, stronger) if stronger else "",
        "mends": list(mend_offers(subject)),
        "lead": _lead(subject),
        "warnings": explanation["warnings"] + remarks.warnings(subject),
        "open_points": list(open_points),
        "open_fields": list(open_points.values()),
        "request": request_text(candidate, subject.figures),
        "remedies": remarks.remedies(subject),
        "assumption": remarks.deciding_assumption(subject),
        "designation": in_one_line(parts),
        "order": as_lines(parts),
        "drawing": drawing(subject) if is_orderable else None,
        "checks": check_lines(subject),
        "smaller": remarks.why_not_smaller(subject),
        "sections": [
            section
            for section in (vibration_section(subject), drive_train_section(subject), fitting)
            if section
        ],
        "not_checked": remarks.unchecked(subject),
        "notes": [_("The shafts, the keys and the shaft-hub connection are the customer’s to verify.")],
    }
    if with_working:
        explanation.update(cast(Explanation, _working(subject)))
    return with_doubts(explanation, outcome.inputs.doubts)
