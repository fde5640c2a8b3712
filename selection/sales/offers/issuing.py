"""An offer as a draft, and as issued under a number."""

import hashlib
import json
from dataclasses import dataclass
from datetime import datetime

from django.utils import formats, timezone, translation

from couplingsite.editing.locking import sole_writer
from selection.sales import filing
from selection.sales.models import Offer, Project

from .contents import OfferContent


@dataclass(frozen=True, slots=True)
class Document:
    content: OfferContent
    date: datetime
    author: str
    number: str = ""
    """A draft has none."""

    @classmethod
    def of(cls, offer: Offer) -> "Document":
        return cls(json.loads(offer.content_json), offer.issued_at, offer.author, offer.number)

    @property
    def title(self) -> str:
        return f"{self.content['labels']['offer']} {self.number}".strip()

    @property
    def date_text(self) -> str:
        with translation.override(self.content["language"]):
            return formats.date_format(timezone.localdate(self.date))


def digest_of(content: OfferContent) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


def issued_as(project: Project, content: OfferContent) -> Offer | None:
    """The latest offer that says just this."""
    return project.offers.filter(digest=digest_of(content)).first()


@sole_writer()
def issue(project: Project, content: OfferContent, *, author: str) -> Offer:
    """The same content on the same day is the same offer, also if two people issue it."""
    filing.take_up(project)
    same = issued_as(project, content)
    if same and timezone.localdate(same.issued_at) == timezone.localdate():
        return same
    return project.offers.create(
        content_json=json.dumps(content, ensure_ascii=False),
        digest=digest_of(content),
        language=content["language"],
        total=content["total"]["text"],
        author=author,
    )
