"""What the page before issuing shows of an offer. It is drafted again only when something in it changes."""

import json
from hashlib import sha256
from typing import NamedTuple

from django.core.cache import cache
from django.db.models import Max, TextField
from django.db.models.functions import Cast
from django.utils import translation

from catalogue.revision import current_revision
from selection.company.models import Company
from selection.reports.typesetting import font_warning
from selection.sales.models import Project

from .basis_and_questions import spans
from .contents import OfferContent
from .details import HEAD
from .drafting import draft
from .issuing import digest_of

REMEMBERED_S = 24 * 3600


class Summary(NamedTuple):
    content: OfferContent
    """Without its parts and questions, and with only the positions that have an objection."""
    digest: str
    position_count: int
    open_numbers: str
    font_warning: str


def summary_of(content: OfferContent) -> Summary:
    positions, brief = content["positions"], content.copy()
    brief["positions"], brief["parts"] = [each for each in positions if each["objection"]], []
    brief["to_confirm"] = []
    return Summary(
        brief,
        digest_of(content),
        len(positions),
        spans(each["number"] for each in positions if each["tone"] == "open"),
        font_warning(json.dumps(content, ensure_ascii=False)),
    )


def _state_of(project: Project, language: str) -> str:
    """A digest of all that a draft is made from. A saved result never changes, so its id stands for it."""
    company, positions = Company.current(), project.positions.order_by()
    price = Cast("net_price", TextField())  # making decimals of them would take longer than the query
    sources = (
        language,
        translation.get_language(),
        current_revision().token,
        [getattr(company, field.name) for field in Company._meta.fields if field.name != "logo"],
        (project.pk, project.name, project.customer.name, project.customer.address),
        [getattr(project, name) for name in HEAD],
        list(project.free_lines.values_list()),
        list(project.enquiries.values_list("pk", "received_at")),
        positions.aggregate(Max("saved_at")),
        list(
            positions.values_list(
                "pk", "place", "quantity", price, "article_number", "lead_time", "optional", "outdated_by"
            )
        ),
    )
    return "offer-" + sha256(repr(sources).encode()).hexdigest()


def current_summary(project: Project, language: str) -> Summary:
    state = _state_of(project, language)
    if (summary := cache.get(state)) is None:
        summary = summary_of(draft(project, language))
        if _state_of(project, language) == state:
            cache.set(state, summary, REMEMBERED_S)
    return summary
