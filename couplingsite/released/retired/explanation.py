"""Wording that no living code needs."""

import math

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures
from selection.engine.result import Check
from selection.engine.verdict.checks import CHECK_ORDER
from selection.engine.verdict.limits import Limit
from selection.explanation.assumptions import figure_in_field
from selection.explanation.check_words import CHECK_WORDS
from selection.explanation.explained_coupling import ExplainedCoupling

CHECKS = {key: CHECK_WORDS[key].title for key in CHECK_ORDER}
WORKINGS = {key: words.working for key, words in CHECK_WORDS.items()}
REMEDIES = {key: words.remedy for key, words in CHECK_WORDS.items() if words.remedy}
TO_BE_CHECKED = {key: words.needs for key, words in CHECK_WORDS.items() if words.needs}
ENDS_OF_THE_RANGE = {"drive.speed_min_rpm": "≥", "drive.speed_max_rpm": "≤"}


def limit_text(name: str, limit: Limit, figures: Figures) -> str:
    if limit.holds_down_to:
        return f"≥{NO_BREAK_SPACE}{figure_in_field(name, limit.holds_down_to, figures, math.ceil)}"
    most = limit.proven_up_to or limit.holds_up_to
    return f"≤{NO_BREAK_SPACE}{figure_in_field(name, most, figures, math.floor)}" if most else _("any")


def fit_warning(check: Check, subject: ExplainedCoupling) -> str:
    warning = CHECK_WORDS[check.key].warning
    return warning(check, subject) if warning else ""
