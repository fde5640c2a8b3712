"""A plan as the commands print it."""

from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from catalogue.exchange.plan import Change, Plan


class PlanCommand(BaseCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--dry-run", action="store_true", help="show what would change, and change nothing"
        )

    def conclude(self, plan: Plan, *, dry_run: bool, **options: Any) -> None:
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
                    difference = f"{column} {old or '(empty)'} -> {new or '(empty)'}"
                    self.stdout.write(f"  ~ {change.name}: {difference}{_mark(change)}")
            for change in table.deleted:
                self.stdout.write(f"  - {change.name}{_mark(change)}")
        for duty, before, after in plan.shifts:
            self.stdout.write(f"Another recommendation for {duty}: {before} -> {after}")
        for broken in plan.broken:
            self.stdout.write(
                f"Would no longer pass: {broken.name} ({broken.address}). {broken.reason}".rstrip()
            )


def _mark(change: Change) -> str:
    return " [safety]" if change.concerns_safety else ""
