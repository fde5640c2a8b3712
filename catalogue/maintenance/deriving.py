"""The cells of a new row that nobody needs to type: its key, and its place among its neighbours."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

from django.utils.text import slugify

from catalogue.maintenance.size_order import place_sizes
from catalogue.models import CatalogueRow, Element, Hub, Range, Rating, Size

NAMES = ("name", "name_en", "publisher", "edition")
KEY_LENGTH = 50  # leaves room for a number
# The column that orders a table, and the reference within which it counts.
POSITIONS: dict[type[CatalogueRow], tuple[str, str | None]] = {
    Range: ("rank", None),
    Element: ("preference", "range"),
    Size: ("order", "range"),
    Hub: ("preference", "size"),
}


def derived_columns(model: type[CatalogueRow]) -> list[str]:
    names = {column.name for column in model.columns()}
    key = ["key"] if "key" in names and not names.isdisjoint(NAMES) else []
    return [*key, POSITIONS[model][0]] if model in POSITIONS else key


def derive(rows: Iterable[CatalogueRow]) -> list[CatalogueRow]:
    """Fills the empty keys and positions of new rows. Returns the stored rows that moved to make room."""
    by_model: dict[type[CatalogueRow], list[Any]] = defaultdict(list)
    for row in rows:
        by_model[type(row)].append(row)
    moved: list[CatalogueRow] = []
    ratings = by_model.get(Rating, [])
    for model, edited in by_model.items():
        columns = derived_columns(model)
        if not any(_lacks(row, name) for row in edited for name in columns):
            continue
        others = _stored_beside(model, edited)
        if "key" in columns:
            for family in _families([*others, *edited], "range" if "range" in model.references() else None):
                _give_keys(family)
        if model in POSITIONS:
            name, within = POSITIONS[model]
            before = [getattr(row, name) for row in others]
            for family in _families([*others, *edited], within):
                _give_positions(family, name, ratings)
            moved += [row for row, place in zip(others, before, strict=True) if getattr(row, name) != place]
    return moved


def known_spelling(maker: str, besides: int | None = None) -> str:
    """“ktr” is KTR, and no second maker. The name of a maker with only this one range can be respelt."""
    known = Range.objects.exclude(pk=besides or 0).values_list("maker", flat=True)
    return next((name for name in known if _letters(name) == _letters(maker)), maker)


def _letters(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold())) or name


def _lacks(row: CatalogueRow, name: str) -> bool:
    return row.pk is None and getattr(row, name) in (None, "")


def _stored_beside(model: type[CatalogueRow], edited: list[Any]) -> list[Any]:
    rows = model.with_references()
    if "range" in model.references():
        rows = rows.filter(range__in={row.range_id for row in edited} - {None})
    ids = {row.pk for row in edited}
    return [row for row in rows if row.pk not in ids]


def _families(rows: list[Any], within: str | None) -> Iterable[list[Any]]:
    families = defaultdict(list)
    for row in rows:
        parent = within and (row.serializable_value(within) or id(getattr(row, within, None)))
        families[parent].append(row)
    return families.values()


def _give_keys(family: list[Any]) -> None:
    taken = {row.key.casefold() for row in family if row.key}
    for row in family:
        if _lacks(row, "key"):
            row.key = next(key for key in _keys_for(row) if key not in taken)
            taken.add(row.key)


def _keys_for(row: CatalogueRow) -> Iterator[str]:
    cells = vars(row)  # not the property that names a machine in the reader's language
    words = " ".join(cells.get(name, "") for name in NAMES).strip() or cells.get("title", "")
    spelt = words.casefold().translate(str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "/": " ", ".": " "}))
    stem = slugify(spelt)[:KEY_LENGTH].strip("-_") or str(row._meta.model_name)
    yield stem
    yield from (f"{stem}-{number}" for number in count(2))


def _give_positions(family: list[Any], name: str, ratings: list[Rating]) -> None:
    """A size goes where it belongs, and any other row last."""
    unplaced = [row for row in family if _lacks(row, name)]
    if unplaced and isinstance(first := unplaced[0], Size):
        stored = Rating.with_references().filter(range=first.range_id) if first.range_id else ()
        place_sizes(family, unplaced, [*stored, *(each for each in ratings if each.size in family)])
        return
    last = max((getattr(row, name) or 0 for row in family), default=0)
    for position, row in enumerate(unplaced, last + 1):
        setattr(row, name, position)
