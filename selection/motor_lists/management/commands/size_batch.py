import io
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.urls import reverse
from django.utils import translation

from couplingsite.spreadsheets.reader import files_at
from couplingsite.spreadsheets.sheets import FileError, plain_name
from selection.forms.steps import FIELDS_AND_CELLS
from selection.motor_lists.headings import TAG, Column
from selection.motor_lists.output import csv_heading, csv_result, result_notes, result_workbook
from selection.motor_lists.reading import (
    MotorTable,
    column_faults,
    proven_mark,
    read_motor_table,
    unused_notes,
)
from selection.motor_lists.sizing import RowSizer
from selection.snapshot import current_snapshot


class Command(BaseCommand):
    help = "Size a coupling for every row of a motor list (CSV or xlsx), and print the results as CSV."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--sheet", default="", help="the sheet to read, if the workbook has several lists"
        )
        parser.add_argument(
            "--column",
            action="append",
            default=[],
            metavar="HEADING=NAME[:UNIT]",
            help="say what a column means, as in 'Output=power_kw:hp'; without a name it is not used",
        )
        parser.add_argument("--workbook", type=Path, metavar="PATH", help="also write the results as .xlsx")
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default="en")

    def handle(self, *args: Any, **options: Any) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")  # whatever the locale
        with translation.override(options["language"]):
            self.size(Path(options["file"]), options)

    def size(self, path: Path, options: dict[str, Any]) -> None:
        snapshot = current_snapshot()
        if path.is_dir():
            raise CommandError(f"{path} is a folder. Name one file.")
        try:
            (file,) = files_at(path)
            table = read_motor_table(file, snapshot, options["sheet"])
        except FileError as error:
            raise CommandError(error) from None
        for correction in options["column"]:
            _correct(table, correction)
        unused = unused_notes(table.headings, table.columns, table.other_sheets)
        for note in unused:
            self.stderr.write(f"Note: {note}")
        if faults := column_faults(table.headings, table.columns):
            raise CommandError(f"{file.name}: {' '.join(faults)} Rename the columns, or use --column.")

        sizer = RowSizer(table.headings, table.columns, proven_mark(table.rows, table.columns), snapshot)
        address = settings.PUBLIC_URL + reverse("selection:size")
        self.stdout.write(csv_heading())
        results = []
        for row in table.rows:
            results.append(result := sizer.size(row))
            self.stdout.write(csv_result(result, address))
        if target := options["workbook"]:
            notes = result_notes(file.name, snapshot.revision.number, unused)
            try:
                target.write_bytes(result_workbook(results, table.rows, table.headings, address, notes))
            except OSError as error:
                raise CommandError(f"{target} cannot be written: {error.strerror}") from None


def _correct(table: MotorTable, correction: str) -> None:
    heading, _, meaning = correction.rpartition("=")
    name, _, unit = meaning.partition(":")
    indexes = [index for index, text in enumerate(table.headings) if plain_name(text) == plain_name(heading)]
    if not heading or not indexes:
        raise CommandError(f"--column {correction}: the file has no column {heading!r}.")
    if name not in ("", TAG, *FIELDS_AND_CELLS):
        raise CommandError(f"--column {correction}: the sizing page has no input {name!r}.")
    if name == TAG:
        table.columns = [Column() if column.name == TAG else column for column in table.columns]
    table.columns[indexes[-1]] = Column(name, unit)
