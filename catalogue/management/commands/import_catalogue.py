from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from catalogue.exchange.importer import import_files, preview_files
from catalogue.exchange.plan import Deletion, Plan
from couplingsite.spreadsheets.reader import files_at
from couplingsite.spreadsheets.sheets import FileError


class Command(BaseCommand):
    help = "Add and update catalogue rows from a workbook, a CSV file or a folder of them. All or nothing."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("path", type=Path)
        parser.add_argument(
            "--dry-run", action="store_true", help="show what would change, and change nothing"
        )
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
        for remark in plan.findings.remarks:
            self.stderr.write(f"Note: {remark}")
        if errors := plan.findings.errors:
            self.stderr.write("\n".join(map(str, errors)))
            raise CommandError(f"Nothing was imported. Errors: {len(errors)}.")
        for doubt in plan.doubts:
            self.stderr.write(f"Warning: {doubt}")
        self.report(plan, in_detail=dry_run or options["verbosity"] > 1)
        outcome = "Dry run, nothing was saved. Would be" if dry_run else "Imported. Rows"
        self.stdout.write(f"{outcome} " + ", ".join(f"{kind}: {n}" for kind, n in plan.counts.items()) + ".")

    def report(self, plan: Plan, *, in_detail: bool) -> None:
        for table in plan.concerned:
            self.stdout.write(
                f"{table.name}: {len(table.added)} added, {len(table.changed)} changed, "
                f"{len(table.deleted)} deleted, {table.unchanged} unchanged"
            )
            if not in_detail:
                continue
            for change in table.added:
                self.stdout.write(f"  + {change.name}")
            for change in table.changed:
                for column, old, new in change.differences:
                    self.stdout.write(f"  ~ {change.name}: {column} {old or '(empty)'} -> {new or '(empty)'}")
            for change in table.deleted:
                self.stdout.write(f"  - {change.name}")
        for duty, before, after in plan.shifts:
            self.stdout.write(f"Another recommendation for {duty}: {before} -> {after}")
