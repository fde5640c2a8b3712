from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from couplingsite.backup import BackupError, write_backup


class Command(BaseCommand):
    help = "Write the whole database to one file. The site can go on serving."
    requires_system_checks = []  # they would import every view

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, help="for example backup.zip")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            rows = write_backup(file)
        except BackupError as error:
            raise CommandError(error) from None
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.") from None
        self.stdout.write(f"Saved {rows:,} rows to {file}.")
