"""One form for a new range, its source and its table of sizes."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.admin.fields import RowField, TextField
from catalogue.admin.pasting import Preview, TableField, element_field
from catalogue.admin.row_form import RowForm
from catalogue.models import CatalogueRow, Source


def _source_field(name: str, label: Any, help_text: Any = "") -> forms.Field:
    column = Source.column(name)
    return TextField(label=label, help_text=help_text, required=False, validators=column.validators)


class NewRangeForm(RowForm):
    source_title = _source_field(
        "title", _("Or a new source"), _("The title of the catalogue or data sheet.")
    )
    source_edition = _source_field("edition", _("Its edition"))
    table = TableField(required=False)
    element = element_field()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        sources: dict[CatalogueRow, str] = {
            each: f"{each.publisher} · {each.title} · {each.edition}".strip(" ·")
            for each in Source.objects.order_by("publisher", "id")
        }
        self.fields["source"] = RowField(sources, label=self.fields["source"].label, required=False)
        self.preview: Preview | None = None

    def clean(self) -> dict[str, Any]:
        cells = super().clean()
        if self.errors.keys() & {"source", "source_title"}:
            return cells
        if cells["source"] and (cells["source_title"] or cells.get("source_edition")):
            self.add_error("source", gettext("Choose a source or enter a new one, not both."))
        elif not (cells["source"] or cells["source_title"]):
            self.add_error(
                "source", gettext("Choose the publication that the figures are from, or enter it below.")
            )
        return cells

    def further_rows(self) -> list[CatalogueRow]:
        cells = self.cleaned_data
        self.instance.source = source = cells["source"] or self._typed_source()
        if cells["table"]:
            self.preview = Preview(cells["table"], self.instance, cells["element"], self.data)
        return [*([] if source.pk else [source]), *(self.preview.rows if self.preview else [])]

    def is_held_back(self) -> bool:
        return super().is_held_back() or bool(self.preview and not self.preview.was_seen)

    def _typed_source(self) -> Source:
        cells = self.cleaned_data
        typed = {
            "publisher": cells["maker"],
            "title": cells["source_title"],
            "edition": cells["source_edition"],
        }
        return Source.objects.filter(**typed).first() or Source(**typed)
