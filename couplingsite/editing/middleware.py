"""Puts the guard around every view that takes a form, so that none can be forgotten."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.urls import reverse

from . import submissions, tokens, unsent
from .tokens import Token

# These store nothing, or answer with a cookie that a repeat must set again.
UNGUARDED = {
    "login",
    "logout",
    "admin_login",
    "admin:login",
    "admin:logout",
    "change_password",
    "admin:password_change",
    "set_language",
    "sales:report",
}


def _guarded_token(request: HttpRequest) -> Token | None:
    route = request.resolver_match
    if request.method != "POST" or not route or route.view_name in UNGUARDED or route.app_name == "ninja":
        return None
    return None if "HX-Request" in request.headers else tokens.token_of(request)


def _asks_to_sign_in(request: HttpRequest, response: HttpResponseBase) -> bool:
    """Signing in again in another tab renews the CSRF token, and so outdates every open page."""
    if response.status_code == 403:
        return not unsent.passed_csrf_check(request)
    return urlsplit(response.get("Location", "")).path in {reverse("login"), reverse("admin:login")}


class EditingMiddleware:
    """It comes after the middleware for CSRF, users and messages."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: Any) -> HttpResponseBase:
        request.begun_submission = ""
        response = self.get_response(request)
        if request.method != "POST":
            return response
        is_turned_away = _asks_to_sign_in(request, response)
        is_done = submissions.was_carried_out(response) and not is_turned_away
        if fingerprint := request.begun_submission:
            if is_done:
                submissions.finish(fingerprint, request, response)
            else:
                submissions.abandon(fingerprint)
            if response.status_code == 404:
                return unsent.deleted_meanwhile(request)
        if is_turned_away and (token := _guarded_token(request)):
            return unsent.keep_until_signed_in(request, token)
        return response

    def process_view(self, request: Any, *_view_and_arguments: Any) -> HttpResponseBase | None:
        if not (_guarded_token(request) and request.user.is_authenticated):
            return None
        fingerprint = submissions.fingerprint_of(request)
        try:
            earlier = submissions.begin(fingerprint)
        except submissions.StillRunningError:
            return unsent.still_running(request)
        if earlier:
            return submissions.answer_again(request, earlier)
        request.begun_submission = fingerprint
        return None
