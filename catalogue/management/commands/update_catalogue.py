from typing import Any

from django.core.management import CommandError, CommandParser

from catalogue.exchange.plan import Plan
from catalogue.exchange.updates import Choice, preview_update, take_update
from catalogue.exchange.updates.offer import UpdatePlan, folder_labels
from catalogue.management.reporting import PlanCommand


class Command(PlanCommand):
    help = "Take the newer data that ships with this release. Your own changes and deletions are kept."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "--maker",
            action="append",
            dest="makers",
            metavar="NAME",
            help=f"only this part, and may be repeated: {', '.join(folder_labels())}",
        )
        parser.add_argument(
            "--overwrite", action="store_true", help="let your own changes and deletions give way to it"
        )

    def handle(self, *args: Any, makers: list[str] | None, overwrite: bool, **options: Any) -> None:
        choice = Choice([_folder(name) for name in makers] if makers else None, overwrites_all=overwrite)
        self.conclude(preview_update(choice) if options["dry_run"] else take_update(choice), **options)

    def report(self, plan: Plan, *, in_detail: bool) -> None:
        super().report(plan, in_detail=in_detail)
        assert isinstance(plan, UpdatePlan)
        for text, safety in plan.corrections:
            self.stdout.write(f"{'Safety correction' if safety else 'Correction'}: {text}")
        for own in plan.own:
            cells = [
                f"{name} {old or '(empty)'}, shipped {new or '(empty)'}" for name, old, new in own.differences
            ]
            outcome = "Overwritten" if own.overwritten else "Kept"
            self.stdout.write(f"{outcome}: {own.table}, {own.name}: {own.note or '; '.join(cells)}")
            for text, safety in () if own.overwritten else own.corrections:
                self.stderr.write(
                    f"Warning: this keeps out a {'safety ' if safety else ''}correction. {text}"
                )
        for name, cause in plan.left_out:
            self.stderr.write(f"Left out: {name}: {cause}")


def _folder(name: str) -> str:
    labels = folder_labels()
    for folder, label in labels.items():
        if name.casefold() in (folder, label.casefold()):
            return folder
    raise CommandError(f"No data ships for {name!r}. Possible are: {', '.join(labels)}.")
