"""What a maintainer is told after a change: where to undo it."""

from django.contrib import messages
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _

from catalogue.models.recording import Recording


def report_change(request: HttpRequest, recording: Recording) -> None:
    if not recording.saved:
        return
    messages.success(
        request,
        format_html(
            '{} <a href="{}">{}</a>',
            _("The catalogue is now at revision %(number)s.") % {"number": recording.saved.revision},
            reverse("admin:catalogue_changeset_change", args=[recording.saved.pk]),
            _("See or revert this change"),
        ),
    )
