"""Vertical shafts and explosive areas in words."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from selection.engine.duty.zones import NEEDED_CATEGORY
from selection.engine.fit.site import BEST_CATEGORY, NOT_APPROVED
from selection.engine.result import Check, Verdict
from selection.explanation.check_words import worded
from selection.explanation.equation_parts import Working, numbers_of
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.fit.names import hub_name


@worded({"orientation": gettext_lazy("Vertical shafts")})
def _orientation(check: Check, subject: ExplainedCoupling) -> Working:
    return Working(notes=[_("The maker does not restrict this type to horizontal shafts.")])


def _obstacles(check: Check, subject: ExplainedCoupling) -> Iterator[str]:
    assembly = subject.candidate.assembly
    names = {mount.side.value: hub_name(mount.hub) for mount in assembly.mounts if mount.hub}
    names["variant"] = assembly.variant.name if assembly.variant else ""
    for part, category in check.terms.items():
        values = {"part": names.get(part, assembly.coupling.range.name), "category": category}
        if category == NOT_APPROVED:
            yield _("%(part)s is not approved") % values
        elif category and category > numbers_of(check)["needed"]:
            yield _("%(part)s has only category %(category)s") % values


@worded(
    {"atex": gettext_lazy("Explosive area")},
    remedy=gettext_lazy("Take a type and hubs that are approved for the zone, or send us an enquiry."),
)
def _atex(check: Check, subject: ExplainedCoupling) -> Working:
    zone = subject.duty.ex_zone or 0
    values = {"zone": zone, "category": NEEDED_CATEGORY[zone]}
    working = Working(summary=_("zone %(zone)s needs category %(category)s") % values)
    if check.verdict is Verdict.FAIL and numbers_of(check)["needed"] >= BEST_CATEGORY:
        working.summary += ": " + "; ".join(dict.fromkeys(_obstacles(check, subject)))
    if published := subject.candidate.coupling.range.features.get("atex"):
        note = _("The range is published with: %(categories)s.")
        working.notes.append(note % {"categories": ", ".join(published)})
    if check.verdict is Verdict.PASS:
        working.notes.append(
            _("The maker must confirm the marking, for gas or dust, and the temperature class.")
        )
    return working
