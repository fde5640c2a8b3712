"""The rows of the fitting tables, by size. No verdict rests on them, so the engine never sees them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from catalogue.models import split_list
from selection.engine.source import Source
from selection.rows.couplings import Tables, build


@dataclass(frozen=True, slots=True)
class Alignment:
    speed_rpm: float
    gap_difference_mm: float
    clearance_mm: float | None
    source: Source


@dataclass(frozen=True, slots=True)
class Screw:
    applies_to: tuple[str, ...]
    joint: str
    thread: str
    count: int | None
    grade: str
    torque_nm: float | None
    remark_en: str
    remark_de: str
    source: Source


@dataclass(frozen=True, slots=True)
class WearLimit:
    wear_max_mm: float
    backlash_max_mm: float | None
    source: Source


@dataclass(slots=True)
class FittingData:
    alignments: dict[str | None, Alignment] = field(default_factory=dict)
    """By element. None holds for all others."""
    screws: list[Screw] = field(default_factory=list)
    wear: WearLimit | None = None


def fitting_data(tables: Tables, sources: Mapping[int, Source]) -> dict[tuple[str, str | None], FittingData]:
    ranges = {row["id"]: row["key"] for row in tables["ranges"]}
    sizes = {row["id"]: (ranges[row["range_id"]], row["size"]) for row in tables["sizes"]}
    elements = {row["id"]: row["key"] for row in tables["elements"]}
    found: dict[tuple[str, str | None], FittingData] = defaultdict(FittingData)
    for row in tables["alignment"]:
        alignment = build(Alignment, row, source=sources[row["source_id"]])
        found[sizes[row["size_id"]]].alignments[elements.get(row["element_id"])] = alignment
    for row in tables["screws"]:
        screw = build(Screw, row, source=sources[row["source_id"]], applies_to=split_list(row["applies_to"]))
        found[sizes[row["size_id"]]].screws.append(screw)
    for row in tables["wear_limits"]:
        found[sizes[row["size_id"]]].wear = build(WearLimit, row, source=sources[row["source_id"]])
    return dict(found)
