"""Refusals and failures, each as JSON for the API, as a fragment for htmx and otherwise as a page."""

import logging
import sys
from typing import Any

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from couplingsite import limits, outages
from couplingsite.database import is_locked, is_outage

logger = logging.getLogger(__name__)

SECONDS_UNTIL_DATABASE_RETRY = 10
SECONDS_UNTIL_BUSY_RETRY = 5


def refusal(
    request: HttpRequest, status: int, title: str, message: str, retry_after: int | None = None
) -> HttpResponse:
    context = {"status": status, "title": title, "message": message, "retry_after": retry_after}
    is_for_a_static_file = request.path.startswith(str(settings.STATIC_URL))
    if request.path.startswith("/api/"):
        response: HttpResponse = JsonResponse({"detail": message})
    elif "HX-Request" in request.headers:
        response = HttpResponse(render_to_string("errors/_message.html", context))
    elif status in {403, 404} and hasattr(request, "user") and not is_for_a_static_file:
        response = HttpResponse(render_to_string("errors/page.html", context, request))
    else:  # the site's own frame needs the database, which may be what failed
        response = HttpResponse(render_to_string("errors/plain.html", context))
    response.status_code = status
    if retry_after:
        response["Retry-After"] = str(retry_after)
    add_never_cache_headers(response)
    return response


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    with translation.override(translation.get_language_from_request(request)):
        if isinstance(exception, RequestDataTooBig):
            return too_large(request, limits.JSON_BODY_BYTES)
        if isinstance(exception, DisallowedHost):
            message = _("The site is not set up for this address. Its operator sets it in COUPLINGSITE_URL.")
        elif isinstance(exception, TooManyFieldsSent | TooManyFilesSent):
            message = _("The request has too many fields or files: the limits are %(fields)d and %(files)d.")
            message %= {"fields": limits.FORM_FIELDS, "files": limits.FORM_FILES}
        else:
            message = _("The request could not be read. Check what you entered and try again.")
        return refusal(request, 400, _("Request not understood"), message)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = _("Your account may not open this page. An administrator can give you the right.")
    return refusal(request, 403, _("No access"), message)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    message = _("Nothing was changed. Go back, reload the page and send the form again. Cookies must be on.")
    return refusal(request, 403, _("The form has expired"), message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    message = _("There is nothing at this address. It may be mistyped, or what it showed was deleted.")
    return refusal(request, 404, _("Page not found"), message)


def too_large(request: HttpRequest, limit_bytes: int) -> HttpResponse:
    message = _("The request is larger than the limit of %(limit)d MB. Nothing was changed.")
    return refusal(request, 413, _("Request too large"), message % {"limit": limit_bytes // limits.MEGABYTE})


def too_many_requests(request: HttpRequest, seconds: int) -> HttpResponse:
    message = ngettext(
        "Too many requests. Please try again in %(seconds)d second.",
        "Too many requests. Please try again in %(seconds)d seconds.",
        seconds,
    )
    return refusal(request, 429, _("Please wait a moment"), message % {"seconds": seconds}, seconds)


def locked_out(request: HttpRequest, *_details: Any) -> HttpResponse:
    logger.warning("A sign-in was refused after too many wrong passwords.")
    message = _("Too many wrong passwords. Please try again in %(minutes)d minutes.")
    minutes = limits.LOCKOUT_MINUTES
    return refusal(request, 429, _("Sign-in locked"), message % {"minutes": minutes}, 60 * minutes)


def unavailable(request: HttpRequest) -> HttpResponse:
    message = _("The database is not available just now. Please try again in a moment.")
    return refusal(request, 503, _("Temporarily unavailable"), message, SECONDS_UNTIL_DATABASE_RETRY)


def busy(request: HttpRequest) -> HttpResponse:
    message = _("The server is busy with other work. Your inputs are kept, and nothing was changed.")
    return refusal(request, 503, _("Please wait a moment"), message, SECONDS_UNTIL_BUSY_RETRY)


def server_error(request: HttpRequest) -> HttpResponse:
    with translation.override(translation.get_language_from_request(request)):
        if is_locked(sys.exception()):
            message = _("Another change was in the way for too long. Please try again.")
            return refusal(request, 503, _("Please wait a moment"), message, SECONDS_UNTIL_BUSY_RETRY)
        if is_outage(sys.exception()):
            outages.note_failure(sys.exception())
            return unavailable(request)
        message = _("The request failed through a fault of ours, which has been logged.")
        return refusal(request, 500, _("Something went wrong"), message)
