"""The parts that positions consist of, with the catalogue's article numbers and list prices of today."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, TypedDict

from django.utils.translation import gettext as _

from selection.explanation.contents import Explanation

from .articles import Article, Articles
from .frozen_result import Judgement


@dataclass(frozen=True, slots=True)
class Part:
    """Equal parts add up. A hub with another bore is another part."""

    kind: str
    coupling: str
    text: str
    article: Article
    maker: str


def _order_lines(explanation: Explanation, judgement: Judgement) -> list[dict[str, Any]]:
    lines: list[dict[str, Any]] = [dict(line) for line in explanation["order"]]
    if not lines or "kind" in lines[0]:
        return lines
    # Format 1 has the coupling and its two sides, and no spare.
    kinds = ("coupling", "flange" if "flange" in judgement.findings else "hub", "hub")
    spare = {"kind": "spare", "text": ""}
    return [*(line | {"kind": kind} for line, kind in zip(lines, kinds, strict=False)), spare]


def parts_of(explanation: Explanation, judgement: Judgement | None, articles: Articles) -> Counter[Part]:
    """Of one coupling. There are none for a data sheet, or where nothing fits."""
    parts: Counter[Part] = Counter()
    if judgement is None:
        return parts
    lines, sides = _order_lines(explanation, judgement), ["drive", "load"]
    size, _comma, element = judgement.name.partition(", ")
    is_bushed = False
    # A double-cardanic type has two elements, as its spares tell.
    elements = next((line.get("quantity", 1) for line in lines if line["kind"] == "spare"), 1)
    for line in reversed(lines):  # a bush follows its hub
        kind, text, article = line["kind"], line["text"], Article()
        if kind in ("coupling", "spare"):
            text, article = element, articles.element(judgement)
        elif kind == "hub":
            side = sides.pop()
            article, boring = articles.hub(judgement, side), articles.of(judgement, "boring")
            if boring != Article() and not is_bushed and f"spline-hub-{side}" not in judgement.parts:
                boring = boring._replace(is_included=boring.list_price is None)
                parts[Part("boring", size, _("Finish bore and keyway"), boring, judgement.maker)] += 1
        elif kind == "bush":
            article = articles.bush(judgement, sides[-1])
        else:
            article = articles.of(judgement, kind, "" if kind == "atex" else judgement.parts.get(kind))
        is_bushed = kind == "bush"
        parts[Part(kind, size, text, article, judgement.maker)] += (
            elements if kind == "coupling" else line.get("quantity", 1)
        )
    return parts


def list_price(parts: Counter[Part]) -> Decimal | None:
    """Of one coupling without its spare. None unless each of its parts has one."""
    total = Decimal(0)
    for part, pieces in parts.items():
        if part.kind != "spare" and not part.article.is_included:
            if part.article.list_price is None:
                return None
            total += pieces * part.article.list_price
    return total if parts else None


class PartLine(TypedDict):
    kind: str
    maker: str
    coupling: str
    text: str
    article_number: str
    quantity: int
    list_price: str
    """A decimal, or empty."""
    positions: list[int]


class PartsList:
    """Adds up the parts of many positions. Each element size gets one spare for every coupling."""

    def __init__(self) -> None:
        self._pieces: Counter[Part] = Counter()
        self._positions: defaultdict[Part, list[int]] = defaultdict(list)

    def add(self, position: int, quantity: int, parts: Counter[Part]) -> None:
        for part, pieces in parts.items():
            self._pieces[part] += quantity * pieces
            self._positions[part].append(position)

    def lines(self) -> list[PartLine]:
        """By coupling, in the order of their first positions, and the spares last."""
        names = {
            "hub": _("Hub"),
            "boring": _("Boring"),
            "flange": _("Flange"),
            "bush": _("Taper bush"),
            "spacer": _("Spacer"),
            "brake": _("Brake drum or disc"),
            "atex": _("ATEX version"),
            "coupling": _("Element"),
            "spare": _("Spare element"),
        }
        ranks = {kind: rank for rank, kind in enumerate(names)}
        first: dict[str, int] = {}
        for part, positions in self._positions.items():
            first.setdefault(part.coupling, positions[0])

        def place(part: Part) -> tuple[bool, int, int]:
            return part.kind == "spare", first[part.coupling], ranks.get(part.kind, 0)

        return [
            PartLine(
                kind=names.get(part.kind, ""),
                maker=part.maker,
                coupling=part.coupling,
                text=part.text,
                article_number=part.article.number,
                quantity=self._pieces[part],
                list_price="" if part.article.list_price is None else str(part.article.list_price),
                positions=self._positions[part],
            )
            for part in sorted(self._pieces, key=place)
        ]
