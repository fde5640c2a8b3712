from datetime import datetime
from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalogue.models import ChangeSet
from couplingsite.backup import BackupError, restore_backup
from couplingsite.database import continue_ids_after, last_id
from couplingsite.editing.locking import sole_writer
from selection.sales.models import Enquiry, Offer

SKIPPED_NUMBERS = 1000


def is_in_use() -> bool:
    return User.objects.exists() or ChangeSet.objects.exclude(kind=ChangeSet.Kind.SHIPPED).exists()


def _first_start() -> datetime | None:
    """It tells one installation from another, and moves with its backups."""
    return ChangeSet.objects.order_by("pk").values_list("time", flat=True).first()


@sole_writer()
def _skip_numbers(count: int) -> None:
    for table in (Offer._meta.db_table, Enquiry._meta.db_table):
        continue_ids_after(table, "id", last_id(table, "id") + count)


class Command(BaseCommand):
    help = "Replace the whole database by a backup, all or nothing. The site can go on serving."
    requires_system_checks = []  # they would import every view

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="a file written by the backup command")
        parser.add_argument("--replace", action="store_true", help="even if this installation is in use")
        parser.add_argument(
            "--skip-numbers",
            type=int,
            metavar="COUNT",
            help="leave out so many offer and enquiry numbers, which may have been given since the backup "
            f"(default: {SKIPPED_NUMBERS}, or none if this is the database that gave them)",
        )

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        if is_in_use() and not replace:
            raise CommandError("This installation has users or changes. Add --replace to discard them all.")
        known_start = _first_start() if is_in_use() else None
        try:
            rows = restore_backup(file)
        except BackupError as error:
            raise CommandError(f"{error} Nothing was changed.") from None
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}. Nothing was changed.") from None
        self.stdout.write(f"Restored {rows:,} rows from {file}.")
        if (count := options.get("skip_numbers")) is None:
            count = 0 if known_start and known_start == _first_start() else SKIPPED_NUMBERS
        if count > 0:
            _skip_numbers(count)
            self.stdout.write(
                f"The next {count:,} offer and enquiry numbers are left out: they may be in use."
            )
