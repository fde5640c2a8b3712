"""A double click makes one thing: the second request waits for the first, and gets the same answer.

A repeat is the same form, as shown once, with the same entries. Two forms that are merely alike stay two.
"""

import hashlib
import json
import time
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.contrib.messages.storage.cookie import MessageDecoder, MessageEncoder
from django.db import DatabaseError, IntegrityError, transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.http.response import HttpResponseBase
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from .models import Draft, Submission

PATIENCE_S = 30
SECONDS_BETWEEN_LOOKS = 0.05
LONGEST_DOUBLE_CLICK = timedelta(minutes=1)


class StillRunningError(Exception):
    """The first request has not ended, or its worker was stopped."""


def fingerprint_of(request: HttpRequest) -> str:
    """Keyed, since the entries may hold a password."""
    entries = sorted(each for each in request.POST.lists() if each[0] != "csrfmiddlewaretoken")
    files = [(name, file.name, _digest(file)) for name, sent in request.FILES.lists() for file in sent]
    content = json.dumps([request.get_full_path(), entries, files])
    return salted_hmac(__name__, content, algorithm="sha256").hexdigest()


def _digest(file: Any) -> str:
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    file.seek(0)
    return digest.hexdigest()


def begin(fingerprint: str) -> Submission | None:
    """None if this request is the one to carry the form out, and otherwise the one that did."""
    deadline = time.monotonic() + PATIENCE_S
    current = Submission.objects.filter(received_at__gte=timezone.now() - Submission.KEPT_FOR)
    while time.monotonic() < deadline:
        earlier = current.filter(fingerprint=fingerprint).first()
        if earlier and earlier.answer_json:
            return earlier
        if not earlier and _claim(fingerprint):
            return None
        time.sleep(SECONDS_BETWEEN_LOOKS)
    raise StillRunningError


def _claim(fingerprint: str) -> bool:
    try:
        with transaction.atomic():
            Submission.objects.create(fingerprint=fingerprint)
    except IntegrityError:
        _forget_old()  # it may be one of those
        return False
    return True


def _forget_old() -> None:
    Submission.objects.filter(received_at__lt=timezone.now() - Submission.KEPT_FOR).delete()
    Draft.forget_old()


def was_carried_out(response: HttpResponseBase) -> bool:
    """A view redirects once it has saved, but for the admin's pop-up, which answers with a page."""
    closes_popup = "popup_response_data" in (getattr(response, "context_data", None) or {})
    return response.status_code in {302, 303} or closes_popup


def finish(fingerprint: str, request: HttpRequest, response: Any) -> None:
    answer = {
        "location": response.get("Location"),
        "page": response.content.decode(),
        "messages": _waiting_messages(request),
    }
    with suppress(DatabaseError), transaction.atomic():  # the work is saved, and its user must be told so
        Submission.objects.filter(pk=fingerprint).update(answer_json=json.dumps(answer, cls=MessageEncoder))
        _forget_old()


def abandon(fingerprint: str) -> None:
    """The form was refused, so sending it again is a new attempt."""
    with suppress(DatabaseError):
        Submission.objects.filter(pk=fingerprint).delete()


def answer_again(request: HttpRequest, earlier: Submission) -> HttpResponse:
    """With its messages, as a browser drops the first answer when the second click comes."""
    answer = json.loads(earlier.answer_json, cls=MessageDecoder)
    if timezone.now() - earlier.received_at > LONGEST_DOUBLE_CLICK:
        messages.info(request, _("This form had already been sent. It was not carried out again."))
    waiting = _waiting_messages(request)
    for message in answer["messages"]:
        if message not in waiting:
            messages.add_message(request, message.level, message.message, message.extra_tags or "")
    return HttpResponseRedirect(answer["location"]) if answer["location"] else HttpResponse(answer["page"])


def _waiting_messages(request: HttpRequest) -> list[Any]:
    storage: Any = messages.get_messages(request)
    waiting = list(storage)
    storage.used = False
    return waiting
