"""A motor list lives in the database, in chunks, so that any server can carry on with it."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from django.db import models, transaction
from django.urls import reverse
from django.utils import timezone

from couplingsite.spreadsheets.sheets import Cell, Flaw, Formatted, Row, Unreadable
from couplingsite.tables.vocabulary import Column
from selection.motor_lists.columns import doubtful_columns
from selection.motor_lists.reading import MotorTable, Observed
from selection.motor_lists.sizing import SKIPPED, STATUS_LABELS, Decisions, SizedRow

CHUNK_ROWS = 100
STATUS_LETTERS = {status: "x" if status == SKIPPED else status[0] for status in STATUS_LABELS}


class MotorList(models.Model):
    name = models.CharField(max_length=210)
    uploaded_by = models.CharField(max_length=150)
    uploaded_at = models.DateTimeField(default=timezone.now)
    row_count = models.PositiveIntegerField()
    headings = models.JSONField()
    other_sheets = models.JSONField()
    observations = models.JSONField(default=dict)
    column_choices = models.JSONField()
    value_choices = models.JSONField(default=dict)
    confirmed_columns = models.JSONField(default=list)  # as rightly not used
    counts_set_aside = models.BooleanField(default=False)
    corrections = models.JSONField(default=dict)
    settings = models.JSONField(default=dict)
    # A run sizes all rows with one choice of columns and one catalogue. Before the first, `run` is empty.
    run = models.CharField(max_length=32, blank=True)
    doubtful_columns = models.JSONField(default=list)
    decimal_mark = models.CharField(max_length=1, blank=True)
    language = models.CharField(max_length=10, blank=True)
    revision = models.BigIntegerField(default=0)
    revision_token = models.CharField(max_length=32, blank=True)

    class Meta:
        ordering = ["-id"]
        default_permissions = ()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("motor_lists:results", args=[self.pk])

    @classmethod
    def store(cls, table: MotorTable, name: str, user_name: str) -> MotorList:
        earlier = RememberedChoices.of(table.headings) or RememberedChoices()
        columns = [earlier.columns.get(str(index), column) for index, column in enumerate(table.columns)]
        with transaction.atomic():
            stored = cls.objects.create(
                name=name,
                uploaded_by=user_name,
                row_count=len(table.rows),
                headings=table.headings,
                other_sheets=table.other_sheets,
                observations=asdict(table.observed),
                column_choices=columns,
                value_choices=earlier.values,
                confirmed_columns=earlier.confirmed_columns,
            )
            rows = [[row.number, [_as_json(cell) for cell in row.cells]] for row in table.rows]
            Chunk.objects.bulk_create(
                Chunk(motor_list=stored, position=start, stored_rows=rows[start : start + CHUNK_ROWS])
                for start in range(0, len(rows), CHUNK_ROWS)
            )
        return stored

    @property
    def key(self) -> str:
        """Names it for good: a database may give a deleted list's number to the next one."""
        return f"{self.pk}-{self.uploaded_at.timestamp():.0f}"

    @property
    def columns(self) -> list[Column]:
        return [Column(*choice) for choice in self.column_choices]

    @property
    def observed(self) -> Observed:
        return Observed(**self.observations)

    def decisions(self, rows: list[Row] | None = None) -> Decisions:
        """Those of the run. Given the rows, those that a new run would have."""
        columns, observed = self.columns, self.observed
        return Decisions(
            self.value_choices,
            self.doubtful_columns
            if rows is None
            else doubtful_columns(self.headings, columns, rows, observed.hidden_columns),
            dict(observed.set_aside),
            self.counts_set_aside,
            {int(number): query for number, query in self.corrections.items()},
            self.confirmed_columns,
            observed.units_in_doubt(columns),
            self.settings,
        )

    def rows(self) -> list[Row]:
        return [row for chunk in self.chunks.only("stored_rows", "motor_list") for row in chunk.rows]

    def waiting_chunks(self) -> models.QuerySet[Chunk]:
        return self.chunks.exclude(run=self.run)

    def rows_done(self) -> int:
        positions = self.chunks.filter(run=self.run).values_list("position", flat=True) if self.run else []
        return sum(min(CHUNK_ROWS, self.row_count - position) for position in positions)

    def results(self) -> Iterator[SizedRow]:
        for results in self.chunks.filter(run=self.run).values_list("results", flat=True):
            yield from (SizedRow(*result) for result in results)


