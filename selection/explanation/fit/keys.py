"""An overloaded key in words."""

from django.utils.translation import gettext as _

from selection.engine.fit.keyway import is_overloaded, what_holds
from selection.engine.result import Check, holds
from selection.explanation.equation_parts import numbers_of, side_of
from selection.explanation.explained_coupling import ExplainedCoupling


def what_would_hold(check: Check, subject: ExplainedCoupling) -> str:
    figures, mount = subject.figures, subject.candidate.assembly.mount(side_of(check))
    found = what_holds(check, mount, subject.outcome.snapshot.catalogue.keys)
    ways = [_("two keys")] if found.two_keys else []
    if found.shaft_mm:
        ways.append(_("a shaft of %(diameter)s") % {"diameter": figures.length(found.shaft_mm)})
    ways.append(_("a largest torque of %(torque)s") % {"torque": figures.torque(found.torque_nm)})
    return _("What would hold: %(ways)s.") % {"ways": _(", or ").join(ways)}


def key_warning(check: Check, subject: ExplainedCoupling) -> str:
    """For a check of an overloaded key, whether it warns or is open. The advice speaks of a tight fit."""
    if not is_overloaded(check):
        return ""
    text = (
        _("%(check)s: %(share)s of the permitted pressure at the peak torque.")
        if holds(subject.duty.running_torque, numbers_of(check)["t_carried"])
        else _("%(check)s: %(share)s of the permitted pressure, and the rated torque alone overloads it.")
    )
    values = {
        "check": subject.title_of(check),
        "share": subject.figures.percent(check.least_utilisation or 0),
    }
    return f"{text % values} {what_would_hold(check, subject)}"
