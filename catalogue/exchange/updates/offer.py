"""What an update offers, what a maintainer chooses of it, and what it leaves as it is."""

import csv
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import NamedTuple

from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from catalogue.exchange.plan import Change, Correction, Difference, Plan
from catalogue.exchange.shipped import STANDARD_PARTS, shipped_folders, shipped_rows
from catalogue.models import TABLES, split_list

CORRECTIONS_FILE = "#corrections.csv"
FOLDERS_WITHOUT_RANGES = {STANDARD_PARTS: _("Standard parts"), "shaft-ends": _("Shaft ends")}


class Choice(NamedTuple):
    folders: Collection[str] | None = None
    """None: all of them."""
    overwritten: Collection[str] = ()
    """The tokens of the maintainers' own changes that give way."""
    overwrites_all: bool = False

    def includes(self, folder: str) -> bool:
        return self.folders is None or folder in self.folders

    def overwrites(self, token: str) -> bool:
        return self.overwrites_all or token in self.overwritten


EVERYTHING = Choice()


@dataclass
class OwnChange:
    """Where a maintainer's work differs from the shipped data."""

    table: str
    name: str
    note: str = ""
    differences: list[Difference] = field(default_factory=list)
    """From the stored value to the shipped one."""
    corrections: list[Correction] = field(default_factory=list)
    overwritten: bool = False

    @property
    def token(self) -> str:
        return f"{self.table}/{self.name}"

    @property
    def label(self) -> str:
        return str(TABLES[self.table]._meta.verbose_name)

    @property
    def concerns_safety(self) -> bool:
        return any(correction.safety for correction in self.corrections)


class LeftOut(NamedTuple):
    name: str
    cause: str


class UpdatePlan(Plan):
    checks_plausibility = False  # the doubts about shipped figures are in the manual

    def __init__(self, choice: Choice) -> None:
        super().__init__()
        self.choice = choice
        self.own_changes: dict[str, OwnChange] = {}
        self.left_out: list[LeftOut] = []
        self.counts_by_folder: dict[str, Counter[str]] = {}

    def take_over(self, other: "UpdatePlan") -> None:
        self.tables, self.findings, self.counts_by_folder = (
            other.tables,
            other.findings,
            other.counts_by_folder,
        )
        self.own_changes, self.left_out = other.own_changes, other.left_out

    def note(self, kind: str, table: str, folder: str, change: Change) -> None:
        getattr(self.tables[table], kind).append(change)
        counts = self.counts_by_folder.setdefault(folder, Counter())
        counts[kind] += 1
        counts["ranges"] += kind == "added" and table == "ranges"
        counts["safety"] += any(correction.safety for correction in change.corrections)

    @property
    def corrections(self) -> list[Correction]:
        """Those that it makes, safety first."""
        changes = (change for table in self.concerned for change in (*table.changed, *table.deleted))
        made = dict.fromkeys(correction for change in changes for correction in change.corrections)
        return sorted(made, key=lambda correction: not correction.safety)

    @property
    def own(self) -> list[OwnChange]:
        """Those that stand against a safety correction come first."""
        return sorted(self.own_changes.values(), key=lambda own: not own.concerns_safety)

    @property
    def misses_a_safety_correction(self) -> bool:
        return any(own.concerns_safety and not own.overwritten for own in self.own_changes.values())


def folder_labels() -> dict[str, str]:
    labels = {
        folder.name: str(FOLDERS_WITHOUT_RANGES.get(folder.name, folder.name)) for folder in shipped_folders()
    }
    return labels | {
        row.folder: row.cells.get("maker") or row.cells["name"] for row in shipped_rows(["ranges"])
    }


class Corrections:
    """Why shipped figures changed. A folder lists that in a file which the import passes over."""

    def __init__(self) -> None:
        self.listed = list(self._read())

    @staticmethod
    def _read() -> Iterator[dict[str, str]]:
        for folder in shipped_folders():
            if (path := folder / CORRECTIONS_FILE).exists():
                with path.open(encoding="utf-8", newline="") as file:
                    yield from csv.DictReader(file)

    def of(self, table: str, name: str, columns: Collection[str] | None = None) -> list[Correction]:
        """Those that change one of these columns; without columns, those that withdraw the row."""
        text = "text_de" if (get_language() or "").startswith("de") else "text_en"
        return [
            Correction(line[text], line["safety"] == "yes")
            for line in self.listed
            if line["table"] == table and fnmatchcase(name, line["rows"])
            if (not line["columns"] if columns is None else set(split_list(line["columns"])) & set(columns))
        ]