class Chunk(models.Model):
    motor_list = models.ForeignKey(MotorList, models.CASCADE, related_name="chunks")
    position = models.PositiveIntegerField()
    run = models.CharField(max_length=32, blank=True)  # the one that the results belong to
    stored_rows = models.JSONField()
    results = models.JSONField(default=list)
    statuses = models.TextField(blank=True, default="")  # a letter for each result, to count without them

    class Meta:
        ordering = ["position"]
        default_permissions = ()
        constraints = [
            models.UniqueConstraint(fields=["motor_list", "position"], name="one_chunk_a_position")
        ]

    def __str__(self) -> str:
        return str(self.position)

    @property
    def rows(self) -> list[Row]:
        return [Row(number, [_from_json(cell) for cell in cells]) for number, cells in self.stored_rows]

    @staticmethod
    def holding(results: list[SizedRow]) -> dict[str, Any]:
        """The fields for these results."""
        return {"results": results, "statuses": "".join(STATUS_LETTERS[each.status] for each in results)}


class Results:
    """A run's rows, all or those of one status, for a paginator. Only the chunks of a page are read."""

    def __init__(self, motor_list: MotorList, status: str = "") -> None:
        self.chunks = motor_list.chunks.filter(run=motor_list.run)
        self.letters = dict(self.chunks.values_list("position", "statuses"))
        every = "".join(self.letters.values())
        self.counts = {key: count for key, letter in STATUS_LETTERS.items() if (count := every.count(letter))}
        self.status = status if status in self.counts else ""

    def __len__(self) -> int:
        return self.counts.get(self.status) or sum(self.counts.values())

    def __getitem__(self, wanted: slice) -> list[SizedRow]:
        letter, passed, places = STATUS_LETTERS.get(self.status), 0, {}
        for position, letters in self.letters.items():
            count = letters.count(letter) if letter else len(letters)
            if count and passed < wanted.stop and passed + count > wanted.start:
                own = [at for at, each in enumerate(letters) if letter in (None, each)]
                places[position] = own[max(wanted.start - passed, 0) : wanted.stop - passed]
            passed += count
        chunks = self.chunks.filter(position__in=places).values_list("position", "results")
        return [SizedRow(*results[at]) for position, results in chunks.iterator(1) for at in places[position]]


class RememberedChoices(models.Model):
    """What users corrected, for the next list with the same headings. It outlives the list."""

    fingerprint = models.CharField(max_length=64, unique=True)
    columns = models.JSONField(default=dict)  # by index
    values = models.JSONField(default=dict)
    confirmed_columns = models.JSONField(default=list)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.fingerprint

    @classmethod
    def of(cls, headings: list[str]) -> RememberedChoices | None:
        return cls.objects.filter(fingerprint=_fingerprint(headings)).first()

    @classmethod
    @transaction.atomic
    def remember(cls, motor_list: MotorList, changed_columns: list[int]) -> None:
        """Only corrections: what was guessed from the cells is guessed anew for other cells."""
        if changed_columns or motor_list.value_choices or motor_list.confirmed_columns:
            kept = cls.objects.select_for_update().get_or_create(
                fingerprint=_fingerprint(motor_list.headings)
            )[0]
            kept.columns |= {str(index): motor_list.column_choices[index] for index in changed_columns}
            kept.values |= motor_list.value_choices
            kept.confirmed_columns = motor_list.confirmed_columns
            kept.save()


def _fingerprint(headings: list[str]) -> str:
    return hashlib.sha256("\n".join(headings).encode()).hexdigest()


def _as_json(cell: Cell) -> Any:
    if isinstance(cell, Formatted):
        return {"value": float(cell), "text": cell.text}
    return [cell.flaw.value, cell.shown] if isinstance(cell, Unreadable) else cell


def _from_json(cell: Any) -> Cell:
    if isinstance(cell, dict):
        return Formatted(cell["value"], cell["text"])
    if isinstance(cell, list):
        return Unreadable(Flaw(cell[0]), cell[1])
    return cell if isinstance(cell, str) else float(cell)
