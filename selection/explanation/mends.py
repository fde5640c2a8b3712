"""The smallest changes that mend a coupling which fails, or its keyed joint, in words."""

import math
from collections.abc import Iterator
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from catalogue.kinds import HubType
from selection.engine.choice.mends import Mend, mends
from selection.engine.result import Status, Verdict
from selection.engine.verdict.candidate import Candidate
from selection.explanation.assumptions import figure_in_field
from selection.explanation.contents import Offer
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.fit.names import hub_name
from selection.forms.couplings import COUPLING, coupling_key, coupling_name
from selection.forms.part_names import part_name
from selection.forms.reading import CARRIED, Inputs
from selection.forms.steps import NAME_OF_PATH

WISHES = {field.name for field in COUPLING.fields if field.when and "check" not in field.when[1]}


def address_checking(inputs: Inputs, key: str) -> str:
    """The same duty, with this coupling checked."""
    dropped = {*WISHES, *CARRIED[:3], "use"}
    kept = {name: text for name, text in inputs.parameters.items() if name not in dropped}
    return "/?" + urlencode(kept | {"coupling": key}, safe="/,", errors="replace")


def _ending(other: Candidate, own: Candidate) -> str:
    if own.status is not Status.UNSUITABLE:
        return (
            _("Then the joint holds.") if other.joint is Verdict.PASS else _("Then only a peak overloads it.")
        )
    if other.coupling_status is not Status.SUITABLE:
        return _("Then no check fails.")
    if other.joint in (None, Verdict.PASS):
        return _("Then it holds.")
    return _("Then the coupling holds, but its keyed joint needs a look.")


def _new_hubs(other: Candidate, own: Candidate) -> list[str]:
    pairs = zip(other.assembly.mounts, own.assembly.mounts, strict=True)
    return list(dict.fromkeys(hub_name(new.hub) for new, old in pairs if new.hub and new.hub != old.hub))


def _other_coupling(mend: Mend, other: Candidate, own: Candidate) -> str:
    values = {"element": part_name(other.coupling.element.name), "coupling": coupling_name(other.coupling)}
    if mend.field == "coupling.element":
        return _("Change only the element, to %(element)s: the hubs stay.") % values
    if mend.field == "coupling.size":
        return _("Take %(coupling)s.") % values
    parts = _new_hubs(other, own) + ([other.assembly.variant.name] if other.assembly.variant else [])
    values["hubs"] = ", ".join(parts)
    return _("Keep the size, but change the element to %(element)s and the hubs with it: %(hubs)s.") % values


def _second_key(mend: Mend, other: Candidate, subject: ExplainedCoupling) -> Offer:
    texts = {
        "drive.keys": _("Use two keys on the drive’s shaft."),
        "load.keys": _("Use two keys on the load’s shaft."),
    }
    text = _("Use two keys on each shaft.") if mend.also else texts[mend.field]
    if hubs := _new_hubs(other, subject.candidate):
        text += " " + _("Order it with %(hubs)s.") % {"hubs": ", ".join(hubs)}
    keys = {path.replace(".", "_"): "2" for path in (mend.field, *mend.also)}
    url = _address_with(keys, subject)
    return Offer(text=f"{text} {_ending(other, subject.candidate)}", url=url)


def _address_with(changes: dict[str, str], subject: ExplainedCoupling) -> str:
    return "/?" + urlencode(subject.outcome.inputs.parameters | changes, safe="/,", errors="replace")


def _keyed_hubs(mend: Mend, other: Candidate, subject: ExplainedCoupling) -> Offer:
    keyed = {NAME_OF_PATH[path]: HubType.KEYED.value for path in (mend.field, *mend.also)}
    text = _("Take keyed hubs, which are approved for this zone.")
    return Offer(text=f"{text} {_ending(other, subject.candidate)}", url=_address_with(keyed, subject))


def _other_diameter(diameter_mm: float, subject: ExplainedCoupling) -> Offer:
    text = _("Take a drum or disc of %(diameter)s.") % {"diameter": subject.figures.length(diameter_mm)}
    return Offer(text=text, url=_address_with({"brake_diameter_mm": f"{diameter_mm:g}"}, subject))


def _offer(mend: Mend, subject: ExplainedCoupling) -> Offer:
    figures, own = subject.figures, subject.candidate
    if other := mend.instead:
        if mend.field.endswith(".keys"):
            return _second_key(mend, other, subject)
        if mend.field.endswith(".hub_type"):
            return _keyed_hubs(mend, other, subject)
        url = address_checking(subject.outcome.inputs, coupling_key(other.coupling))
        return Offer(text=f"{_other_coupling(mend, other, own)} {_ending(other, own)}", url=url)
    if mend.field == "wanted.brake_diameter_mm":
        return _other_diameter(mend.at_most or 0, subject)
    if mend.field == "conditions.misalignment":
        share = figures.percent(math.floor(100 * (mend.at_most or 0)) / 100)
        return Offer(text=_("Align the shafts to %(share)s of this misalignment.") % {"share": share}, url="")
    text = {
        "conditions.temperature_c": _("Keep the coupling at %(limit)s or below."),
        "drive.peak_torque_nm": _("Limit the drive’s peak torque to %(limit)s."),
        "load.peak_torque_nm": _("Limit the load’s peak torque to %(limit)s."),
        "load.brake_torque_nm": _("Set the brake to %(limit)s or less."),
    }[mend.field]
    limit = figure_in_field(NAME_OF_PATH[mend.field], mend.at_most or 0, figures, math.floor)
    return Offer(text=text % {"limit": limit}, url="")


def mend_offers(subject: ExplainedCoupling) -> Iterator[Offer]:
    return (_offer(mend, subject) for mend in mends(subject.outcome.assessor, subject.candidate))
