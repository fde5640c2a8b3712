"""The columns of the catalogue that a pasted table can fill, and what makers call them."""

from functools import cache
from typing import Any, NamedTuple

from django.db import models

from catalogue.exchange.headings import meaning_of, vocabulary_of
from catalogue.models import CatalogueRow, Element, Hub, Rating, Size
from couplingsite.tables.vocabulary import Meaning, Vocabulary


class Target(NamedTuple):
    """A column of the catalogue that a pasted one can fill."""

    model: type[CatalogueRow]
    name: str

    def __str__(self) -> str:
        return f"{self.model._meta.model_name}.{self.name}"

    @property
    def column(self) -> "models.Field[Any, Any]":
        return self.model.column(self.name)


SIZE, ELEMENT, PART = Target(Size, "size"), Target(Element, "name"), Target(Hub, "part")
MATERIAL, RATED_TORQUE = Target(Hub, "material"), Target(Rating, "t_kn_nm")
TARGETS = [
    SIZE,
    ELEMENT,
    PART,
    MATERIAL,
    *(
        Target(model, column.name)
        for model in (Size, Rating, Hub)
        for column in model.columns()
        if isinstance(column, models.FloatField)
    ),
]
TARGETS_BY_NAME = {str(target): target for target in TARGETS}

_NAMES = {
    SIZE: "size, größe, baugröße, coupling size, kupplungsgröße, taille, tamaño, grandezza, type, typ, "
    "coupling type, kupplungstyp, bautyp, model, coupling model, coupling, kupplung",
    ELEMENT: "element, spider, insert, zahnkranz, elastomer, hardness, härte",
    PART: "part, teil, hub, nabe, hub type, hub design, nabenform, nabenausführung",
    MATERIAL: "hub material, nabenwerkstoff, nabenmaterial, material, werkstoff",
    # Without “hub” before it, each of these is as often the whole coupling's.
    Target(Hub, "mass_kg"): "hub mass, hub weight, nabengewicht, nabenmasse",
    Target(Hub, "inertia_kgm2"): "hub inertia, nabenträgheitsmoment",
    Target(Hub, "length_mm"): "hub length, nabenlänge, length through bore",
    Target(Hub, "diameter_mm"): "hub diameter, hub dia, nabendurchmesser",
    Target(Hub, "n_max_rpm"): "hub speed",
    Target(Size, "length_mm"): "overall length, total length, gesamtlänge",
}


def _meaning(target: Target) -> Meaning:
    options: dict[str, Any] = {"is_label": target == SIZE}
    options["repeats"] = target.model is not Size and isinstance(target.column, models.FloatField)
    if target in _NAMES:
        options |= {"spellings": _NAMES[target].split(", "), "labels": ()}
    return meaning_of(target.column, str(target), **options)


@cache
def pasted_vocabulary() -> Vocabulary:
    return vocabulary_of(map(_meaning, TARGETS), [str(SIZE), str(RATED_TORQUE)])
