"""The catalogue's own merging, from before every form shared one."""

from django import forms
from django.http import QueryDict

from catalogue.admin.conflicts import cells_of
from catalogue.models import CatalogueRow
from couplingsite.editing.merging import merge


def take_over_their_changes(form: forms.BaseForm, as_seen: CatalogueRow, data: QueryDict) -> None:
    merge(form, cells_of(as_seen), data)
