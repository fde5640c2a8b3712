"""Each worker's immutable copy of the catalogue. One query tells whether it is still current."""

import threading
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from django.db import transaction

from catalogue.impact import supposed_rows
from catalogue.models import COMMERCIAL_COLUMNS, TABLES, CatalogueRow, CatalogueState
from catalogue.revision import Revision, current_revision
from selection.engine.parts.coupling import Catalogue
from selection.engine.parts.machines import Harmonic, Motor
from selection.rows.couplings import CatalogueBuilder, Tables
from selection.rows.fitting import FittingData, fitting_data

UNLOCKED_ATTEMPTS = 3


@dataclass(frozen=True, eq=False)
class Snapshot:
    revision: Revision
    catalogue: Catalogue
    """What visitors are offered."""
    whole_catalogue: Catalogue
    motors: Mapping[str, Motor]
    nema_shafts_in: Mapping[str, float]
    flywheels: tuple[str, ...]
    """The SAE sizes, then the special flanges."""
    harmonics: tuple[Harmonic, ...]
    fitting: Mapping[tuple[str, str | None], FittingData] = field(default_factory=dict)
    """By range and size."""

    @cached_property
    def with_drafts(self) -> "Snapshot":
        return replace(self, catalogue=self.whole_catalogue)


def _for_visitors(catalogue: Catalogue, tables: Tables) -> Catalogue:
    shown = {row["key"] for row in tables["ranges"] if not (row["draft"] or row["hidden"])}
    return replace(
        catalogue,
        series={key: series for key, series in catalogue.series.items() if series.range.key in shown},
        ranges={key: range_ for key, range_ in catalogue.ranges.items() if key in shown},
    )


def _read_tables() -> Tables:
    return {name: list(map(dict, model.objects.values(*_public(model)))) for name, model in TABLES.items()}


def _public(model: type[CatalogueRow]) -> list[str]:
    return ["id", *(column.attname for column in model.columns() if column.name not in COMMERCIAL_COLUMNS)]


def _read_one_revision() -> tuple[Revision, Tables]:
    """Every write moves the revision, so rows read between two equal revisions belong together."""
    for _ in range(UNLOCKED_ATTEMPTS):
        revision, tables = current_revision(), _read_tables()
        if current_revision() == revision:
            return revision, tables
    with transaction.atomic():
        CatalogueState.lock()
        return current_revision(), _read_tables()


def read_snapshot() -> Snapshot:
    """From the database as this connection sees it, uncommitted changes and a preview's rows included."""
    revision, tables = _read_one_revision()
    for name, rows in supposed_rows().items():
        columns = _public(TABLES[name])
        tables = {**tables, name: [{column: row[column] for column in columns} for row in rows]}
    return _snapshot_of(revision, tables)


def _snapshot_of(revision: Revision, tables: Tables) -> Snapshot:
    builder = CatalogueBuilder(tables)
    whole = builder.catalogue()
    public = _for_visitors(whole, tables)
    specials = (
        flange.name
        for series in public.series.values()
        for coupling in series.couplings
        for flange in coupling.flanges
    )
    return Snapshot(
        revision=revision,
        catalogue=public,
        whole_catalogue=whole,
        motors=whole.motors,
        nema_shafts_in={row["frame"]: row["shaft_in"] for row in tables["nema_frames"]},
        flywheels=tuple(dict.fromkeys([*builder.flywheels, *specials])),
        harmonics=whole.excitation_estimates,
        fitting=fitting_data(tables, builder.sources),
    )


_kept: Snapshot | None = None
_reading = threading.Lock()


def current_snapshot() -> Snapshot:
    global _kept
    revision, snapshot = current_revision(), _kept
    if snapshot is None or snapshot.revision != revision:
        with _reading:
            if _kept is None or _kept.revision != revision:
                _kept = _snapshot_of(*_read_one_revision())
            snapshot = _kept
    return snapshot
