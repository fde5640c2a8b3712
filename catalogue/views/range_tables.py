"""What the page of one range shows."""

from collections import defaultdict
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalogue.models import (
    COMMERCIAL_COLUMNS,
    CatalogueRow,
    Element,
    Flange,
    Hub,
    Misalignment,
    Range,
    Rating,
    split_list,
)
from catalogue.models.products import CARDANIC
from catalogue.views.tables import PrintedTable, printed_table

YES_OR_NO_FEATURES = ("fail_safe", "compact", "maintenance_free", "axial_plug_in")
NOT_PRINTED = ("range", "source", "preference", *COMMERCIAL_COLUMNS)


class ElementTables(NamedTuple):
    element: Element
    hub_materials: tuple[str, ...]
    ratings: PrintedTable | None
    misalignment: PrintedTable | None


def features_of(range_: Range) -> list[str]:
    features = [str(Range.column(name).verbose_name) for name in YES_OR_NO_FEATURES if getattr(range_, name)]
    if range_.fail_safe is False:
        features.insert(0, _("not fail-safe"))
    features += [str(CARDANIC[kind]) for kind in split_list(range_.cardanic)]
    return features + [f"ATEX {category}" for category in split_list(range_.atex)]


def range_tables(range_: Range) -> dict[str, Any]:
    elements = list(range_.elements.select_related("source"))
    ratings, hubs = _rows(Rating, range_), _rows(Hub, range_)
    ratings_of, limits_of = _by_element(ratings), _by_element(_rows(Misalignment, range_))
    sources = [range_.source, *(row.source for row in (*elements, *ratings, *hubs))]
    return {
        "elements": [
            ElementTables(
                element,
                split_list(element.hub_materials),
                printed_table(ratings_of[element.pk], _printed(Rating, "element")),
                printed_table(limits_of[element.pk], _printed(Misalignment, "element")),
            )
            for element in elements
        ],
        "sizes": printed_table(list(range_.sizes.all()), ["size", "outer_diameter_mm", "gap_mm"]),
        "hubs": printed_table(hubs, _printed(Hub)),
        "flanges": printed_table(_rows(Flange, range_), _printed(Flange)),
        "sources": list(dict.fromkeys(sources)),
    }


def _rows(model: type[CatalogueRow], range_: Range) -> list[Any]:
    rows = model.with_references().filter(range=range_)
    return list(rows.order_by("size__order", *(model._meta.ordering or ())))


def _by_element(rows: list[Any]) -> dict[int, list[Any]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row.element_id].append(row)
    return groups


def _printed(model: type[CatalogueRow], *left_out: str) -> list[str]:
    return [column.name for column in model.columns() if column.name not in (*NOT_PRINTED, *left_out)]
