"""What the owner's own website may do from a browser: frame a page, and call the API.

`COUPLINGSITE_EMBED_ORIGINS` names its origins. Neither use ever acts for a signed-in user.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any

from csp.constants import NONE
from csp.decorators import csp_replace
from django.conf import settings
from django.contrib.auth.models import AnonymousUser
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.views.decorators.clickjacking import xframe_options_exempt

API_PATH = "/api/v1/"
PREFLIGHT_HEADERS = {
    "Access-Control-Allow-Methods": "GET, POST",
    "Access-Control-Allow-Headers": "Content-Type",
    "Access-Control-Max-Age": "3600",
}
LANGUAGE_PARAMETER = "lang"

View = Callable[[HttpRequest], HttpResponse]


def framed(view: View) -> Callable[..., HttpResponseBase]:
    """The same page as a visitor sees it, without its header. The address says the language, not a cookie."""

    @wraps(view)
    def for_a_frame(request: Any, language: str = "") -> HttpResponseBase:
        if language and language not in dict(settings.LANGUAGES):
            raise Http404
        request.user, request.is_framed = AnonymousUser(), True
        if language:
            translation.activate(language)
        allowed = csp_replace({"frame-ancestors": settings.EMBED_ORIGINS or [NONE]})(view)
        return (xframe_options_exempt(allowed) if settings.EMBED_ORIGINS else view)(request)

    return for_a_frame


class EmbeddingMiddleware:
    """Comes before the request guard, so that a script can read a refusal too."""

    def __init__(self, get_response: View) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if not settings.EMBED_ORIGINS:
            return self.get_response(request)
        return self._api(request) if request.path.startswith(API_PATH) else self._page(request)

    def _api(self, request: HttpRequest) -> HttpResponse:
        origin = request.headers.get("Origin")
        is_allowed = origin in settings.EMBED_ORIGINS
        if is_allowed and request.method == "OPTIONS":
            response = HttpResponse(status=204, headers=PREFLIGHT_HEADERS)
        else:
            response = self.get_response(request)
        if origin and is_allowed:
            response["Access-Control-Allow-Origin"] = origin
            response["Access-Control-Expose-Headers"] = "Retry-After"
        patch_vary_headers(response, ["Origin"])
        return response

    def _page(self, request: HttpRequest) -> HttpResponse:
        """A tab that the frame opens goes on in its language, unless the visitor has chosen one here."""
        query = request.META.get("QUERY_STRING", "")
        language = next(
            (code for code, _name in settings.LANGUAGES if query.startswith(f"{LANGUAGE_PARAMETER}={code}&")),
            None,
        )
        if language is None or settings.LANGUAGE_COOKIE_NAME in request.COOKIES:
            return self.get_response(request)
        translation.activate(language)
        response = self.get_response(request)
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME, language, secure=settings.LANGUAGE_COOKIE_SECURE, samesite="Lax"
        )
        return response
