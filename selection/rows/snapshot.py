"""Each worker's immutable copy of the catalogue. One query tells whether it is still current."""

import threading
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from django.db import transaction

from catalogue.impact import supposed_rows
from catalogue.models import COMMERCIAL_COLUMNS, TABLES, CatalogueRow, CatalogueState
from catalogue.revision import Revision, current_revision
from selection.engine.parts.coupling import Catalogue
from selection.engine.parts.machines import Harmonic, Motor
from selection.rows.couplings import CatalogueBuilder, Tables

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

    @cached_property
    def with_drafts(self) -> "Snapshot":
        return replace(self, catalogue=self.whole_catalogue)


def _without_drafts(catalogue: Catalogue) -> Catalogue:
    return replace(
        catalogue,
        series={key: series for key, series in catalogue.series.items() if not series.range.draft},
        ranges={key: range_ for key, range_ in catalogue.ranges.items() if not range_.draft},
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
    public = _without_drafts(whole)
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
