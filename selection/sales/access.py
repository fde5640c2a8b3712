"""Who may open a private page."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.exceptions import ObjectDoesNotExist, PermissionDenied
from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.views.decorators.cache import never_cache

View = Callable[..., HttpResponseBase]

SALES_RIGHT = "sales.view_project"
MAINTAINER_RIGHT = "catalogue.change_range"


def _for_holders_of(*rights: str) -> Callable[[View], View]:
    """Visitors are sent to sign in, and other users refused, before anything is looked up."""

    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if not any(request.user.has_perm(right) for right in rights):
                raise PermissionDenied
            try:
                return view(request, *args, **kwargs)
            except ObjectDoesNotExist as error:  # a colleague deleted it while the view was at work
                raise Http404 from error

        return never_cache(login_required(guarded))

    return guard


sales_only = _for_holders_of(SALES_RIGHT)
sales_or_maintainers = _for_holders_of(SALES_RIGHT, MAINTAINER_RIGHT)
