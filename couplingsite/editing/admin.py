"""The guard for the admin's forms outside the catalogue: users, groups and the company's settings."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.utils import unquote
from django.http import Http404, HttpRequest, HttpResponse

from . import tokens
from .locking import sole_writer_if_posted
from .merging import tell_of_merge


class ReportsDeletion(admin.ModelAdmin):
    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: Any = None,
    ) -> HttpResponse:
        """Django would lead to the start page, and drop what was typed."""
        is_a_save = object_id and tokens.token_of(request) and self.has_change_permission(request)
        if is_a_save and not self.get_object(request, unquote(str(object_id))):
            raise Http404
        return super().changeform_view(request, object_id, form_url, extra_context)


class MergingAdmin(ReportsDeletion):
    """Its form is a ``MergingForm``."""

    change_form_template = "editing/change_form.html"

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        with sole_writer_if_posted(request):
            return super().changeform_view(request, *args, **kwargs)

    def delete_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        with sole_writer_if_posted(request):
            return super().delete_view(request, *args, **kwargs)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if getattr(form, "was_merged", False):
            tell_of_merge(request)
