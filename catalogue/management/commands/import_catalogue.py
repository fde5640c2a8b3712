from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from catalogue.exchange.importer import import_files, preview_files
from catalogue.exchange.plan import Answers, Deletion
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
        newer = parser.add_mutually_exclusive_group()
        for flag, takes_file, text in [
            ("--overwrite-newer", True, "take the file's values"),
            ("--keep-newer", False, "keep the stored values, even those that the file changes too"),
        ]:
            help_text = f"where the catalogue has changed since the file was exported, {text}"
            newer.add_argument(
                flag, dest="takes_file", action="store_const", const=takes_file, help=help_text
            )

    def handle(self, *args: Any, path: Path, dry_run: bool, deletion: Deletion, **options: Any) -> None:
        try:
            files = files_at(Path(path))
        except FileError as error:
            raise CommandError(error) from None
        # Whoever deletes all that the file lacks is restoring the catalogue from it.
        is_restore = deletion == Deletion.ALL and options["takes_file"] is None
        answers = Answers(rest=is_restore or options["takes_file"])
        plan = (preview_files if dry_run else import_files)(files, deletion, answers=answers)
        for conflict in plan.conflicts:
            if not conflict.needs_answer:
                self.stderr.write(f"{'Overwritten' if conflict.takes_file else 'Kept'}: {conflict}")
            elif dry_run:
                self.stderr.write(f"Undecided: {conflict}")
        if plan.needs_answers:
            self.stderr.write("Choose --keep-newer or --overwrite-newer, or decide for each in the admin.")
        self.conclude(plan, dry_run=dry_run, **options)
