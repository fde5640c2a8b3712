"""The gap between the shafts in words: the hubs' overhang, and the spacer."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.units import Quantity
from selection.engine.duty import Side
from selection.engine.fit.spacers import made_to_order_for, spacers_for
from selection.engine.result import Check, Verdict
from selection.explanation.check_words import worded
from selection.explanation.equation_parts import Working
from selection.explanation.explained_coupling import ExplainedCoupling


def _overhang(check: Check, subject: ExplainedCoupling) -> dict[str, str]:
    lengths = {side.value: 0.0 for side in Side} | {"own": check.terms["own_gap"] or 0}
    lengths |= {mount.side.value: mount.overhang_mm for mount in subject.candidate.assembly.mounts}
    return {name: subject.figures.of(length, Quantity.LENGTH, 3) for name, length in lengths.items()}


def _gap_warning(check: Check, subject: ExplainedCoupling) -> str:
    if spacer := subject.candidate.assembly.spacer:
        text = _("A spacer of %(length)s is not a standard one. It is made to order.")
        return text % {"length": subject.figures.length(spacer.length_mm)}
    return _(
        "The shafts are further apart than the coupling’s gap of %(own)s. Let the hubs stand out beyond "
        "the shaft ends, by %(drive)s on the drive side and %(load)s on the load side."
    ) % _overhang(check, subject)


def _spacers_on_offer(subject: ExplainedCoupling) -> list[str]:
    figures, notes = subject.figures, []
    size = subject.duty, subject.candidate.coupling, subject.outcome.snapshot.catalogue
    if spacers := spacers_for(*size):
        lengths = "; ".join(dict.fromkeys(figures.length(each.length_mm) for each in spacers))
        notes.append(_("Spacers of this size: %(lengths)s.") % {"lengths": lengths})
    if least := min(filter(None, (each.length_min_mm for each in made_to_order_for(*size))), default=None):
        notes.append(
            _("Other lengths are made to order, from %(length)s.") % {"length": figures.length(least)}
        )
    return notes


@worded(
    {"gap": gettext_lazy("Gap between the shafts")},
    remedy=gettext_lazy(
        "This size does not bridge it. Take one with a spacer of this length, or ask us for one."
    ),
    warning=_gap_warning,
)
def _gap(check: Check, subject: ExplainedCoupling) -> Working:
    figures, assembly = subject.figures, subject.candidate.assembly
    wanted, own, room = (check.terms.get(name) for name in ("gap", "own_gap", "overhang"))
    working = Working(summary=figures.length(wanted) if wanted is not None else "")
    if (spacer := assembly.spacer) and check.verdict is not Verdict.FAIL:
        working.summary = f"{figures.length(spacer.length_mm)}, {spacer.name}"
        working.notes.append(_("The spacer type has its own ratings, which the checks use."))
    elif spacer or subject.duty.wanted.spacer:
        if check.verdict is Verdict.FAIL:
            working.notes.append(_("This size has no such drop-out spacer."))
    elif own is not None:
        working.notes.append(_("The coupling’s own gap is %(gap)s.") % {"gap": figures.length(own)})
        if check.verdict is Verdict.OPEN and any(mount.overhang_mm for mount in assembly.mounts):
            text = _("The hubs would stand out by %(drive)s on the drive side and %(load)s on the load side.")
            working.notes.append(text % _overhang(check, subject))
        elif room is not None and check.verdict is not Verdict.OPEN:
            text = _("The hubs can overhang by %(room)s in all.")
            working.notes.append(text % {"room": figures.of(room, Quantity.LENGTH, 3)})
    working.notes += _spacers_on_offer(subject)
    return working
