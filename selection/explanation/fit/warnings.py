"""The checks of the fit that warn, in words, and where those that are open lead."""

from django.utils.translation import gettext as _

from couplingsite.quantities.units import Quantity
from selection.engine.candidate import Candidate
from selection.engine.duty import Side
from selection.engine.result import Check, Gap
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.fit.keys import key_warning

ENQUIRY = "enquiry"
"""In place of a field, for what only the maker can settle."""


def fit_gap_fields(candidate: Candidate) -> dict[Gap, str]:
    found = dict.fromkeys((Gap.SHAFT_SHAPE, Gap.UNLISTED_SHAFT_END), ENQUIRY)
    for mount in candidate.assembly.mounts:
        if mount.taper and mount.bore_mm is None:
            found.setdefault(Gap.TAPER_DIAMETER, f"{mount.side}_shaft_mm")
    return found


def _overhang(check: Check, subject: ExplainedCoupling) -> str:
    lengths = {side.value: 0.0 for side in Side} | {"own": check.terms["own_gap"] or 0}
    lengths |= {mount.side.value: mount.overhang_mm for mount in subject.candidate.assembly.mounts}
    return _(
        "The shafts are further apart than the coupling’s gap of %(own)s. Let the hubs stand out beyond "
        "the shaft ends, by %(drive)s on the drive side and %(load)s on the load side."
    ) % {name: subject.figures.of(length, Quantity.LENGTH, 3) for name, length in lengths.items()}


def fit_warning(check: Check, subject: ExplainedCoupling) -> str:
    if check.key == "gap":
        return _overhang(check, subject)
    if check.key != "speed":
        return key_warning(check, subject)
    if limit := check.terms.get("close_limit"):
        return _(
            "No speed limit is published for the spacer type. Without a spacer this size may run at "
            "%(limit)s; have your speed confirmed."
        ) % {"limit": subject.figures.speed(limit)}
    if rim := check.terms.get("rim"):
        return _(
            "No speed limit is published, but the rim runs at only %(rim)s. Have your speed confirmed."
        ) % {"rim": subject.figures.of(rim, Quantity.VELOCITY, 2)}
    return _(
        "No speed limit is published. The maker sells this flange for diesel engines; confirm your speed."
    )
