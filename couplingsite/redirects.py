"""Redirects that lose nothing: neither a long link's inputs, nor the page that an htmx request came from."""

from collections.abc import Callable
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, response
from django.http.response import HttpResponseBase
from django.shortcuts import resolve_url
from django.utils import http

from couplingsite import limits


def allow_long_addresses() -> None:
    """A link holds a whole duty. Django drops a ``next`` past 2,048 characters and refuses a redirect past
    16,384, in its language switch, its sign-in and its middleware alike, and has a setting for neither."""
    http.MAX_URL_LENGTH = response.MAX_URL_REDIRECT_LENGTH = limits.REDIRECT_CHARACTERS  # type: ignore[attr-defined]


def _destination(request: HttpRequest, location: str) -> str:
    """After signing in, the visitor returns to the page and not to its fragment."""
    if urlsplit(location).path != resolve_url(settings.LOGIN_URL):
        return location
    try:
        page = request.htmx.current_url_abs_path  # type: ignore[attr-defined]
    except ValueError:  # the header holds no address
        page = None
    return redirect_to_login(page or "/").url


class HtmxRedirectMiddleware:
    """A browser follows a redirect unseen, and htmx would swap a whole page into a part of the old one."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        answer = self.get_response(request)
        if "HX-Request" in request.headers and answer.status_code in {301, 302, 303}:
            answer["HX-Redirect"] = _destination(request, answer["Location"])
            answer["Cache-Control"] = "no-store"
            answer.status_code = 200
            del answer["Location"]
        return answer
