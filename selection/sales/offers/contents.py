"""What an offer holds. Issued offers keep it as JSON, so keys may be added but never changed.

Every text is plain and in the offer's language. An amount is a decimal as text, and empty if there is none.
"""

from typing import NotRequired, TypedDict

from selection.explanation.contents import Line
from selection.reports.typesetting import Letterhead
from selection.sales.parts import PartLine

FORMAT = 2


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
    # Format 1 has none of the following.
    optional: NotRequired[bool]
    machine: NotRequired[str]
    figures: NotRequired[list[Line]]
    """The rated torque, the factor achieved and the weight."""
    coupling_verdict: NotRequired[str]
    coupling_tone: NotRequired[str]
    joint_tone: NotRequired[str]


class FurtherLine(TypedDict):
    """A free line, numbered after the positions."""

    number: int
    id: int
    text: str
    quantity: int
    price: Amount
    total: Amount
    optional: bool


class Sum(TypedDict):
    key: str
    """subtotal, discount, net, tax or gross."""
    label: str
    percent: str
    amount: Amount


class Question(TypedDict):
    positions: str
    text: str


class Changes(TypedDict):
    supersedes: str
    """The earlier offer's number."""
    summary: str
    marks: dict[str, str]
    """By the number of a position or a free line."""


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
    # Format 1 has none of the following.
    format: NotRequired[int]
    annex_labels: NotRequired[dict[str, str]]
    digits: NotRequired[int]
    """The currency's."""
    contact: NotRequired[str]
    customer_reference: NotRequired[str]
    valid_days: NotRequired[int]
    covering_text: NotRequired[str]
    lines: NotRequired[list[FurtherLine]]
    sums: NotRequired[list[Sum]]
    design_basis: NotRequired[str]
    to_confirm: NotRequired[list[Question]]
    changes: NotRequired[Changes]
    """Against the project's offer before it. The digest leaves them out."""
