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
from selection.motor_lists.columns import doubtful_columns
from selection.motor_lists.headings import Column
from selection.motor_lists.reading import MotorTable, Observed
from selection.motor_lists.sizing import Decisions, SizedRow

CHUNK_ROWS = 100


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
    def columns(self) -> list[Column]:
        return [Column(*choice) for choice in self.column_choices]

    @property
    def observed(self) -> Observed:
        return Observed(**self.observations)

    def decisions(self, rows: list[Row] | None = None) -> Decisions:
        """Those of the run. Given the rows, those that a new run would have."""
        return Decisions(
            self.value_choices,
            self.doubtful_columns if rows is None else doubtful_columns(self.headings, self.columns, rows),
            dict(self.observed.set_aside),
            self.counts_set_aside,
            {int(number): query for number, query in self.corrections.items()},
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
