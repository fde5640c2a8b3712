"""The equations of the checks of the fit, with their numbers put in."""

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Units
from couplingsite.quantities.units import Quantity
from selection.engine.fit.keyway import is_overloaded
from selection.engine.result import Check, Verdict
from selection.explanation.equation_parts import Working, against, amount, numbers_of, side_of, within
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.fit.keys import what_would_hold
from selection.forms.machines import CONNECTIONS, flywheel_name

TORQUE, LENGTH = Quantity.TORQUE, Quantity.LENGTH


def _speed(check: Check, subject: ExplainedCoupling) -> Working:
    return Working([f"n = {against(check, 'n_max', subject.figures)}"])


def _bore(check: Check, subject: ExplainedCoupling) -> Working:
    working = within(check, "d", LENGTH, subject.figures)
    if check.verdict is Verdict.FAIL:
        has_hubs = "d_max" in check.terms
        working.notes.append(
            _("No hub of this size takes this shaft.")
            if has_hubs
            else _("This size has no hub of a permitted material.")
        )
    return working


def _flange(check: Check, subject: ExplainedCoupling) -> Working:
    offered = ", ".join(flywheel_name(flange.name) for flange in subject.candidate.coupling.flanges)
    notes = [_("Flanges of this size: %(flanges)s.") % {"flanges": offered}] if offered else []
    return Working(notes=notes, summary=flywheel_name(subject.duty.drive.flywheel or ""))


def _connection(check: Check, subject: ExplainedCoupling) -> Working:
    return Working(summary=str(CONNECTIONS[subject.candidate.coupling.range.connection]))


def _key(check: Check, subject: ExplainedCoupling) -> Working:
    terms, figures = numbers_of(check), subject.figures
    d, h, t1, length = (figures.bare(terms[name], LENGTH) for name in ("d", "h", "t1", "l"))
    constant = "2000" if figures.units is Units.SI else "2"
    formula = f"{constant} · T / (d · (h − t_1) · l · z)"
    torque, z = figures.bare(terms["t"], TORQUE), figures.number(terms["z"])
    numbers = f"{constant} · {torque} / ({d} · ({h} − {t1}) · {length} · {z})"
    working = Working([f"p = {formula} = {numbers} = {against(check, 'p_max', figures)}"])
    if yield_strength := terms["r_e"]:
        working.equations.append(
            f"p_max = {figures.number(0.9)} · R_e, R_e = {amount(check, yield_strength, figures)}"
        )
    if is_overloaded(check):
        working.notes.append(what_would_hold(check, subject))
    if older := terms["older_limit"]:
        working.notes.append(
            _("The older catalogue permits only %(limit)s.") % {"limit": amount(check, older, figures)}
        )
    if subject.duty.machine(side_of(check)).inch_shaft:
        working.notes.append(
            _("An approximation: the inch keyway is calculated as the DIN key of this diameter.")
        )
    return working


def _misalignment(check: Check, subject: ExplainedCoupling) -> Working:
    terms, figures = check.terms, subject.figures

    def share(name: str, quantity: Quantity) -> str:
        limit = terms.get(f"{name}_limit")
        permitted = "?" if limit is None else figures.of(limit, quantity)
        return f"{figures.of(terms.get(name) or 0, quantity)} / {permitted}"

    shares = f"max({share('radial', LENGTH)} + {share('angular', Quantity.ANGLE)}; {share('axial', LENGTH)})"
    result = "" if check.demand is None else f" = {against(check, '', figures)}"
    note = _("Radial and angular misalignment share one limit. These limits hold up to %(speed)s.")
    return Working([shares + result], [note % {"speed": figures.speed(numbers_of(check)["n"])}])


WORKINGS = {
    "connection": _connection,
    "speed": _speed,
    "flange": _flange,
    "bore-drive": _bore,
    "bore-load": _bore,
    "key-drive": _key,
    "key-load": _key,
    "misalignment": _misalignment,
}
