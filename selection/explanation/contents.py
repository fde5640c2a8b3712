"""What an explanation holds. Saved selections keep it as JSON, so keys may be added but never changed.

Every text is plain and already in the reader's language and units; a symbol is written ``T_KN``.
Only ``svg`` is markup.
"""

from typing import NotRequired, TypedDict


class Line(TypedDict):
    label: str
    text: str


class InputLine(Line):
    mark: str
    """The word for a value that nobody typed: typical, assumed or estimate."""


class InputGroup(TypedDict):
    title: str
    lines: list[InputLine]


class Figure(TypedDict):
    title: str
    svg: str
    description: str


class Table(TypedDict):
    title: str
    head: list[str]
    rows: list[list[str]]


class Section(TypedDict):
    key: str
    title: str
    paragraphs: list[str]
    figures: list[Figure]
    tables: list[Table]


class CheckLine(TypedDict):
    key: str
    title: str
    verdict: str
    verdict_label: str
    bar: int | None
    """The utilisation's bar, from 0 to 100."""
    percent: str
    summary: str
    equations: list[str]
    notes: list[str]
    governs: bool
    url: str


class FactorLine(TypedDict):
    label: str
    symbol: str
    value: str
    step: str
    source: str
    source_number: str
    """Its place among the sources."""
    url: str


class Unchecked(Line):
    step: str
    """The step of the form that takes the missing input."""


class Assumed(TypedDict):
    """A value that nobody entered, and how far it may be off."""

    label: str
    typical: str
    """Empty where there is no typical value, as for the load's peak."""
    limit: str
    field: str
    """The form's name for it."""


class PartVerdict(Line):
    """Of the coupling itself, or of its joint with the shafts."""

    tone: str
    """A status or a verdict; empty if it is not checked."""
    word: str


class Offer(TypedDict):
    text: str
    url: str
    """Of the sizing page with this change made, if there is one."""


class Explanation(TypedDict):
    language: str
    units: str
    revision: int
    query: str
    role: str
    role_label: str
    title: str
    url: str
    status: str
    status_label: str
    lead: str
    warnings: list[str]
    open_points: list[str]
    """What is missing, and who can supply it."""
    remedies: list[str]
    """For a coupling that fails: what stops it, and what to change."""
    assumption: str
    """Says so when an assumed value decides the size."""
    designation: str
    order: list[Line]
    drawing: Figure | None
    checks: list[CheckLine]
    smaller: Line | None
    basis: list[Line]
    factors: list[FactorLine]
    sections: list[Section]
    not_checked: list[Unchecked]
    inputs: list[InputGroup]
    sources: list[str]
    notes: list[str]
    # Selections that were saved in format 1 have none of the following.
    headline: NotRequired[str]
    """What the verdict rests on, such as "for a typical centrifugal pump"."""
    origin: NotRequired[str]
    """The maker, the method and the edition."""
    assumed: NotRequired[list[Assumed]]
    whatever_inertia: NotRequired[str]
    """Names the size that holds with any inertia."""
    why_recommended: NotRequired[str]
    """Says why, where a smaller option would hold too."""
    request: NotRequired[str]
    """A text to copy, which asks a machine's maker for the figures that are missing."""
    whatever_inertia_url: NotRequired[str]
    needs_a_look: NotRequired[bool]
    """It is suitable, but not plainly so: `status_label` says why."""
    open_fields: NotRequired[list[str]]
    """For each open point, the field that would settle it, or an empty text."""
    mends: NotRequired[list[Offer]]
    # Nor has format 2 these.
    coupling_verdict: NotRequired[PartVerdict]
    joint_verdict: NotRequired[PartVerdict]
