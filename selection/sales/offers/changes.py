"""What an offer changes against the one that it supersedes, which may be in another language or format."""

import json
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from django.utils import formats, timezone, translation
from django.utils.translation import gettext as _

from selection.sales.models import Offer, SavedSelection
from selection.sales.money import money

from .contents import Amount, Changes, OfferContent

Item = Mapping[str, Any]
"""A position or a free line."""


def _decimal(amount: Amount) -> Decimal | None:
    return Decimal(amount["value"]) if amount["value"] else None


def _items(content: OfferContent, lineages: Mapping[int, int]) -> dict[tuple[str, int], Item]:
    positions = {
        ("position", lineages.get(each["selection"], each["selection"])): each
        for each in content["positions"]
    }
    return {**positions, **{("line", each["id"]): each for each in content.get("lines", [])}}


def _was(subject: str, earlier: object) -> str:
    return (
        _("%(subject)s (was %(earlier)s)") % {"subject": subject, "earlier": earlier} if earlier else subject
    )


def _technical(old: Item, new: Item) -> Iterator[str]:
    if old["selection"] != new["selection"]:
        before, now = (SavedSelection.objects.get(pk=each["selection"]) for each in (old, new))
        if before.basis.coupling_name != now.basis.coupling_name:
            yield _was(_("coupling"), before.basis.coupling_name)
        elif before.explanation_in("en")["designation"] != now.explanation_in("en")["designation"]:
            yield _("hubs or other parts")
        if before.basis.duty != now.basis.duty:
            yield _was(_("duty"), old["duty"] if old["duty"] != new["duty"] else "")
    if old["tag"] != new["tag"]:
        yield _was(_("tag"), old["tag"])
    if old["tone"] != new["tone"]:
        yield _("verdict")


def _commercial(old: Item, new: Item, currency: str) -> Iterator[str]:
    if old["quantity"] != new["quantity"]:
        yield _was(_("quantity"), old["quantity"])
    if (price := _decimal(old["price"])) != _decimal(new["price"]):
        yield _was(_("price"), "" if price is None else money(price, currency))
    texts = {"text": _("text"), "article_number": _("article number"), "lead_time": _("lead time")}
    yield from (_was(label, old[key]) for key, label in texts.items() if old.get(key) != new.get(key))
    if old.get("optional", False) != new["optional"]:
        yield _("now optional") if new["optional"] else _("no longer optional")


def _mark(old: Item | None, new: Item, currency: str) -> str:
    if old is None:
        return _("New in this offer")
    changed = [*(_technical(old, new) if "selection" in new else ()), *_commercial(old, new, currency)]
    return _("Changed: %(list)s") % {"list": ", ".join(changed)} if changed else ""


def _changed_conditions(old: OfferContent, new: OfferContent) -> Iterator[str]:
    rates = [{each["key"]: each["percent"] for each in content.get("sums", [])} for content in (old, new)]
    for key, label in (("discount", _("discount")), ("tax", _("tax rate"))):
        if rates[0].get(key) != rates[1].get(key):
            yield label
    if old["currency"] != new["currency"]:
        yield _was(_("currency"), old["currency"])
    if old["language"] == new["language"] and old["terms"] != new["terms"]:
        yield _("terms")


def _summary(
    earlier: Offer, old: OfferContent, new: OfferContent, gone: list[Item], marks: int
) -> Iterator[str]:
    date = formats.date_format(timezone.localdate(earlier.issued_at))
    yield _("This offer supersedes %(number)s of %(date)s.") % {"number": earlier.number, "date": date}
    if marks:
        yield _("What is new or has changed is marked.")
    elif not gone:
        yield _("Its positions are the same.")
    if gone:
        names = (each.get("tag") or each.get("coupling") or each["text"] for each in gone)
        yield _("No longer offered: %(list)s.") % {"list": ", ".join(names)}
    if conditions := ", ".join(_changed_conditions(old, new)):
        yield _("Also changed: %(list)s.") % {"list": conditions}
    if (total := _decimal(old["total"])) not in (None, _decimal(new["total"])) and total is not None:
        yield _("The net total was %(total)s.") % {"total": money(total, old["currency"])}


def with_changes(content: OfferContent, earlier: Offer | None) -> OfferContent:
    if earlier is None:
        return content
    before: OfferContent = json.loads(earlier.content_json)
    revisions = SavedSelection.objects.filter(project=earlier.project_id).values_list("pk", "first_id")
    lineages = {pk: first for pk, first in revisions if first}
    old, new, marked = _items(before, lineages), _items(content, lineages), content.copy()
    with translation.override(content["language"]):
        marks = {
            str(item["number"]): mark
            for key, item in new.items()
            if (mark := _mark(old.get(key), item, before["currency"]))
        }
        gone = [item for key, item in old.items() if key not in new]
        summary = " ".join(_summary(earlier, before, content, gone, len(marks)))
    marked["changes"] = Changes(supersedes=earlier.number, summary=summary, marks=marks)
    return marked
