"""What the vibration calculation has to say beside the verdict."""

from django.utils.translation import gettext as _

from selection.engine.result import Verdict
from selection.engine.vibration.advice import lacks_short_circuit_torque
from selection.engine.vibration.gaps import EXCITATION_GAPS
from selection.engine.vibration.inertia_range import unknown_side
from selection.explanation.checks import demand_and_limit
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.vibration.cases import inertia_sentence, margin_sentence, short_circuit_sentence
from selection.explanation.vibration.resonance import is_troubled, resonance_sentence
from selection.explanation.vibration.wording import GAPS
from selection.sizing import Role

OWN_WARNINGS = frozenset({"resonance-distance", "misfire", "short-circuit-torque"})
"""The checks and the advice that are worded here."""


def vibration_warnings(subject: ExplainedCoupling) -> list[str]:
    candidate = subject.candidate
    found = [resonance_sentence(subject)] if is_troubled(candidate) else []
    if (misfire := candidate.check("misfire")) and misfire.verdict is Verdict.WARN:
        overload = _("If one cylinder misfires, the coupling is overloaded: %(load)s.")
        if subject.outcome.role is Role.RECOMMENDED:
            remedy = _("No size that fits is shown to bear that, so have the engine stopped on a misfire.")
        else:
            remedy = _("Have the engine stopped on a misfire, or choose a size that bears it.")
        found.append(f"{overload % {'load': demand_and_limit(misfire, subject.figures)}} {remedy}")
    if lacks_short_circuit_torque(subject.duty):
        found.append(short_circuit_sentence(subject))
    return found


def vibration_open_points(subject: ExplainedCoupling) -> dict[str, str]:
    """Beyond the gaps of the open checks, each with the field that takes it."""
    found = {}
    if sentence := inertia_sentence(subject):
        found[sentence] = f"{unknown_side(subject.duty)}_inertia_kgm2"
    asks = [str(GAPS[EXCITATION_GAPS[side]]) for side in subject.candidate.estimated_sides]
    return found | dict.fromkeys(filter(None, [*asks, margin_sentence(subject)]), "order_1")
