"""The WSGI application that ``couplingsite serve`` runs."""

import io
import os
from collections.abc import Callable, Iterable
from typing import Any

from django.apps import apps
from django.core.wsgi import get_wsgi_application

from couplingsite import limits
from couplingsite.guard import discard_rest

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "couplingsite.settings")
django_application = get_wsgi_application()


def application(environ: dict[str, Any], start_response: Callable[..., Any]) -> Iterable[bytes]:
    # Django takes a body of undeclared length for an empty one. One byte past the limit gets it refused.
    if "HTTP_TRANSFER_ENCODING" in environ:
        body = environ["wsgi.input"].read(limits.UPLOAD_REQUEST_BYTES + 1)
        discard_rest(environ["wsgi.input"])
        environ.update({"wsgi.input": io.BytesIO(body), "CONTENT_LENGTH": str(len(body))})
    # A restore may renumber the content types, which Django would remember for the life of the worker.
    apps.get_model("contenttypes", "ContentType").objects.clear_cache()
    return django_application(environ, start_response)
