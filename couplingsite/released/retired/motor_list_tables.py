"""The motor lists' own reading of tables, written over the one table reader."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from catalogue.exchange.shipped import shipped_rows
from catalogue.models import split_list
from couplingsite.spreadsheets.sheets import Row, Sheet
from couplingsite.tables import columns, reader, sections, sums, words
from couplingsite.tables.notes import Kind
from couplingsite.tables.sections import Section as Numbered
from couplingsite.tables.table import Header, Table
from couplingsite.tables.vocabulary import Column, Rank
from couplingsite.tables.words import folded
from selection.motor_lists.cells import RowReader
from selection.motor_lists.columns import DriveColumns
from selection.motor_lists.heading_words import vocabulary
from selection.motor_lists.wording import DRIVE_NAMES
from selection.rows.snapshot import Snapshot

Word = Enum(  # type: ignore[misc]
    "Word", [each.name for each in words.Word if each.name not in ("STIFFNESS", "DAMPING")]
)
MEANINGS = {text: Word[word.name] for text, word in words.MEANINGS.items() if word.name in Word.__members__}
SUBJECTS = [Word[word.name] for word in words.SUBJECTS if word.name in Word.__members__]
OTHER_NAMES = {
    "load_kind": {
        folded(text): row.cells["key"]
        for row in shipped_rows(["machines"])
        for text in split_list(row.cells["described_as"])
    },
    "drive_kind": DRIVE_NAMES,
}


@dataclass
class Typed:
    texts: dict[str, str] = field(default_factory=dict)
    headings: dict[str, str] = field(default_factory=dict)
    causes: dict[str, str] = field(default_factory=dict)
    assumed: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    stays_open: bool = False


class Guess(NamedTuple):
    column: Column = Column()
    rank: Rank = Rank.PLAIN
    matters: bool = False
    in_want_of: str = ""


def guess(heading: str) -> Guess:
    found = vocabulary().guess(heading)
    return Guess(found.column, found.rank, found.matters, found.in_want_of)


def meaning(word: str) -> Word:
    return MEANINGS.get(word, Word["UNKNOWN"])


def is_figure(name: str) -> bool:
    return vocabulary().is_figure(name)


def units_for(name: str) -> list[str]:
    return vocabulary().units_for(name)


def unit_symbol(name: str, spelling: str) -> str | None:
    return vocabulary().unit_symbol(name, spelling)


def heading_unit(heading: str, name: str) -> str:
    return vocabulary().heading_unit(heading, name)


def is_heading(text: str) -> bool:
    return vocabulary().is_heading(text)


def tag_rank(heading: str) -> float:
    return vocabulary().guess(heading).preference


def similar_name(heading: str) -> str | None:
    return vocabulary().similar_name(heading)


def _table(headings: list[str], rows: list[Row]) -> Table:
    header = Header(0, list(range(len(headings))), range(rows[-1].number + 1 if rows else 0))
    guesses = list(map(vocabulary().guess, headings))
    return Table(Sheet("", "", rows), vocabulary(), headings, rows, [header], guesses)


class ColumnGuesser:
    def __init__(
        self, headings: list[str], rows: list[Row], snapshot: Snapshot, hidden: Collection[int] = ()
    ) -> None:
        self.headings, self.rows, self.hidden = headings, rows, hidden
        self.guesses = list(map(guess, headings))
        self.values = list(map(_table(headings, rows).sample, range(len(headings))))
        self.reader = RowReader([], [], None, snapshot)

    def columns(self) -> list[Column]:
        table = _table(self.headings, self.rows)
        table.vocabulary = self.reader.knowing_choices()
        columns.ColumnJudge(table, dict.fromkeys(self.hidden, Kind.HIDDEN_COLUMN)).judge([])
        DriveColumns(table, self.reader.snapshot).complete()
        return table.columns


def join_unit_columns(headings: list[str], rows: list[Row]) -> set[int]:
    return columns.join_unit_columns(_table(headings, rows))


@dataclass
class Section:
    headings: list[str]
    rows: list[Row] = field(default_factory=list)


def merit(headings: list[str]) -> tuple[int, int]:
    return sections.SectionFinder(Sheet("", "", []), vocabulary()).merit(headings)


def first_header(sheet: Sheet) -> tuple[list[str], int]:
    section, below = sections.SectionFinder(sheet, vocabulary()).first_header()
    return section.headings, below


def sections_of(sheet: Sheet) -> list[Section]:
    return [
        Section(each.headings, each.rows) for each in sections.SectionFinder(sheet, vocabulary()).sections()
    ]


def as_one_table(sections: list[Section]) -> tuple[list[str], Iterator[tuple[Section, list[int]]]]:
    table = reader._joined(Sheet("", "", []), vocabulary(), [Numbered(each.headings, 0) for each in sections])
    return table.headings, zip(sections, (header.places for header in table.headers), strict=True)


def sums_and_titles(rows: list[Row], headings: list[str]) -> set[int]:
    return sums.SumFinder(_table(headings, rows)).numbers()
