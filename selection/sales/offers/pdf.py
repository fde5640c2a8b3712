from collections.abc import Callable, Iterator
from typing import Any

from django.utils import translation

from selection.reports import wording
from selection.reports.pdf import Cover, calculation, with_subscripts
from selection.reports.typesetting import typeset
from selection.sales.duty_line import duty_line
from selection.sales.models import SavedSelection

from .contents import OfferContent, Position
from .issuing import Document

MANY_POSITIONS = 250
"""More get no annex, which would take over a gigabyte of memory."""

Absolute = Callable[[str], str]


def _calculations(content: OfferContent, absolute: Absolute) -> Iterator[dict[str, Any]]:
    """A revision is never rewritten, and goes only with its project and that project's offers."""
    for position in content["positions"]:
        saved = SavedSelection.objects.get(pk=position["selection"])
        explanation, link = saved.explanation, absolute(saved.live_url)
        cover = Cover(saved.calculated_at, link, duty_line(saved.basis, explanation), tag=position["tag"])
        yield calculation(explanation, cover) | {"position": _printed(position), "print_link": False}


def _printed(position: Position) -> dict[str, Any]:
    """Only our own texts hold symbols. A tag such as P_101 is printed as it was typed."""
    ours = {"objection": position["objection"], "reservations": position["reservations"]}
    return dict(position) | with_subscripts(ours)


def offer_pdf(document: Document, annex: Absolute | None = None) -> bytes:
    """For the calculations as an annex, pass what makes their links absolute."""
    content = document.content
    labels = content["labels"]
    facts = (
        (labels["project"], content["project"]),
        (labels["enquiries"], ", ".join(content["enquiries"])),
        (labels["author"], document.author),
    )
    with translation.override(content["language"]):
        printed = dict(content) | {
            "parts": [],
            "positions": [_printed(position) for position in content["positions"]],
            "title": document.title,
            "stamp": [document.date_text] if document.number else [labels["draft"], document.date_text],
            "facts": [{"label": label, "text": text} for label, text in facts if text],
            "calculations": list(_calculations(content, annex)) if annex else [],
            "report_labels": wording.labels(),
        }
        is_long = annex is not None or len(content["positions"]) > MANY_POSITIONS
        return typeset("offer.typ", printed, document.date, is_long=is_long)
