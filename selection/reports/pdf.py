"""An explanation as a PDF."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.utils import formats, timezone, translation
from django.utils.translation import gettext as _

from catalogue.templatetags.symbols import SYMBOL
from selection.company.models import Company
from selection.explanation.contents import Explanation

from .reservations import other_marked_inputs
from .typesetting import letterhead, typeset
from .wording import labels

# parts.typ sets what stands between two of these as a subscript.
SUBSCRIPT_MARK = "\x1f"
LONGEST_PRINTED_LINK = 900
LONGEST_LINK_BYTES = 8_000  # typst refuses a longer one
ABSENT_IN_FORMAT_1: dict[str, Any] = {
    "assumed": [],
    "mends": [],
    "coupling_verdict": None,
    "joint_verdict": None,
    **dict.fromkeys(("headline", "origin", "whatever_inertia", "why_recommended", "request"), ""),
}


@dataclass(frozen=True, slots=True)
class Cover:
    """What a report says beyond the calculation."""

    calculated_at: datetime
    link: str
    duty: str
    customer: str = ""
    project: str = ""
    tag: str = ""
    reference: str = ""
    author: str = ""


def with_subscripts(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: each if key == "svg" else with_subscripts(each) for key, each in value.items()}
    if isinstance(value, list):
        return [with_subscripts(each) for each in value]
    return SYMBOL.sub(rf"\1{SUBSCRIPT_MARK}\2{SUBSCRIPT_MARK}", value) if isinstance(value, str) else value


def tone_of(explanation: Explanation) -> str:
    return "warn" if explanation.get("needs_a_look") else explanation["status"]


def calculation(explanation: Explanation, cover: Cover) -> dict[str, Any]:
    """What calculation.typ prints, in the active language."""
    date = formats.date_format(timezone.localdate(cover.calculated_at))
    revision = _("Catalogue revision %(revision)s") % {"revision": explanation["revision"]}
    facts = {
        _("Customer"): cover.customer,
        _("Project"): cover.project,
        _("Tag"): cover.tag,
        _("Duty"): cover.duty,
        _("Prepared by"): cover.author,
    }
    return {
        "result": with_subscripts(ABSENT_IN_FORMAT_1 | dict(explanation) | {"why_recommended": ""}),
        "why_recommended": with_subscripts(explanation.get("why_recommended", "")),
        "unconfirmed": with_subscripts(other_marked_inputs(explanation)),
        "tone": tone_of(explanation),
        "facts": [{"label": label, "text": text} for label, text in facts.items() if text],
        "stamp": [text for text in (cover.reference, date, revision) if text],
        "subject": " · ".join(filter(None, (cover.project, cover.tag))),
        "link": cover.link if len(cover.link.encode()) <= LONGEST_LINK_BYTES else None,
        "print_link": len(cover.link) <= LONGEST_PRINTED_LINK,
    }


def render_report(explanation: Explanation, cover: Cover, company: Company) -> bytes:
    """In the explanation's language. The same arguments give the same bytes."""
    with translation.override(explanation["language"]):
        content = calculation(explanation, cover) | {"labels": labels(), "company": letterhead(company)}
        return typeset("report.typ", content, cover.calculated_at)
