from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from .colours import HEX_COLOUR, Accent, dark_accent, light_accent
from .models import Company

# The addresses of logo and stylesheet change with their content.
cached_for_good = cache_control(public=True, max_age=365 * 24 * 3600, immutable=True)


def _legal_page(request: HttpRequest, title: str, text: str) -> HttpResponse:
    if not text:
        raise Http404
    return render(request, "company/legal.html", {"title": title, "text": text})


@require_safe
def imprint(request: HttpRequest) -> HttpResponse:
    return _legal_page(request, _("Imprint"), Company.current().imprint)


@require_safe
def privacy(request: HttpRequest) -> HttpResponse:
    return _legal_page(request, _("Privacy"), Company.current().privacy)


@require_safe
@cached_for_good
def logo(request: HttpRequest, digest: str) -> HttpResponse:
    company = get_object_or_404(Company, logo_digest=digest)
    return HttpResponse(bytes(company.logo), content_type="image/png")


def _rule(accent: Accent) -> str:
    return f":root {{ --accent: {accent.colour}; --on-accent: {accent.text}; }}"


@require_safe
@cached_for_good
def stylesheet(request: HttpRequest, colour: str) -> HttpResponse:
    """A file of its own, since the content security policy forbids inline styles."""
    colour = f"#{colour}"
    if not HEX_COLOUR.match(colour):
        raise Http404
    light, dark = _rule(light_accent(colour)), _rule(dark_accent(colour))
    css = f"{light}\n@media screen and (prefers-color-scheme: dark) {{ {dark} }}\n"
    return HttpResponse(css, content_type="text/css; charset=utf-8")
