"""A form that could not be taken is handed back, with all that was typed into it."""

import json
from typing import Any, NamedTuple

from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from . import tokens
from .merging import SEEN
from .models import Draft
from .tokens import Token

NOT_TYPED = ("csrfmiddlewaretoken", tokens.FIELD)
BOOKKEEPING = (SEEN, "seen", "seen_revision", "shown", "revision")


class UnsentForm(NamedTuple):
    address: str
    entries: list[tuple[str, str]]
    files: list[tuple[str, str]]
    """Their fields and names. Like a password, a file is not kept."""
    is_from_our_page: bool
    """It passed the check against forged requests, so it may be sent again without asking."""

    @classmethod
    def of(cls, request: HttpRequest) -> "UnsentForm":
        entries = [
            (name, str(value))
            for name, values in request.POST.lists()
            for value in values
            if name not in NOT_TYPED and not name.startswith("password")
        ]
        files = [(name, ", ".join(str(file.name) for file in sent)) for name, sent in request.FILES.lists()]
        return cls(request.get_full_path(), entries, files, passed_csrf_check(request))

    def typed(self) -> list[tuple[str, str]]:
        return [
            (name, value)
            for name, value in self.entries
            if value and not name.startswith("_") and name.rpartition("-")[2] not in BOOKKEEPING
        ]


def passed_csrf_check(request: HttpRequest) -> bool:
    return getattr(request, "csrf_processing_done", False)


def _key(token: Token) -> str:
    return f"form.{token.user_id}.{token.nonce}"


def keep_until_signed_in(request: HttpRequest, token: Token) -> HttpResponse:
    """Only the user who was shown the form gets it back."""
    Draft.keep(_key(token), json.dumps(UnsentForm.of(request)).encode())
    address = reverse("unsent_form", args=[token.nonce])
    if str(request.user.pk) == token.user_id:
        return redirect(address)
    messages.warning(request, _("Your sign-in has expired. What you entered is kept: sign in to save it."))
    return redirect_to_login(address)


@never_cache
@login_required
@require_safe
def send_again(request: HttpRequest, nonce: str) -> HttpResponse:
    token = Token(str(request.user.pk), nonce)
    if (kept := Draft.fetch(_key(token))) is None:
        messages.info(request, _("No unsent form is kept for your account at this address."))
        return redirect("/")
    form = UnsentForm(*json.loads(kept))
    # Going back to this page later must not send the form by itself once more.
    Draft.keep(_key(token), json.dumps(form._replace(is_from_our_page=False)).encode())
    context = {
        "title": _("Nothing has been saved yet."),
        "text": _("Your sign-in had ended when you sent this form. What you entered has been kept."),
        "button": _("Send it now"),
        "goes_by_itself": form.is_from_our_page and not form.files,
        tokens.FIELD: token,
    }
    return _page(request, form, context, 200)


def still_running(request: HttpRequest) -> HttpResponse:
    context = {
        "title": _("This form has already been sent"),
        "text": _("It has not finished yet, or was interrupted. Check in another tab whether it was saved."),
        "button": _("It was not saved: send it again"),
    }
    return _page(request, UnsentForm.of(request), context, 409)


def deleted_meanwhile(request: HttpRequest) -> HttpResponse:
    context = {
        "title": _("This has been deleted meanwhile"),
        "text": _("Someone deleted it while you had its page open, so your form was not carried out."),
    }
    return _page(request, UnsentForm.of(request), context, 404)


def _page(request: HttpRequest, form: UnsentForm, context: dict[str, Any], status: int) -> HttpResponse:
    return render(request, "editing/unsent.html", context | {"unsent": form}, status=status)
