"""From the rows of the shaft ends' tables to the engine's types."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from catalogue.models import split_list
from selection.engine.fit.designations import MM_PER_INCH
from selection.engine.parts import shaft_parts as parts
from selection.engine.parts.coupling import ParallelKey

Row = dict[str, Any]
Tables = Mapping[str, list[Row]]
SPACER_SPEEDS_RPM = (1500, 3000)


def inch_keys(tables: Tables) -> tuple[ParallelKey, ...]:
    """In mm. Half of an inch key's height is in the shaft, and half in the hub."""
    sizes = (
        [row[f"{name}_in"] * MM_PER_INCH for name in ("over", "up_to", "width", "height")]
        for row in tables["inch_keys"]
    )
    return tuple(ParallelKey(over, up_to, width, h, h / 2, h / 2) for over, up_to, width, h in sizes)


def _by_id(rows: list[Row], column: str) -> dict[int, Any]:
    return {row["id"]: row[column] for row in rows}


def _spline(row: Row) -> parts.Spline:
    figures = (row[name] for name in ("outer_diameter_mm", "teeth", "module_mm", "diametral_pitch"))
    diameter, teeth, module, pitch = figures
    standard = parts.SplineStandard(row["standard"])
    return parts.Spline(row["code"], standard, diameter, teeth, module, pitch, split_list(row["also_called"]))


def _taper(row: Row) -> parts.Taper:
    lengths = (row[f"{name}_mm"] for name in ("large_diameter", "small_diameter", "key_width", "length"))
    return parts.Taper(row["code"], row["taper_ratio"], *lengths)


def _bushes(tables: Tables) -> dict[tuple[str, str | None], parts.TaperBush]:
    bushes = {row["id"]: row for row in tables["taper_bushes"]}
    listed: dict[tuple[int, str | None], list[Row]] = {(each, None): [] for each in bushes}
    for row in tables["bush_bores"]:
        for maker in (row["maker"], None):
            listed.setdefault((row["bush_id"], maker), []).append(row)
    return {
        (bushes[each]["bush"], maker): parts.TaperBush(
            bushes[each]["bush"],
            bushes[each]["length_mm"],
            bushes[each]["large_diameter_mm"],
            tuple(sorted({row["bore_mm"] for row in rows})),
            tuple(sorted({row["bore_mm"] for row in rows if row["shallow_keyway"]})),
        )
        for (each, maker), rows in listed.items()
    }


def _spacer(row: Row, elements: Mapping[int, str]) -> parts.Spacer:
    offsets = ((n, row[f"radial_{n}_mm"], row[f"angular_{n}_deg"]) for n in SPACER_SPEEDS_RPM)
    cells: Row = row | {
        "name": row["type"],
        "element": elements.get(row["element_id"]),
        "offsets": tuple(each for each in offsets if each[1:] != (None, None)),
    }
    return parts.Spacer(
        **{each.name: cells[each.name] for each in fields(parts.Spacer) if each.name in cells}
    )


def _sizes(tables: Tables, ranges: Mapping[int, str]) -> dict[tuple[str, str | None], parts.SizeParts]:
    splines, tapers = _by_id(tables["splines"], "code"), _by_id(tables["tapers"], "code")
    elements, names = _by_id(tables["elements"], "key"), _by_id(tables["sizes"], "size")
    rows: dict[tuple[str, str | None], dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for table in ("spline_hubs", "taper_hubs", "friction_torques", "spacers"):
        for row in tables[table]:
            rows[ranges[row["range_id"]], names[row["size_id"]]][table].append(row)
    found = {}
    for size, own in rows.items():
        friction: dict[str, dict[float, float]] = {}
        for row in own["friction_torques"]:
            friction.setdefault(row["part"], {})[row["bore_mm"]] = row["friction_torque_nm"]
        found[size] = parts.SizeParts(
            tuple(
                parts.SplineHub(
                    splines[row["spline_id"]], row["clamped"], row["length_mm"], row["order_code"]
                )
                for row in own["spline_hubs"]
            ),
            frozenset(tapers[row["taper_id"]] for row in own["taper_hubs"]),
            friction,
            tuple(_spacer(row, elements) for row in own["spacers"]),
        )
    return found


def _of_whole_ranges(tables: Tables, ranges: Mapping[int, str], shape: str) -> frozenset[tuple[str, str]]:
    codes = _by_id(tables[f"{shape}s"], "code")
    return frozenset(
        (ranges[row["range_id"]], codes[row[f"{shape}_id"]]) for row in tables[f"range_{shape}s"]
    )


def shaft_parts(tables: Tables) -> parts.ShaftParts:
    ranges = _by_id(tables["ranges"], "key")
    inch_bores: dict[str, tuple[parts.InchBore, ...]] = {}
    for row in tables["inch_bores"]:
        bore = parts.InchBore(
            row["code"], row["bore_in"], row["keyway_width_in"], split_list(row["stock_sizes"])
        )
        inch_bores[ranges[row["range_id"]]] = (*inch_bores.get(ranges[row["range_id"]], ()), bore)
    return parts.ShaftParts(
        tuple(map(_spline, tables["splines"])),
        tuple(map(_taper, tables["tapers"])),
        _bushes(tables),
        inch_bores,
        _sizes(tables, ranges),
        _of_whole_ranges(tables, ranges, "spline"),
        _of_whole_ranges(tables, ranges, "taper"),
    )
