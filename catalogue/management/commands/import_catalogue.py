from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from catalogue.exchange.importer import import_files, preview_files
from catalogue.exchange.plan import Deletion
from catalogue.management.reporting import PlanCommand
from couplingsite.spreadsheets.reader import files_at
from couplingsite.spreadsheets.sheets import FileError


class Command(PlanCommand):
    help = "Add and update catalogue rows from a workbook, a CSV file or a folder of them. All or nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path)
        super().add_arguments(parser)
        deletion = parser.add_mutually_exclusive_group()
        for flag, scope, text in [
            ("--delete-missing", Deletion.ALL, "in each table that it holds"),
            ("--delete-missing-in-ranges", Deletion.IN_RANGES, "only within the ranges that it names"),
        ]:
            deletion.add_argument(
                flag,
                dest="deletion",
                action="store_const",
                const=scope,
                default=Deletion.NONE,
                help=f"delete the rows that the import leaves out, {text}",
            )

    def handle(self, *args: Any, path: Path, dry_run: bool, deletion: Deletion, **options: Any) -> None:
        try:
            files = files_at(Path(path))
        except FileError as error:
            raise CommandError(error) from None
        plan = preview_files(files, deletion) if dry_run else import_files(files, deletion)
        self.conclude(plan, dry_run=dry_run, **options)
