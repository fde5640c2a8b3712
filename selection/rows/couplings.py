"""From the rows of the catalogue's tables to the engine's types."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields, replace
from operator import itemgetter
from typing import Any, TypeVar

from catalogue.models import split_list
from catalogue.models.products import application_table_of
from selection.engine.duty.shaft_end import HubType
from selection.engine.duty.wishes import FEATURES
from selection.engine.kinds import Connection, LoadClass, LoadKind, Shock
from selection.engine.methods.factors import SHOCK_WEIGHT
from selection.engine.parts import coupling as engine
from selection.engine.parts import factor_steps, machines
from selection.engine.source import Source
from selection.rows.alternators import alternator_fits
from selection.rows.motors import RealMotors
from selection.rows.shaft_ends import inch_keys, shaft_parts
from selection.rows.variants import variants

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


def _machine(row: Row) -> machines.DrivenMachine:
    return build(
        machines.DrivenMachine,
        row,
        behaves_as=LoadKind(row["behaves_as"]),
        names=_names(row),
        also_called=split_list(row["also_called"]),
        described_as=split_list(row["described_as"]),
        load_class=LoadClass(row["load_class"]) if row["load_class"] else None,
    )


def _in_this_size(element: engine.Element, rating: Row) -> engine.Element:
    if rating["availability"] != "standard":
        element = replace(element, on_request=True)
    return element if rating["max_c"] is None else replace(element, max_c=rating["max_c"])


class CatalogueBuilder:
    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.sources = {row["id"]: build(Source, row) for row in tables["sources"]}
        self.materials = {
            row["id"]: self._sourced(engine.HubMaterial, row, names=_names(row))
            for row in tables["hub_materials"]
        }
        self.hubs = {
            size_id: [(row["side"], self._hub(row)) for row in rows]
            for size_id, rows in _grouped(tables["hubs"], "size_id").items()
        }
        self.flanges = _grouped(tables["flanges"], "size_id")
        self.ratings = _grouped(tables["ratings"], "element_id")
        self.misalignment = _grouped(tables["misalignment"], "size_id", "element_id")
        self.sizes = {row["id"]: row for row in tables["sizes"]}
        self.flywheels = {row["flange"]: row["outer_diameter_mm"] for row in tables["flywheels"]}
        self.whole = _grouped(tables["whole_couplings"], "size_id")
        self.machines = {row["id"]: _machine(row) for row in tables["machines"]}
        self.patterns = {
            row["id"]: engine.Pattern(row["pattern"], split_list(row["also_known_as"]), row["stated_by"])
            for row in tables["patterns"]
        }
        self.application_tables = {
            name: self._application_table(name) for name in _grouped(tables["application_factors"], "table")
        }

    def catalogue(self) -> engine.Catalogue:
        """With the drafts."""
        elements = _grouped(self.tables["elements"], "range_id")
        ranges = {row["id"]: self._range(row) for row in self.tables["ranges"]}
        real_motors = tuple(build(machines.RealMotor, row) for row in self.tables["real_motors"])
        return engine.Catalogue(
            series={
                (range_.key, row["key"]): self._series(range_, row)
                for range_id, range_ in ranges.items()
                for row in elements[range_id]
            },
            ranges={range_.key: range_ for range_ in ranges.values()},
            service_factors={
                row["key"]: self._sourced(factor_steps.ServiceStep, row, names=_names(row))
                for row in self.tables["service_factors"]
            },
            hub_materials={material.key: material for material in self.materials.values()},
            keys=tuple(build(engine.ParallelKey, row) for row in self.tables["keys"]),
            inch_keys=inch_keys(self.tables),
            shaft_parts=shaft_parts(self.tables),
            variants=variants(self.tables, self.materials, self.sources),
            machines={machine.key: machine for machine in self.machines.values()},
            application_tables=self.application_tables,
            motors=self._motors(RealMotors(real_motors)),
            real_motors=real_motors,
            inertia_fits=tuple(build(machines.InertiaFit, row) for row in self.tables["inertia_fits"]),
            alternator_fits=alternator_fits(self.tables["alternators"]),
            excitation_estimates=tuple(
                self._sourced(machines.Harmonic, row) for row in self.tables["excitation_estimates"]
            ),
            cylinder_harmonics=tuple(
                self._sourced(machines.CylinderHarmonic, row) for row in self.tables["cylinder_harmonics"]
            ),
        )

    def _motors(self, real: RealMotors) -> dict[str, machines.Motor]:
        frames = {row["id"]: row for row in self.tables["nema_frames"]}
        motors = [build(machines.Motor, row) for row in self.tables["iec_motors"]]
        for row in self.tables["nema_motors"]:
            frame = frames[row["frame_id"]]
            motors.append(real.nema_motor(frame["frame"], row["poles"], row["power_hp"], frame["shaft_in"]))
        return {motor.key: real.completed(motor) for motor in motors}

    def _application_table(self, name: str) -> factor_steps.ApplicationTable:
        steps = sorted(self._steps("application_factors", name), key=itemgetter("hours_up_to"))
        modifiers = sorted(
            self._steps("application_modifiers", name),
            key=lambda row: (row["up_to"] is None, row["up_to"] or 0),
        )
        return factor_steps.ApplicationTable(
            name,
            steps=tuple(self._sourced(factor_steps.ApplicationStep, row) for row in steps),
            modifiers=tuple(self._sourced(factor_steps.ModifierStep, row) for row in modifiers),
            machine_classes={
                self.machines[row["machine_id"]].key: row["load_class"]
                for row in self._steps("machine_classes", name)
            },
            class_fallbacks={
                LoadClass(row["our_class"]): row["load_class"] for row in self._steps("class_fallbacks", name)
            },
        )

    def _hub(self, row: Row) -> engine.Hub:
        hub_type = HubType(row["hub_type"])
        return self._sourced(
            engine.Hub,
            row,
            material=self.materials.get(row["material_id"]),
            hub_type=hub_type,
            keyed=row["keyed"] and hub_type is not HubType.CLAMPING,
        )

    def _sourced(self, kind: Callable[..., Built], row: Row, **derived: Any) -> Built:
        return build(kind, row, source=self.sources[row["source_id"]], **derived)

    def _steps(self, table: str, name: str) -> list[Row]:
        return [row for row in self.tables[table] if row["table"] == name]

    def _range(self, row: Row) -> engine.Range:
        starts = self._steps("start_factors", row["start_table"])
        shocks = [
            self._sourced(factor_steps.ShockStep, step, shock=Shock(step["shock"]))
            for step in self._steps("shock_factors", row["shock_table"])
        ]
        return self._sourced(
            engine.Range,
            row,
            connection=Connection(row["connection"]),
            flexibility=engine.Flexibility(row["flexibility"]),
            method=engine.Method(row["method"]),
            features={name: _feature(row[name]) for name in (*FEATURES, "backlash_free")},
            start_steps=tuple(self._sourced(factor_steps.StartStep, step) for step in starts),
            shock_steps=tuple(sorted(shocks, key=lambda step: SHOCK_WEIGHT[step.shock])),
            application_table=self.application_tables.get(
                application_table_of(row["method"], row["application_table"])
            ),
            pattern=self.patterns.get(row["pattern_id"]),
        )

    def _series(self, range_: engine.Range, row: Row) -> engine.Series:
        steps = self._steps("temperature_factors", row["temperature_table"])
        element = self._sourced(
            engine.Element,
            row,
            temperature_steps=tuple(self._sourced(factor_steps.TemperatureStep, step) for step in steps),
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
        has_sizes_gap = rating["gap_mm"] is None
        hubs = self.hubs.get(size_id, [])
        return self._sourced(
            engine.Coupling,
            size | rating,
            range=range_,
            element=_in_this_size(element, rating),
            gap_mm=size["gap_mm"] if has_sizes_gap else rating["gap_mm"],
            gap_max_mm=size["gap_max_mm"] if has_sizes_gap else None,
            whole=tuple(
                build(engine.WholeCoupling, row)
                for row in self.whole[size_id]
                if row["element_id"] in (None, element_id)
            ),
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
