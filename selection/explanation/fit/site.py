"""Vertical shafts and explosive areas in words."""

from django.utils.translation import gettext_lazy

from selection.engine.result import Check
from selection.explanation.check_words import worded
from selection.explanation.equation_parts import Working
from selection.explanation.explained_coupling import ExplainedCoupling


@worded({"orientation": gettext_lazy("Vertical shafts")})
@worded({"atex": gettext_lazy("Explosive area")})
@worded({"brake": gettext_lazy("Brake on the coupling"), "brake-torque": gettext_lazy("Braking torque")})
def _site(check: Check, subject: ExplainedCoupling) -> Working:
    return Working()
