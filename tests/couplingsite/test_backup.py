"""What backup and restore refuse. tests/operations moves whole installations."""

import shutil
import zipfile

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from catalogue.models import NemaFrame, Rating
from couplingsite.backup import MANIFEST
from tests.compatibility.versions import VERSIONS


@pytest.fixture
def backup(transactional_db, small_catalogue, tmp_path):
    call_command("backup", tmp_path / "backup.zip")
    NemaFrame.objects.all().delete()
    return tmp_path / "backup.zip"


def rewrite(backup, name, change):
    with zipfile.ZipFile(backup) as archive:
        parts = {part: archive.read(part) for part in archive.namelist()}
    with zipfile.ZipFile(backup, "w") as archive:
        for part, content in (parts | {name: change(parts[name])}).items():
            archive.writestr(part, content)


def assert_refused_without_a_change(backup, reason):
    ratings = Rating.objects.count()
    with pytest.raises(CommandError, match=reason):
        call_command("restore", backup, "--replace")
    assert (Rating.objects.count(), NemaFrame.objects.count()) == (ratings, 0)


def test_a_restore_brings_deleted_rows_back(backup):
    call_command("restore", backup, "--replace")
    assert NemaFrame.objects.exists()


def test_a_missing_or_cut_off_file_changes_nothing(backup):
    assert_refused_without_a_change(backup.with_name("other.zip"), "Cannot read")
    backup.write_bytes(backup.read_bytes()[:-100])
    assert_refused_without_a_change(backup, "damaged")


@pytest.mark.parametrize(
    ("name", "change", "reason"),
    [
        (
            "auth_permission.jsonl",
            lambda rows: rows.partition(b"\n")[2],
            "rows of auth_permission are missing",
        ),
        ("auth_permission.jsonl", lambda rows: rows[:-5], "damaged"),
        ("auth_permission.jsonl", lambda rows: rows + rows, "refuses a row"),
        (MANIFEST, lambda text: text.replace(b"catalogue.0001", b"catalogue.0999"), "a newer one"),
        (MANIFEST, lambda text: text.replace(b'"format": 1', b'"format": 2'), "a newer one"),
        (MANIFEST, lambda text: text.replace(b'"t_kn_nm"', b'"t_kn"'), "not those of any version"),
    ],
)
def test_a_damaged_or_foreign_backup_changes_nothing(backup, name, change, reason):
    rewrite(backup, name, change)
    assert_refused_without_a_change(backup, reason)


def test_an_old_backup_that_is_damaged_or_fails_to_upgrade_changes_nothing(backup, monkeypatch):
    def fail(*_arguments, **_options):
        raise ValueError("a migration failed")

    shutil.copyfile(VERSIONS[0] / "backup.zip", backup)
    monkeypatch.setattr("couplingsite.installation.call_command", fail)
    assert_refused_without_a_change(backup, "a migration failed")
    rewrite(backup, "sales_enquiry.jsonl", lambda rows: b"")
    assert_refused_without_a_change(backup, "rows of sales_enquiry are missing")


def test_a_database_that_a_newer_version_has_migrated_is_not_restored_into(backup):
    MigrationRecorder(connection).record_applied("catalogue", "0999_later")
    assert_refused_without_a_change(backup, "Restore into an empty one")


def test_a_backup_replaces_an_older_one_but_no_other_file(backup):
    older = backup.read_bytes()
    call_command("backup", backup)
    assert backup.read_bytes() != older

    other = backup.with_name("couplingsite.sqlite3")
    other.write_text("precious")
    with pytest.raises(CommandError, match="is not a backup"):
        call_command("backup", other)
    assert other.read_text() == "precious"
