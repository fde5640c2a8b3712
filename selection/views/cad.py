"""The shown coupling as a CAD file. Both routes take the sizing page's query string."""

from collections.abc import Callable, Sequence

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from couplingsite.ratelimit import rate_limited
from selection.cad.dxf import dxf_file
from selection.cad.section import CrossSection, section_of
from selection.cad.step import step_file
from selection.explanation.cad import cad_model, file_notes
from selection.forms import Inputs, read_inputs
from selection.forms.display import place_of
from selection.sizing import size
from selection.views.sizing import snapshot_for

LONGEST_FILE_NAME = 100


def _no_file(request: HttpRequest, inputs: Inputs, reasons: list[str], status: int) -> HttpResponse:
    context = {"reasons": reasons, "query": inputs.query}
    return render(request, "selection/no_cad_file.html", context, status=status)


def _download(
    request: HttpRequest,
    write: Callable[[CrossSection, str, Sequence[str]], bytes],
    suffix: str,
    content_type: str,
) -> HttpResponse:
    snapshot = snapshot_for(request)
    inputs = read_inputs(request.GET.dict(), snapshot)
    if inputs.duty is None:
        reasons = [f"{place_of(name)}: {message}" for name, message in inputs.problems.items()]
        return _no_file(request, inputs, reasons, 400)
    model = cad_model(size(inputs, snapshot))
    if model.sizes is None:
        return _no_file(request, inputs, [model.obstacle], 404)
    title = _("%(name)s (simplified)") % {"name": model.name}
    name = slugify(model.name.replace("/", " "), allow_unicode=True)[:LONGEST_FILE_NAME] or "coupling"
    return HttpResponse(
        write(section_of(model.sizes, as_envelope=True), title, file_notes(model.sizes)),
        content_type=content_type,
        headers={
            "Content-Disposition": content_disposition_header(True, name + suffix) or "",
            "X-Robots-Tag": "noindex",
        },
    )


@require_safe
@never_cache
@rate_limited("calculation")
def dxf_download(request: HttpRequest) -> HttpResponse:
    return _download(request, dxf_file, ".dxf", "image/vnd.dxf")


@require_safe
@never_cache
@rate_limited("calculation")
def step_download(request: HttpRequest) -> HttpResponse:
    return _download(request, step_file, ".step", "model/step")
