from pathlib import Path
from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalogue.models import ChangeSet
from couplingsite.backup import BackupError, restore_backup


def is_in_use() -> bool:
    return User.objects.exists() or ChangeSet.objects.exclude(kind=ChangeSet.Kind.SHIPPED).exists()


class Command(BaseCommand):
    help = "Replace the whole database by a backup, all or nothing. The site can go on serving."
    requires_system_checks = []  # they would import every view

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="a file written by the backup command")
        parser.add_argument("--replace", action="store_true", help="even if this installation is in use")

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        if is_in_use() and not replace:
            raise CommandError("This installation has users or changes. Add --replace to discard them all.")
        try:
            rows = restore_backup(file)
        except BackupError as error:
            raise CommandError(f"{error} Nothing was changed.") from None
        except OSError as error:
            raise CommandError(f"Cannot read {file}: {error.strerror}. Nothing was changed.") from None
        self.stdout.write(f"Restored {rows:,} rows from {file}.")
