"""An offer as a draft, and as issued under a number."""

import hashlib
import json
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.utils import formats, timezone, translation

from couplingsite.editing.locking import sole_writer
from selection.explanation.contents import Line
from selection.sales import filing
from selection.sales.models import Offer, Project

from .changes import with_changes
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
        return self._written(timezone.localdate(self.date))

    @property
    def head(self) -> list[Line]:
        """Those of its particulars that it has."""
        content, days = self.content, self.content.get("valid_days")
        texts = {
            "project": content["project"],
            "customer_reference": content.get("customer_reference"),
            "enquiries": ", ".join(content["enquiries"]),
            "supersedes": content["changes"]["supersedes"] if "changes" in content else "",
            "valid_until": self._written(timezone.localdate(self.date) + timedelta(days)) if days else "",
            "author": self.author,
        }
        return [Line(label=content["labels"][key], text=text) for key, text in texts.items() if text]

    @property
    def is_of_format_1(self) -> bool:
        return "format" not in self.content

    def _written(self, day: Any) -> str:
        with translation.override(self.content["language"]):
            return formats.date_format(day)


def digest_of(content: OfferContent) -> str:
    said = {key: value for key, value in content.items() if key != "changes"}
    return hashlib.sha256(json.dumps(said).encode()).hexdigest()


def issued_as(project: Project, content: OfferContent) -> Offer | None:
    """The latest offer, if it says just this. An earlier one that does is superseded."""
    latest = project.offers.first()
    return latest if latest and latest.digest == digest_of(content) else None


@sole_writer()
def issue(project: Project, content: OfferContent, *, author: str) -> Offer:
    """The same content on the same day is the same offer, also if two people issue it."""
    filing.take_up(project)
    same = issued_as(project, content)
    if same and timezone.localdate(same.issued_at) == timezone.localdate():
        return same
    return project.offers.create(
        content_json=json.dumps(with_changes(content, project.offers.first()), ensure_ascii=False),
        digest=digest_of(content),
        language=content["language"],
        total=content["total"]["text"],
        author=author,
    )
