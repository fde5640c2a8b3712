import io
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.urls import reverse
from django.utils import translation

from couplingsite.quantities.numbers import quoted
from couplingsite.spreadsheets.code_pages import CODE_PAGES
from couplingsite.spreadsheets.headers import BRACKETS
from couplingsite.spreadsheets.reader import files_at
from couplingsite.spreadsheets.remarks import about_set_aside_rows
from couplingsite.spreadsheets.sheets import FileError, plain_name
from couplingsite.tables.vocabulary import Column
from selection.forms.entries import EntryError
from selection.motor_lists.cells import RowReader, ValueChoices
from selection.motor_lists.columns import doubtful_columns, filled_rows
from selection.motor_lists.heading_words import vocabulary
from selection.motor_lists.meanings import MACHINE
from selection.motor_lists.output import (
    CSV_COLUMNS,
    MORE_CSV_COLUMNS,
    csv_heading,
    csv_result,
    result_notes,
    result_workbook,
)
from selection.motor_lists.reading import (
    MotorTable,
    column_faults,
    proven_mark,
    read_motor_table,
    unused_notes,
)
from selection.motor_lists.settings import (
    AT_THE_MOTOR,
    GEARBOX_SIDE,
    INPUTS,
    ON_THE_OUTPUT,
    Settings,
    read_setting,
)
from selection.motor_lists.sizing import Decisions, RowSizer
from selection.rows.snapshot import Snapshot, current_snapshot


class Command(BaseCommand):
    help = (
        "Size a coupling for every row of a motor list (CSV, xlsx, xls or ods), and print the results as CSV."
    )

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
            help="say what a column means, as in 'Output=power_kw:hp'; without a name it is not needed",
        )
        parser.add_argument(
            "--value",
            action="append",
            default=[],
            metavar="TEXT=MEANING",
            help="say what an unknown machine, choice or frame means, as in 'Package unit=fan' or '500L=130'",
        )
        parser.add_argument(
            "--set",
            action="append",
            default=[],
            metavar="NAME=VALUE",
            help=f"for every row that does not say otherwise: {', '.join(INPUTS)}",
        )
        parser.add_argument(
            "--gearbox-side",
            choices=(ON_THE_OUTPUT, AT_THE_MOTOR),
            default=ON_THE_OUTPUT,
            help="where the coupling is in a row with a gearbox",
        )
        parser.add_argument(
            "--encoding", choices=CODE_PAGES, default="", help="of a CSV file that is not Unicode"
        )
        parser.add_argument(
            "--include-hidden", action="store_true", help="also size hidden, filtered and struck rows"
        )
        parser.add_argument(
            "--all-columns", action="store_true", help=f"also print {', '.join(MORE_CSV_COLUMNS)}"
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
            table = read_motor_table(file, snapshot, options["sheet"], options["encoding"])
        except FileError as error:
            raise CommandError(error) from None
        confirmed = [_correct(table, correction) for correction in options["column"]]
        for_all = {**_settings(options["set"], snapshot), GEARBOX_SIDE: options["gearbox_side"]}
        headings, columns, rows, observed = table.headings, table.columns, table.rows, table.observed
        unused = unused_notes(headings, columns, table.other_sheets, observed)
        for note in unused:
            self.stderr.write(f"Note: {note}")
        if observed.guessed_code_page:
            self.stderr.write("Note: To choose another encoding, use --encoding.")
        if faults := column_faults(headings, columns):
            raise CommandError(f"{file.name}: {' '.join(faults)} Rename the columns, or use --column.")
        set_aside = dict(observed.set_aside)
        if set_aside and not options["include_hidden"]:
            self.stderr.write(f"Note: {about_set_aside_rows(set_aside)} To size them, use --include-hidden.")

        values = self.value_choices(table, options["value"], snapshot)
        doubtful = doubtful_columns(headings, columns, rows, observed.hidden_columns)
        for heading in (quoted(headings[index]) for index in doubtful if index not in confirmed):
            self.stderr.write(
                f"Note: “{heading}” could change the size, so its rows stay open. "
                "Give it a meaning with --column, or an empty one to do without it."
            )
        decisions = Decisions(
            values,
            doubtful,
            set_aside,
            options["include_hidden"],
            confirmed_columns=confirmed,
            units_in_doubt=observed.units_in_doubt(columns),
            settings=for_all,
        )
        sizer = RowSizer(headings, columns, proven_mark(rows, columns), snapshot, decisions)
        address = settings.PUBLIC_URL + reverse("selection:size")
        names = CSV_COLUMNS + MORE_CSV_COLUMNS if options["all_columns"] else CSV_COLUMNS
        self.stdout.write(csv_heading(names))
        results = []
        for row in rows:
            results.append(result := sizer.size(row))
            self.stdout.write(csv_result(result, address, names))
        if target := options["workbook"]:
            notes = result_notes(file.name, snapshot.revision.number, unused)
            try:
                target.write_bytes(result_workbook(results, table.rows, table.headings, address, notes))
            except OSError as error:
                raise CommandError(f"{target} cannot be written: {error.strerror}") from None

    def value_choices(self, table: MotorTable, answers: list[str], snapshot: Snapshot) -> ValueChoices:
        """Asks once for each text that is left."""
        reader = RowReader(table.headings, table.columns, None, snapshot)
        meanings = dict(answer.rpartition("=")[::2] for answer in answers)
        unknown = reader.unknown_values(table.rows, also=meanings)
        if strays := meanings.keys() - {text for texts in unknown.values() for text in texts}:
            raise CommandError(f"--value: no column of machines, choices or frames holds {min(strays)!r}.")
        for name, texts in unknown.items():
            for text in (text for text in texts if text not in meanings):
                keys = reader.machines.meant(text) if name == MACHINE else ()
                finding = f"may be {' or '.join(keys)}" if keys else f"is no known {name}"
                self.stderr.write(f"Note: “{quoted(text, 200)}” {finding}. Say what it means with --value.")
        return {
            name: {text: meanings[text] for text in texts if text in meanings}
            for name, texts in unknown.items()
        }


def _settings(assignments: list[str], snapshot: Snapshot) -> Settings:
    found = {}
    for name, _, text in (each.partition("=") for each in assignments):
        if name not in INPUTS:
            raise CommandError(f"--set {name}: choose from {', '.join(INPUTS)}.")
        try:
            found[name] = read_setting(name, text, snapshot)
        except EntryError as error:
            raise CommandError(f"--set {name}: {error}") from None
    return found


def _correct(table: MotorTable, correction: str) -> int:
    """Gives the column's index."""
    heading, _, meaning = correction.rpartition("=")
    name, _, unit = meaning.partition(":")
    wanted, texts = plain_name(heading), list(enumerate(table.headings))
    indexes = [index for index, text in texts if plain_name(text) == wanted] or [
        index for index, text in texts if plain_name(BRACKETS.sub("", text)) == wanted
    ]
    if not heading or not indexes:
        raise CommandError(f"--column {correction}: the file has no column {heading!r}.")
    if name and name not in vocabulary().meanings:
        raise CommandError(f"--column {correction}: the sizing page has no input {name!r}.")
    filled = filled_rows(table.rows, indexes[-1])
    for index, column in enumerate(table.columns):
        if column.name == name and filled & filled_rows(table.rows, index):
            table.columns[index] = Column()
    table.columns[indexes[-1]] = Column(
        name, unit or vocabulary().heading_unit(table.headings[indexes[-1]], name)
    )
    return indexes[-1]
