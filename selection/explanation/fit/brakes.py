"""A brake's drum or disc, and its torque, in words."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.units import Quantity
from selection.engine.fit.variants import brake_inertia, brakes_for
from selection.engine.result import Check
from selection.engine.verdict.braking import largest_braking_torque
from selection.explanation.check_words import worded
from selection.explanation.equation_parts import Working, against
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.fit.names import brake_sizes


def _brake_warning(check: Check, subject: ExplainedCoupling) -> str:
    candidate, said = subject.candidate, []
    if (brake := candidate.assembly.brake) and brake.holding_only:
        said.append(_("Type %(name)s is for a holding brake, not for stopping.") % {"name": brake.name})
    if subject.duty.load.brake_torque_nm is None:
        said.append(_("Enter the braking torque: it can decide the size."))
        if most := largest_braking_torque(subject.duty, candidate.loading, candidate.assembly):
            step = 10 ** (math.floor(math.log10(most)) - 1)
            torque = subject.figures.torque(most // step * step)
            said.append(_("This coupling takes up to %(torque)s.") % {"torque": torque})
    return " ".join(said)


@worded(
    {"brake": gettext_lazy("Brake on the coupling")},
    remedy=gettext_lazy(
        "This size is not made with such a drum or disc. Take another, or send us an enquiry."
    ),
    warning=_brake_warning,
)
def _brake(check: Check, subject: ExplainedCoupling) -> Working:
    figures, assembly, working = subject.figures, subject.candidate.assembly, Working()
    if brake := assembly.brake:
        working.summary = f"{brake_sizes([brake], figures)}, {brake.name}"
        note = (
            _("It adds %(inertia)s on the load’s side, and has its own speed limit and bores.")
            if brake.part_inertia_kgm2
            else _("Its inertia is not published, so that of solid steel counts: %(inertia)s.")
        )
        working.notes.append(note % {"inertia": figures.of(brake_inertia(brake), Quantity.INERTIA, 3)})
    if brakes := brakes_for(subject.duty, assembly.coupling, subject.outcome.snapshot.catalogue):
        working.notes.append(_("This size is made with %(sizes)s.") % {"sizes": brake_sizes(brakes, figures)})
    return working


@worded(
    {"brake-torque": gettext_lazy("Braking torque")},
    remedy=gettext_lazy("Set the brake to a lower torque, or take a larger size."),
)
def _brake_torque(check: Check, subject: ExplainedCoupling) -> Working:
    coupling, brake = subject.candidate.coupling, subject.candidate.assembly.brake
    symbol = "T_Kmax" if check.limit == coupling.t_kmax_nm else "T_KN"
    if brake and brake.t_brake_max_nm:
        symbol = "T_Bmax"
    return Working([f"T_B = {against(check, symbol, subject.figures)}"])
