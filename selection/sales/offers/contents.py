"""What an offer holds. Issued offers keep it as JSON, so keys may be added but never changed.

Every text is plain and in the offer's language. An amount is a decimal as text, and empty if there is none.
"""

from typing import NotRequired, TypedDict

from selection.explanation.contents import Line
from selection.reports.typesetting import Letterhead
from selection.sales.parts import PartLine


class Amount(TypedDict):
    value: str
    text: str


class Position(TypedDict):
    number: int
    selection: int
    """The id of the revision, whose calculation the annex prints."""
    tag: str
    coupling: str
    maker: str
    duty: str
    order: list[Line]
    article_number: str
    lead_time: str
    quantity: int
    price: Amount
    total: Amount
    tone: str
    verdict: str
    joint: NotRequired[str]
    """The verdict of the shaft-hub joint. Offers of format 1 have none."""
    objection: str
    """Why it must not be ordered as it stands; empty for most."""
    reservations: list[Line]
    """What is assumed, open or unchecked."""


class OfferContent(TypedDict):
    language: str
    labels: dict[str, str]
    company: Letterhead
    customer: str
    address: str
    project: str
    enquiries: list[str]
    currency: str
    positions: list[Position]
    pieces: int
    total: Amount
    total_note: str
    """Names the positions that the total leaves out."""
    parts: list[PartLine]
    terms: str
