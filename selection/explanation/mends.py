"""The smallest changes that mend a coupling which fails, in words."""

import math
from collections.abc import Iterator
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from selection.engine.mends import Mend, mends
from selection.engine.result import Status
from selection.explanation.assumptions import figure_in_field
from selection.explanation.contents import Offer
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.forms.couplings import COUPLING, coupling_key, coupling_name
from selection.forms.reading import CARRIED, Inputs
from selection.forms.steps import NAME_OF_PATH

WISHES = {field.name for field in COUPLING.fields if field.when and "check" not in field.when[1]}


def address_checking(inputs: Inputs, key: str) -> str:
    """The same duty, with this coupling checked."""
    dropped = {*WISHES, *CARRIED[:3], "use"}
    kept = {name: text for name, text in inputs.parameters.items() if name not in dropped}
    return "/?" + urlencode(kept | {"coupling": key}, safe="/,", errors="replace")


def _offer(mend: Mend, subject: ExplainedCoupling) -> Offer:
    figures = subject.figures
    if other := mend.instead:
        values = {"element": other.coupling.element.name, "coupling": coupling_name(other.coupling)}
        text = (
            _("Change only the element, to %(element)s: the size stays.")
            if mend.field == "coupling.element"
            else _("Take %(coupling)s.")
        ) % values
        ending = _("Then it holds.") if other.status is Status.SUITABLE else _("Then no check fails.")
        url = address_checking(subject.outcome.inputs, coupling_key(other.coupling))
        return Offer(text=f"{text} {ending}", url=url)
    if mend.field == "conditions.misalignment":
        share = figures.percent(math.floor(100 * (mend.at_most or 0)) / 100)
        return Offer(text=_("Align the shafts to %(share)s of this misalignment.") % {"share": share}, url="")
    text = {
        "conditions.temperature_c": _("Keep the coupling at %(limit)s or below."),
        "drive.peak_torque_nm": _("Limit the drive’s peak torque to %(limit)s."),
        "load.peak_torque_nm": _("Limit the load’s peak torque to %(limit)s."),
    }[mend.field]
    limit = figure_in_field(NAME_OF_PATH[mend.field], mend.at_most or 0, figures, math.floor)
    return Offer(text=text % {"limit": limit}, url="")


def mend_offers(subject: ExplainedCoupling) -> Iterator[Offer]:
    return (_offer(mend, subject) for mend in mends(subject.outcome.assessor, subject.candidate))
