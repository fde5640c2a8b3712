"""What the vibration calculation has to say beside the verdict."""

from django.utils.translation import gettext as _

from selection.engine.load_cases import is_computed
from selection.engine.result import Verdict
from selection.engine.vibration.advice import lacks_short_circuit_torque
from selection.engine.vibration.gaps import EXCITATION_GAPS
from selection.engine.vibration.inertia_range import unknown_side
from selection.engine.vibration.oscillator import USUAL_TOLERANCE
from selection.engine.vibration.shafting import CRANKSHAFT_DAMPING, springs_of_assumed_damping
from selection.explanation.checks import demand_and_limit
from selection.explanation.contents import Assumed
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.vibration.cases import inertia_sentence, short_circuit_sentence
from selection.explanation.vibration.resonance import is_troubled, resonance_sentence
from selection.explanation.vibration.wording import GAPS

OWN_WARNINGS = frozenset({"resonance-distance", "misfire", "short-circuit-torque"})
"""The checks and the advice that are worded here."""


def vibration_warnings(subject: ExplainedCoupling) -> list[str]:
    candidate = subject.candidate
    found = [resonance_sentence(subject)] if is_troubled(candidate) else []
    if (misfire := candidate.check("misfire")) and misfire.verdict is Verdict.WARN:
        overload = _(
            "If one cylinder misfires, the coupling is overloaded: %(load)s. "
            "Have the engine stopped on a misfire, or choose a size that bears it."
        )
        found.append(overload % {"load": demand_and_limit(misfire, subject.figures)})
    if lacks_short_circuit_torque(subject.duty):
        found.append(short_circuit_sentence(subject))
    return found


def vibration_open_points(subject: ExplainedCoupling) -> dict[str, str]:
    """Beyond the gaps of the open checks, each with the field that takes it."""
    found = {}
    if sentence := inertia_sentence(subject):
        found[sentence] = f"{unknown_side(subject.duty)}_inertia_kgm2"
    return found | {str(GAPS[EXCITATION_GAPS[side]]): "order_1" for side in subject.candidate.estimated_sides}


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
