"""The whole database as one file that SQLite and PostgreSQL both read.

The file is a zip: a manifest, and for each table its rows as JSON lines. Rows are copied as they are,
ids included, and pass no model code. Django's dumpdata would cut times to milliseconds, give the ids of
deleted rows out again, and have loaddata write new history.

An older version's backup is first unpacked into a scratch database with that version's tables, and upgraded
there like any installation. So it needs no conversion code of its own, and a failure touches nothing.
"""

import base64
import json
import os
import zipfile
import zlib
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import Any

from django.apps import apps
from django.apps.registry import Apps
from django.conf import settings
from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, connection, models
from django.db.migrations.exceptions import InconsistentMigrationHistory
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from couplingsite import database
from couplingsite.editing.locking import sole_writer
from couplingsite.installation import create_tables, known_migrations, upgrade
from couplingsite.scratch import scratch_folder

FORMAT = 1
MANIFEST = "couplingsite-backup.json"
ROWS_AT_ONCE = 200
SIGNS_OF_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    TypeError,
    ValueError,
    ValidationError,
    InconsistentMigrationHistory,
)

Model = type[models.Model]


class BackupError(Exception):
    pass


def _tables(registry: Apps = apps) -> dict[str, Model]:
    found = registry.get_models(include_auto_created=True)
    return {model._meta.db_table: model for model in found if model._meta.managed and not model._meta.proxy}


def _columns(model: Model) -> list[Any]:
    return sorted(model._meta.local_concrete_fields, key=lambda field: field.attname)


def _schema(registry: Apps = apps) -> dict[str, Any]:
    return {
        "migrations": sorted(
            f"{app}.{name}" for app, name in MigrationRecorder(connection).applied_migrations()
        ),
        "columns": {
            table: [field.column for field in _columns(model)] for table, model in _tables(registry).items()
        },
    }


def _counted_columns(registry: Apps = apps) -> dict[str, str]:
    """For each table that numbers its rows itself, the column that holds the number."""
    return {
        table: str(field.column)
        for table, model in _tables(registry).items()
        if (field := model._meta.auto_field)
    }


def _as_text(value: Any) -> str:
    """What JSON has no type for, in the form that its field's ``to_python`` reads."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _write_table(archive: zipfile.ZipFile, table: str, model: Model) -> int:
    rows = model._base_manager.order_by("pk").values_list(*(field.attname for field in _columns(model)))
    count = 0
    with archive.open(f"{table}.jsonl", "w", force_zip64=True) as file:
        for row in rows.iterator(ROWS_AT_ONCE):
            file.write(json.dumps(row, default=_as_text).encode() + b"\n")
            count += 1
    return count


def _is_backup(path: Path) -> bool:
    return zipfile.is_zipfile(path) and zipfile.Path(path, MANIFEST).exists()


def write_backup(path: Path) -> int:
    """Write one moment's state and count its rows. An older backup stays until this one is whole."""
    if path.exists() and not _is_backup(path):
        raise BackupError(f"{path} exists and is not a backup. Name another file.")
    with scratch_folder(path.parent) as folder:
        draft = folder / "draft"
        draft.touch(mode=0o600)  # it holds password hashes and customers' addresses
        with draft.open("wb") as file:
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive, database.frozen_view():
                rows = {table: _write_table(archive, table, model) for table, model in _tables().items()}
                manifest = {
                    "format": FORMAT,
                    "time": timezone.now().isoformat(),
                    "schema": _schema(),
                    "rows": rows,
                    "last_ids": {
                        table: database.last_id(table, key) for table, key in _counted_columns().items()
                    },
                }
                archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    return sum(rows.values())


def _replace_table(table: str, model: Model, lines: Iterable[bytes]) -> int:
    fields, quote = _columns(model), connection.ops.quote_name
    names = ", ".join(quote(field.column) for field in fields)
    insert = f"INSERT INTO {quote(table)} ({names}) VALUES ({', '.join(['%s'] * len(fields))})"
    rows = (
        [
            field.get_db_prep_save(None if value is None else field.to_python(value), connection)
            for field, value in zip(fields, json.loads(line), strict=True)
        ]
        for line in lines
    )
    count = 0
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {quote(table)}")  # foreign keys are checked when the transaction ends
        while batch := list(islice(rows, ROWS_AT_ONCE)):
            cursor.executemany(insert, batch)
            count += len(batch)
    return count


def _replace_everything(archive: zipfile.ZipFile, manifest: dict[str, Any], registry: Apps = apps) -> int:
    with sole_writer():
        database.keep_writers_out(list(_tables(registry)))
        for table, model in _tables(registry).items():
            with archive.open(f"{table}.jsonl") as lines:
                if _replace_table(table, model, lines) != manifest["rows"][table]:
                    raise ValueError(f"rows of {table} are missing")
        for table, key in _counted_columns(registry).items():
            # Numbers given since the backup, to offers for instance, are not given again.
            database.continue_ids_after(
                table, key, max(manifest["last_ids"][table], database.last_id(table, key))
            )
    return sum(manifest["rows"].values())


def _read_manifest(archive: zipfile.ZipFile) -> dict[str, Any]:
    manifest = json.loads(archive.read(MANIFEST))
    if manifest["format"] > FORMAT or set(manifest["schema"]["migrations"]) - known_migrations().keys():
        raise BackupError(
            "Another version wrote this backup, a newer one. Upgrade this installation first, then restore."
        )
    return manifest


def _unpack(archive: zipfile.ZipFile, manifest: dict[str, Any]) -> None:
    """Make an empty database what the backup's was, with that version's tables."""
    known = known_migrations()
    then = create_tables(known[name] for name in manifest["schema"]["migrations"])
    if manifest["schema"] != _schema(then):
        raise ValueError("its tables are not those of any version")
    _replace_everything(archive, manifest, then)


def _write_upgraded(archive: zipfile.ZipFile, manifest: dict[str, Any], path: Path) -> None:
    with database.scratch_database(path.with_suffix(".sqlite3")):
        _unpack(archive, manifest)
        ContentType.objects.clear_cache()  # each database numbers them in its own way
        try:
            upgrade()
        finally:
            ContentType.objects.clear_cache()
        write_backup(path)


def _restore(archive: zipfile.ZipFile) -> int:
    manifest, schema = _read_manifest(archive), _schema()
    if manifest["schema"] == schema:
        return _replace_everything(archive, manifest)
    if set(schema["migrations"]) != known_migrations().keys():
        raise BackupError("The database belongs to another version than this one. Restore into an empty one.")
    with scratch_folder(settings.DATA_DIR) as folder:
        _write_upgraded(archive, manifest, folder / "upgraded.zip")
        with zipfile.ZipFile(folder / "upgraded.zip") as upgraded:
            return _replace_everything(upgraded, _read_manifest(upgraded))


def restore_backup(path: Path) -> int:
    """Replace everything in the database, all or nothing, and return the number of rows."""
    try:
        with zipfile.ZipFile(path) as archive:
            return _restore(archive)
    except SIGNS_OF_DAMAGE as error:
        raise BackupError(f"{path} is not a backup, or is damaged ({error}).") from None
    except (DataError, IntegrityError) as error:
        raise BackupError(f"The database refuses a row of {path} ({error}).") from None
