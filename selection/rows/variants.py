"""From the rows of brakes, spacers made to length, ATEX approvals and tolerances to the engine's types."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from typing import Any, TypeVar

from catalogue.kinds import AtexApproval, BrakeKind
from selection.engine.parts.coupling import Hub, HubMaterial
from selection.engine.parts.variants import BoreTolerance, Brake, MadeToOrder, SpacerSpan, Variants
from selection.engine.source import Source

Row = dict[str, Any]
Key = TypeVar("Key")
Built = TypeVar("Built")


def _grouped(
    rows: Iterable[Row], key: Callable[[Row], Key], build: Callable[[Row], Built]
) -> dict[Key, tuple[Built, ...]]:
    groups = defaultdict(list)
    for row in rows:
        groups[key(row)].append(build(row))
    return {name: tuple(group) for name, group in groups.items()}


def _made_to_order(row: Row) -> MadeToOrder:
    return MadeToOrder(row["type"], row["length_min_mm"], row["length_max_mm"], row["drop_out"])


def _tolerance(row: Row) -> BoreTolerance:
    classes = (row[f"{name}_tolerance"] for name in ("bore", "shaft", "keyway"))
    return BoreTolerance(row["bore_from_mm"] or 0, *classes)


def _spacer_spans(
    tables: Mapping[str, list[Row]], ranges: Mapping[int, str]
) -> dict[str, tuple[SpacerSpan, ...]]:
    spans = defaultdict(set)
    for row in tables["spacers"]:
        spans[row["range_id"]].add(
            SpacerSpan(row["length_mm"], row["length_mm"], row["horizontal_only"], False)
        )
    for row in tables["made_to_order"]:
        least = row["length_min_mm"]
        spans[row["range_id"]].add(SpacerSpan(least or 0, math.inf, False, least is None))
    return {ranges[each]: tuple(own) for each, own in spans.items()}


def variants(
    tables: Mapping[str, list[Row]], materials: Mapping[int, HubMaterial], sources: Mapping[int, Source]
) -> Variants:
    ranges, sizes, elements = (
        {row["id"]: row[column] for row in tables[table]}
        for table, column in (("ranges", "key"), ("sizes", "size"), ("elements", "key"))
    )

    def size(row: Row) -> tuple[str, str | None]:
        return ranges[row["range_id"]], sizes[row["size_id"]]

    def subject(row: Row) -> tuple[str, str]:
        return ranges[row["range_id"]], row["applies_to"].lower()

    def brake(row: Row) -> Brake:
        source, material = sources[row["source_id"]], materials.get(row["material_id"])
        bores, length = (row["bore_min_mm"], row["bore_max_mm"]), row["hub_length_mm"]
        cells: dict[str, Any] = row | {
            "name": row["type"],
            "kind": BrakeKind(row["kind"]),
            "element": elements.get(row["element_id"]),
            "hub": Hub(row["hub"], material, *bores, length, None, None, None, None, True, source),
            "source": source,
        }
        return Brake(**{each.name: cells[each.name] for each in fields(Brake)})

    brakes = sorted(tables["brakes"], key=lambda row: (row["diameter_mm"], row["width_mm"]))
    tolerances = sorted(tables["bore_tolerances"], key=lambda row: -(row["bore_from_mm"] or 0))
    return Variants(
        _grouped(brakes, size, brake),
        _grouped(tables["made_to_order"], size, _made_to_order),
        {subject(row): AtexApproval(row["approval"]) for row in tables["atex_hubs"]},
        _grouped(tolerances, subject, _tolerance),
        frozenset(ranges[row["range_id"]] for row in brakes),
        _spacer_spans(tables, ranges),
    )
