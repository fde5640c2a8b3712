from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from catalogue.revision import current_revision


@require_safe
@never_cache
def healthz(request: HttpRequest) -> HttpResponse:
    """200 once the database has answered one query."""
    current_revision()
    return HttpResponse("ok\n", content_type="text/plain")
