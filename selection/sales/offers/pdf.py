from collections.abc import Callable, Iterator
from typing import Any

from django.utils import translation
from django.utils.translation import pgettext

from selection.reports import wording
from selection.reports.for_customers import explanation_for_customers
from selection.reports.pdf import Cover, calculation, with_subscripts
from selection.reports.typesetting import typeset
from selection.sales.duty_line import duty_line
from selection.sales.models import SavedSelection

from .contents import Position
from .issuing import Document

MANY_POSITIONS = 250
"""More get no annex, which would take over a gigabyte of memory."""

Absolute = Callable[[str], str]


def _calculations(document: Document, absolute: Absolute) -> Iterator[dict[str, Any]]:
    """A revision is never rewritten, and goes only with its project and that project's offers."""
    for position in document.content["positions"]:
        saved = SavedSelection.objects.get(pk=position["selection"])
        explanation, link = saved.explanation, absolute(saved.live_url)
        if not document.is_of_format_1:
            explanation = explanation_for_customers(explanation)
        cover = Cover(saved.calculated_at, link, duty_line(saved.basis, explanation), tag=position["tag"])
        printed = calculation(explanation, cover)
        if document.is_of_format_1:  # it had this remark beside the verdict
            printed["result"]["why_recommended"], printed["why_recommended"] = printed["why_recommended"], ""
        yield printed | {"position": _printed(position), "print_link": False}


def _printed(position: Position) -> dict[str, Any]:
    """Only our own texts hold symbols. A tag such as P_101 is printed as it was typed."""
    ours = {"objection": position["objection"], "reservations": position["reservations"]}
    return dict(position) | with_subscripts(ours)


def _annex_labels(document: Document) -> dict[str, str]:
    """An offer keeps those that it was issued with. Format 1 did not store them."""
    labels = wording.labels()
    if not document.is_of_format_1:
        return labels | document.content.get("annex_labels", {})
    return labels | {
        "assumed": pgettext("offer of format 1", "It holds as long as"),
        "open_points": pgettext("offer of format 1", "What is still missing"),
        "joint_mends": labels["mends"],
    }


def offer_pdf(document: Document, annex: Absolute | None = None) -> bytes:
    """For the calculations as an annex, pass what makes their links absolute."""
    content = document.content
    labels = content["labels"]
    with translation.override(content["language"]):
        printed = dict(content) | {
            "parts": [],
            "positions": [_printed(position) for position in content["positions"]],
            "title": document.title,
            "stamp": [document.date_text] if document.number else [labels["draft"], document.date_text],
            "facts": document.head,
            "calculations": list(_calculations(document, annex)) if annex else [],
            "report_labels": _annex_labels(document),
        }
        if not document.is_of_format_1:
            printed |= with_subscripts({key: printed[key] for key in ("design_basis", "to_confirm")})
        layout = "offer_format_1.typ" if document.is_of_format_1 else "offer.typ"
        is_long = annex is not None or len(content["positions"]) > MANY_POSITIONS
        return typeset(layout, printed, document.date, is_long=is_long)
