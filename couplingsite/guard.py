"""Refuse a request that is past a limit before anything parses it."""

import re
from collections.abc import Callable
from contextlib import suppress
from itertools import accumulate
from typing import BinaryIO
from urllib.parse import unquote

from django.db import DataError
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.urls import reverse
from django.utils.translation import gettext as _

from couplingsite import errors, limits, outages, workload

JSON_STRING = re.compile(rb'"(?:[^"\\]|\\.)*+"?', re.DOTALL)
BRACKET_STEPS = {ord("["): 1, ord("{"): 1, ord("]"): -1, ord("}"): -1}
OTHER_BYTES = bytes(set(range(256)) - BRACKET_STEPS.keys())

# A client that is cut off while sending sees a broken connection, not our message.
DISCARDED_MEGABYTES = 128


def nesting(json_text: bytes) -> int:
    """How deep arrays and objects lie inside each other, without parsing.

    >>> nesting(b'{"a": [1, {"b": "[[["}], "c": []}')
    3
    """
    brackets = JSON_STRING.sub(b"", json_text).translate(None, OTHER_BYTES)
    return max(accumulate(map(BRACKET_STEPS.__getitem__, brackets)), default=0)


def discard_rest(body: HttpRequest | BinaryIO) -> None:
    with suppress(OSError):
        for _megabyte in range(DISCARDED_MEGABYTES):
            if not body.read(limits.MEGABYTE):
                break


def _is_address_too_long(request: HttpRequest) -> bool:
    query = request.META.get("QUERY_STRING", "")
    if len(request.path) + len(query) <= limits.ADDRESS_CHARACTERS:
        return False
    # The sign-in page's address quotes the one to return to, which is the one that counts.
    is_sign_in = request.path == reverse("login")
    return not is_sign_in or len(unquote(query.removeprefix("next="))) > limits.ADDRESS_CHARACTERS + len("?")


def _refusal(request: HttpRequest) -> HttpResponse | None:
    if outages.is_known_to_be_silent():
        return errors.unavailable(request)
    if workload.LANE_IS_FULL in request.META:
        return errors.busy(request)
    if _is_address_too_long(request):
        message = _("The address is longer than the limit of %(limit)d characters.")
        return errors.refusal(
            request, 414, _("Request too large"), message % {"limit": limits.ADDRESS_CHARACTERS}
        )
    declared = str(request.META.get("CONTENT_LENGTH", ""))
    if not declared.isdecimal():
        return None
    is_api = request.path.startswith("/api/")
    has_files = request.content_type == "multipart/form-data" and not is_api
    if int(declared) > (limits.UPLOAD_REQUEST_BYTES if has_files else limits.JSON_BODY_BYTES):
        discard_rest(request)
        return errors.too_large(request, limits.UPLOAD_BYTES if has_files else limits.JSON_BODY_BYTES)
    if is_api and nesting(request.body) > limits.JSON_NESTING:
        message = _("The JSON is nested deeper than the limit of %(limit)d levels.")
        return errors.refusal(
            request, 400, _("Request not understood"), message % {"limit": limits.JSON_NESTING}
        )
    return None


class RequestGuardMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        return _refusal(request) or self.get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        """PostgreSQL refuses a NUL byte or too large a number even in a search, such as the admin's."""
        return errors.bad_request(request, exception) if isinstance(exception, DataError) else None
