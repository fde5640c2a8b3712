from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from catalogue.exchange.exporter import export_csv_files, export_workbook
from catalogue.models import Range
from couplingsite.spreadsheets.reader import TABLE_ENDINGS
from couplingsite.spreadsheets.writer import zip_bytes


class Command(BaseCommand):
    help = "Write the catalogue as one workbook (PATH ends in .xlsx), or as CSV files in a folder or a .zip."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("path", type=Path)
        parser.add_argument("--range", metavar="KEY", help="only this range, with all that it refers to")

    def handle(self, *args: Any, **options: Any) -> None:
        path, key = Path(options["path"]), options["range"]
        only = next((each for each in Range.objects.all() if each.key == key), None)
        if key is not None and only is None:
            raise CommandError(f"There is no range {key!r}.")
        ending = "" if path.is_dir() else path.suffix.lower()
        if ending == ".xlsx":
            files = {path: export_workbook(only)}
        elif ending == ".zip":
            files = {path: zip_bytes(export_csv_files(only))}
        elif ending in TABLE_ENDINGS:
            raise CommandError(
                f"{path}: the catalogue has several tables. Name a folder, an .xlsx or a .zip."
            )
        else:
            files = {path / name: content for name, content in export_csv_files(only).items()}
        try:
            for target, content in files.items():
                _replace(target, content)
        except OSError as error:
            raise CommandError(f"{path} cannot be written: {error.strerror}") from None
        self.stdout.write(f"Exported to {path}.")


def _replace(target: Path, content: bytes) -> None:
    """A full disk must not leave half a file in place of the last export."""
    target.parent.mkdir(parents=True, exist_ok=True)
    unfinished = target.with_name(f".{target.name}.part")
    try:
        unfinished.write_bytes(content)
        unfinished.replace(target)
    finally:
        unfinished.unlink(missing_ok=True)
