"""Wording that no living code needs."""

import math

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures
from selection.engine.limits import Limit
from selection.explanation.assumptions import figure_in_field

ENDS_OF_THE_RANGE = {"drive.speed_min_rpm": "≥", "drive.speed_max_rpm": "≤"}


def limit_text(name: str, limit: Limit, figures: Figures) -> str:
    if limit.holds_down_to:
        return f"≥{NO_BREAK_SPACE}{figure_in_field(name, limit.holds_down_to, figures, math.ceil)}"
    most = limit.proven_up_to or limit.holds_up_to
    return f"≤{NO_BREAK_SPACE}{figure_in_field(name, most, figures, math.floor)}" if most else _("any")
