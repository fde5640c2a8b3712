"""What all catalogue rows share: a natural key, history, and rules that run without a query."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import Any, ClassVar, cast

from django.core.exceptions import ValidationError
from django.db import models
from django.dispatch import Signal
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.display import cell_text
from catalogue.models import columns
from catalogue.models.recording import HistoryRecord, RecordedHistory, RecordedQuerySet, change_set

Faults = Iterator[tuple[str, str]]  # field name, message

# Sent for a row that is sound in itself. The rules between rows listen, and raise a ValidationError.
cleaning = Signal()


class CatalogueRow(models.Model):
    NATURAL_KEY: ClassVar[tuple[str, ...]] = ("key",)

    history = RecordedHistory(inherit=True, bases=[HistoryRecord])
    objects = RecordedQuerySet.as_manager()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.full_name()

    def save(self, *args: Any, **kwargs: Any) -> None:
        with change_set():
            super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        with change_set():
            return super().delete(*args, **kwargs)

    @classmethod
    def columns(cls) -> list[models.Field[Any, Any]]:
        """The table's fields without the id, in the order of the file format."""
        return [column for column in cls._meta.concrete_fields if not column.primary_key]

    @classmethod
    def column(cls, name: str) -> models.Field[Any, Any]:
        return cast("models.Field[Any, Any]", cls._meta.get_field(name))

    @classmethod
    def references(cls) -> dict[str, type[CatalogueRow]]:
        """The tables that this one refers to, by field name."""
        return {
            column.name: cast("type[CatalogueRow]", column.remote_field.model)
            for column in cls.columns()
            if column.remote_field
        }

    @classmethod
    def with_references(cls) -> models.QuerySet[Any]:
        """The rows, fetched together with those that they refer to."""
        rows: models.QuerySet[Any] = cls.objects.all()
        return rows.select_related(*cls.references())

    def key_values(self) -> tuple[Any, ...]:
        return tuple(self.serializable_value(name) for name in self.NATURAL_KEY)

    def full_name(self) -> str:
        """Tells this row from all others of its table, as in "ROTEX · 90 · 92 ShA T-PUR"."""
        parts = ((self.column(name), getattr(self, name, None)) for name in self.NATURAL_KEY)
        return " · ".join(cell_text(column, value) for column, value in parts if value is not None)

    def contradictions(self) -> Faults:
        """Rules between this row's own cells. They pass over cells that are empty."""
        yield from ()

    def complete(self, stated: Collection[str]) -> None:
        """Fill in what the stated cells of a new, imported row imply."""

    def problems(self) -> dict[str, list[str]]:
        """Every fault of this row alone, by field. No query, if its related rows are attached."""
        found: dict[str, list[str]] = {}
        for column in self.columns():
            value = getattr(self, column.attname)
            if column.is_relation:
                if value is None and not column.null and getattr(self, column.name, None) is None:
                    found[column.name] = [str(column.error_messages["blank"])]
            elif value is None and not column.null:
                found[column.name] = [str(column.error_messages["blank"])]
            elif not (column.blank and value in column.empty_values):
                try:
                    column.clean(value, self)
                except ValidationError as error:
                    found[column.name] = error.messages
        for name, message in self.contradictions():
            found.setdefault(name, [message])
        return found

    def clean(self) -> None:
        if faults := dict(self.contradictions()):
            raise ValidationError(faults)
        cleaning.send(type(self), row=self)

    def validate_constraints(self, exclude: Collection[str] | None = None) -> None:
        """Only the natural key: the other constraints repeat rules that have already named their field."""
        # Forms leave out the range, which is fixed or follows from the size.
        if set(self.NATURAL_KEY) & set(exclude or ()) - {"range"}:
            return
        cells = dict(zip(self.NATURAL_KEY, self.key_values(), strict=True))
        if type(self)._base_manager.filter(**cells).exclude(pk=self.pk).exists():
            raise ValidationError({self.NATURAL_KEY[-1]: self.duplicate_message()})

    @classmethod
    def duplicate_message(cls) -> str:
        labels = [str(column.verbose_name) for column in cls.columns() if column.name in cls.NATURAL_KEY]
        return gettext("Another row already has the same %(fields)s.") % {"fields": ", ".join(labels)}

    def descends(self, low: str, high: str, *, or_equal: bool = False) -> bool:
        """Whether both cells hold numbers, and the one that should be lower is not."""
        first, second = getattr(self, low), getattr(self, high)
        if not (isinstance(first, int | float) and isinstance(second, int | float)):
            return False
        return first >= second if or_equal else first > second


class Source(CatalogueRow):
    key = columns.key(_("key"), help_text=_("A short name that other tables and files refer to."))
    publisher = columns.text(_("publisher"), 200, blank=True)
    title = columns.text(_("title"), 400)
    edition = columns.text(_("edition"), 200, blank=True)

    class Meta:
        verbose_name = _("source")
        verbose_name_plural = _("sources")
        ordering = ["id"]
        constraints = columns.unique("key")

    @property
    def citation(self) -> str:
        return " · ".join(part for part in (self.title, self.publisher, self.edition) if part)


def source_column() -> models.ForeignKey[Any, Source]:
    return models.ForeignKey(Source, models.PROTECT, verbose_name=_("source"))


def optional_source_column() -> models.ForeignKey[Any, Source | None]:
    return models.ForeignKey(Source, models.PROTECT, null=True, blank=True, verbose_name=_("source"))
