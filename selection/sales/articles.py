"""The catalogue's article numbers and list prices of today.

They are read here alone. The snapshot, from which all public pages are made, has none.
"""

from decimal import Decimal
from typing import Any, NamedTuple

from catalogue.models import Flange, Hub, Rating, Size
from catalogue.models.shaft_ends import BushBore, Spacer, SplineHub, TaperBush
from catalogue.models.variants import Brake, MadeToOrder

from .frozen_result import Judgement, part_name


class Article(NamedTuple):
    number: str = ""
    list_price: Decimal | None = None
    is_included: bool = False
    """In the price of another part, as a spacer type's own hubs are."""


class PartTable(NamedTuple):
    """Where a kind of part is listed for a size."""

    kind: str
    model: Any
    name: tuple[str, ...]
    """The columns that make its name in a `Judgement`."""
    has_element: bool = False


OF_A_SIZE = (
    PartTable("element", Rating, (), has_element=True),
    PartTable("hub", Hub, ("part", "material__key")),
    PartTable("spline-hub", SplineHub, ("spline__code", "clamped")),
    PartTable("flange", Flange, ("flange",), has_element=True),
    PartTable("spacer", Spacer, ("type", "length_mm"), has_element=True),
    PartTable("spacer", MadeToOrder, ("type",)),
    PartTable("brake", Brake, ("type", "diameter_mm", "width_mm"), has_element=True),
)


def _listed(rows: Any, *key: str, number: str = "article_number", price: str = "list_price") -> Any:
    filled = rows.exclude(**{number: "", price: None}).values_list(number, price, *key)
    return ((Article(*row[:2]), *row[2:]) for row in filled)


class Articles:
    def __init__(self, only: Judgement | None = None) -> None:
        """All, or those of one coupling's size."""
        sizes = Size.objects.all()
        if only:
            sizes = sizes.filter(range__key=only.choice["range"], size=only.choice.get("size"))
        self._articles: dict[tuple[str | None, ...], Article] = {}
        for kind, model, name, has_element in OF_A_SIZE:
            key = ("range__key", "size__size", *(["element__key"] if has_element else []), *name)
            for article, range_key, size, *rest in _listed(model.objects.filter(size__in=sizes), *key):
                element = rest.pop(0) if has_element else None
                named = part_name(*(each for each in rest if each is not None))
                self._articles[kind, range_key, size, element, named] = article
        for kind in ("boring", "atex"):
            columns = {"number": f"{kind}_article_number", "price": f"{kind}_price"}
            for article, range_key, size in _listed(sizes, "range__key", "size", **columns):
                self._articles[kind, range_key, size, None, ""] = article
        for article, bush in _listed(TaperBush.objects, "bush"):
            self._articles["bush", bush] = article
        for article, maker, *bore in _listed(BushBore.objects, "maker", "bush__bush", "bore_mm"):
            self._articles["bush", maker, part_name(*bore)] = article
            self._articles.setdefault(("bush", None, part_name(*bore)), article)

    @property
    def has_prices(self) -> bool:
        return any(each.list_price is not None for each in self._articles.values())

    def of(self, judgement: Judgement, kind: str, name: str | None = "") -> Article:
        """A row for the coupling's element comes before one for every element."""
        choice = judgement.choice
        keys = ((kind, choice["range"], choice.get("size"), each, name) for each in (choice["element"], None))
        return next((self._articles[key] for key in keys if key in self._articles), Article())

    def element(self, judgement: Judgement) -> Article:
        return self.of(judgement, "element")

    def hub(self, judgement: Judgement, side: str) -> Article:
        if f"included-{side}" in judgement.parts:
            return Article(is_included=True)
        if splined := judgement.parts.get(f"spline-hub-{side}"):
            return self.of(judgement, "spline-hub", splined)
        return self.of(judgement, "hub", judgement.hubs.get(side))

    def bush(self, judgement: Judgement, side: str) -> Article:
        """What its stock bore does not say, its size does."""
        bore, size = judgement.parts.get(f"bush-bore-{side}"), judgement.parts.get(f"bush-{side}")
        keys = (("bush", judgement.maker, bore), ("bush", None, bore), ("bush", size))
        found = [self._articles[key] for key in keys if key in self._articles]
        prices = (each.list_price for each in found if each.list_price is not None)
        return Article(next((each.number for each in found if each.number), ""), next(prices, None))
