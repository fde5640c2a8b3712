"""The rows of the catalogue by their natural keys, as a file may spell them."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from catalogue.models import CatalogueRow

Key = tuple[Any, ...]  # texts, numbers and rows of other tables

_NUMERAL = re.compile(r"([0-9]+)[.,]([0-9]+)")
_HYPHENS = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))


def as_decimal(text: str) -> str:
    """``11,50`` is the flange 11.5, and ``10.0`` the flange 10."""
    if numeral := _NUMERAL.fullmatch(text):
        return f"{numeral[1]}.{numeral[2]}".rstrip("0").removesuffix(".")
    return text


def with_point(text: str) -> str:
    return text.replace(",", ".") if _NUMERAL.fullmatch(text) else text


def _exact(key: Key) -> Key:
    # By identity, since a new row has no id yet.
    return tuple(id(part) if isinstance(part, CatalogueRow) else part for part in key)


def _loose(key: Key) -> Key:
    return tuple(_loose_text(part) if isinstance(part, str) else part for part in _exact(key))


def _loose_text(text: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_HYPHENS).casefold().split())
    whole = as_decimal(text)
    return whole if whole.isdigit() else with_point(text)


def key_of(row: CatalogueRow) -> Key:
    return tuple(getattr(row, name, None) for name in row.NATURAL_KEY)


def references(model: type[CatalogueRow]) -> list[Any]:
    return [column for column in model.columns() if column.is_relation]


class RowIndex:
    """The stored rows with those that they refer to attached. A table is read when first asked for."""

    def __init__(self) -> None:
        self._by_id: dict[Any, dict[int, CatalogueRow]] = {}
        self._exact: dict[Any, dict[Key, CatalogueRow]] = defaultdict(dict)
        self._loose: dict[Any, dict[Key, CatalogueRow | None]] = defaultdict(dict)

    def stored(self, model: Any) -> dict[int, CatalogueRow]:
        """By id."""
        if model not in self._by_id:
            self._by_id[model] = {row.pk: row for row in model.objects.all()}
            targets = [(column, self.stored(column.related_model)) for column in references(model)]
            for row in self._by_id[model].values():
                for column, rows in targets:
                    column.set_cached_value(row, rows.get(getattr(row, column.attname)))
                self.add(row, key_of(row))
        return self._by_id[model]

    def add(self, row: CatalogueRow, key: Key) -> None:
        self.stored(type(row))
        self._exact[type(row)][_exact(key)] = row
        similar, loose = self._loose[type(row)], _loose(key)
        similar[loose] = None if loose in similar else row  # two rows that differ only in spelling

    def exactly(self, model: Any, key: Key) -> CatalogueRow | None:
        self.stored(model)
        return self._exact[model].get(_exact(key))

    def find(self, model: Any, key: Key) -> CatalogueRow | None:
        """``ROTEX`` finds rotex, and ``90,0`` the size 90."""
        return self.exactly(model, key) or self._loose[model].get(_loose(key))

    def rows(self, model: Any) -> Iterator[Any]:
        self.stored(model)
        return iter(self._exact[model].values())
