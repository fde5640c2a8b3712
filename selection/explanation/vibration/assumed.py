"""The values that the vibration calculation takes for granted."""

from django.utils.translation import gettext as _

from selection.engine.verdict.load_cases import is_computed
from selection.engine.vibration.oscillator import USUAL_TOLERANCE
from selection.engine.vibration.shafting import CRANKSHAFT_DAMPING, springs_of_assumed_damping
from selection.explanation.contents import Assumed
from selection.explanation.explained_coupling import ExplainedCoupling


def assumed_for_vibration(subject: ExplainedCoupling) -> list[Assumed]:
    duty, candidate, figures = subject.duty, subject.candidate, subject.figures
    if not is_computed(candidate):
        return []
    found = []
    if duty.vibration.stiffness_tolerance is None and candidate.coupling.element.stiffness_tolerance is None:
        label, share = _("the scatter of the stiffness"), f"±{figures.percent(USUAL_TOLERANCE)}"
        found.append(Assumed(label=label, typical=share, limit="", field="stiffness_tolerance_percent"))
    if springs := springs_of_assumed_damping(duty):
        label, name = _("the crankshaft’s damping"), f"drive_mass_{springs[0] + 1}_relative_damping"
        found.append(
            Assumed(label=label, typical=f"ψ = {figures.number(CRANKSHAFT_DAMPING)}", limit="", field=name)
        )
    return found
