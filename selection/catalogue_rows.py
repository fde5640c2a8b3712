"""From the rows of the catalogue's tables to the engine's types."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from operator import itemgetter
from typing import Any, TypeVar

from catalogue.models import split_list
from selection.engine import coupling as engine
from selection.engine.duty import FEATURES, Connection, Shock
from selection.engine.factors import SHOCK_WEIGHT

Row = dict[str, Any]
Tables = Mapping[str, list[Row]]
"""Each table's rows, in its model's order."""
Built = TypeVar("Built")

STIFFNESS_COLUMNS = {share / 100: f"c_dyn_{share}" for share in (25, 30, 50, 75, 100)}
DAMPING_POWER_COLUMNS = {float(celsius): f"p_kw_{celsius}c_w" for celsius in (30, 60, 80, 90)}


def build(kind: Callable[..., Built], row: Row, **derived: Any) -> Built:
    """A dataclass whose fields are named like the row's columns, apart from those given."""
    names = [field.name for field in fields(kind)]  # type: ignore[arg-type]
    return kind(**{name: row[name] for name in names if name in row} | derived)


def _grouped(rows: Iterable[Row], *columns: str) -> dict[Any, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[itemgetter(*columns)(row)].append(row)
    return groups


def _names(row: Row) -> dict[str, str]:
    return {"en": row["name_en"], "de": row["name_de"] or row["name_en"]}


def _feature(cell: bool | str | None) -> tuple[str, ...]:
    return ("yes" if cell else "no",) if isinstance(cell, bool) else split_list(cell or "")


def _curve(row: Row, columns: dict[float, str]) -> engine.Curve:
    return tuple((x, row[column]) for x, column in columns.items() if row[column] is not None)


class CatalogueBuilder:
    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.sources = {row["id"]: build(engine.Source, row) for row in tables["sources"]}
        self.materials = {
            row["id"]: self._sourced(engine.HubMaterial, row, names=_names(row))
            for row in tables["hub_materials"]
        }
        self.hubs = _grouped(tables["hubs"], "size_id")
        self.flanges = _grouped(tables["flanges"], "size_id")
        self.ratings = _grouped(tables["ratings"], "element_id")
        self.misalignment = _grouped(tables["misalignment"], "size_id", "element_id")
        self.sizes = {row["id"]: row for row in tables["sizes"]}
        self.flywheels = {row["flange"]: row["outer_diameter_mm"] for row in tables["flywheels"]}

    def catalogue(self) -> engine.Catalogue:
        """With the drafts."""
        elements = _grouped(self.tables["elements"], "range_id")
        ranges = {row["id"]: self._range(row) for row in self.tables["ranges"]}
        return engine.Catalogue(
            series={
                (range_.key, row["key"]): self._series(range_, row)
                for range_id, range_ in ranges.items()
                for row in elements[range_id]
            },
            ranges={range_.key: range_ for range_ in ranges.values()},
            service_factors={
                row["key"]: self._sourced(engine.ServiceStep, row, names=_names(row))
                for row in self.tables["service_factors"]
            },
            hub_materials={material.key: material for material in self.materials.values()},
            keys=tuple(build(engine.ParallelKey, row) for row in self.tables["keys"]),
        )

    def _sourced(self, kind: Callable[..., Built], row: Row, **derived: Any) -> Built:
        return build(kind, row, source=self.sources[row["source_id"]], **derived)

    def _steps(self, table: str, name: str) -> list[Row]:
        return [row for row in self.tables[table] if row["table"] == name]

    def _range(self, row: Row) -> engine.Range:
        starts = self._steps("start_factors", row["start_table"])
        shocks = [
            self._sourced(engine.ShockStep, step, shock=Shock(step["shock"]))
            for step in self._steps("shock_factors", row["shock_table"])
        ]
        return self._sourced(
            engine.Range,
            row,
            connection=Connection(row["connection"]),
            flexibility=engine.Flexibility(row["flexibility"]),
            method=engine.Method(row["method"]),
            features={name: _feature(row[name]) for name in FEATURES},
            start_steps=tuple(self._sourced(engine.StartStep, step) for step in starts),
            shock_steps=tuple(sorted(shocks, key=lambda step: SHOCK_WEIGHT[step.shock])),
        )

    def _series(self, range_: engine.Range, row: Row) -> engine.Series:
        steps = self._steps("temperature_factors", row["temperature_table"])
        element = self._sourced(
            engine.Element,
            row,
            temperature_steps=tuple(self._sourced(engine.TemperatureStep, step) for step in steps),
            hub_materials=split_list(row["hub_materials"]),
            on_request=row["availability"] != "standard",
        )
        # Sizes that were imported without a position still run from weak to strong.
        ratings = sorted(
            self.ratings[row["id"]], key=lambda each: (self.sizes[each["size_id"]]["order"], each["t_kn_nm"])
        )
        return engine.Series(
            range_, element, tuple(self._coupling(range_, element, each) for each in ratings)
        )

    def _coupling(self, range_: engine.Range, element: engine.Element, rating: Row) -> engine.Coupling:
        size_id, element_id = rating["size_id"], rating["element_id"]
        size = self.sizes[size_id]
        hubs = [
            (row["side"], self._sourced(engine.Hub, row, material=self.materials.get(row["material_id"])))
            for row in self.hubs[size_id]
        ]
        return self._sourced(
            engine.Coupling,
            size | rating,
            range=range_,
            element=element,
            damping_power=_curve(rating, DAMPING_POWER_COLUMNS),
            stiffness=_curve(rating, STIFFNESS_COLUMNS),
            relative_damping=element.relative_damping,
            resonance_factor=element.resonance_factor,
            drive_hubs=tuple(hub for side, hub in hubs if side != "load"),
            load_hubs=tuple(hub for side, hub in hubs if side != "drive"),
            flanges=tuple(
                engine.Flange(row["flange"], row["inertia_kgm2"], self.flywheels.get(row["flange"]))
                for row in self.flanges[size_id]
                if row["element_id"] in (None, element_id)
            ),
            misalignment=tuple(
                build(engine.MisalignmentLimits, row) for row in self.misalignment[size_id, element_id]
            ),
        )
