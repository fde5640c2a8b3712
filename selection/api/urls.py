from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

import pydantic
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import path
from ninja import NinjaAPI, Swagger
from ninja.errors import ValidationError

from selection.api import couplings, replacing, start_up, trains

MOST_FAULTS_NAMED = 500  # a megabyte of unknown keys must not get ten in return


class Api(NinjaAPI):
    def get_openapi_schema(self, **options: Any) -> Any:
        """Without the docstrings' examples, which are in Python."""
        schema = super().get_openapi_schema(**options)
        for each in schema["components"]["schemas"].values():
            if "description" in each:
                each["description"] = each["description"].partition(">>>")[0].strip()
        return schema


api = Api(
    title="Coupling selection",
    version="1",
    description="Selects and checks shaft couplings by a method based on DIN 740-2. No sign-in is needed.",
    urls_namespace="api",
    docs=Swagger(settings={"validatorUrl": None, "defaultModelsExpandDepth": 0}),
)
api.add_router("", couplings.router)
api.add_router("", replacing.router)
api.add_router("", trains.router)
api.add_router("", start_up.router)


def _refusal(faults: Iterable[Mapping[str, Any]], skip: int, place: str = "body") -> HttpResponse:
    """Name each field and the reason. The refused value is left out: it may not be valid JSON."""
    detail = [
        {
            "loc": [place, *fault["loc"][skip:]],
            "field": ".".join(map(str, fault["loc"][skip:])),
            "msg": fault["msg"],
            "type": fault["type"],
        }
        for fault in islice(faults, MOST_FAULTS_NAMED)
    ]
    return JsonResponse({"detail": detail}, status=422)


@api.exception_handler(ValidationError)
def refuse_body(request: HttpRequest, error: Any) -> HttpResponse:
    if request.method == "GET":
        return _refusal(error.errors, skip=1, place="query")
    return _refusal(error.errors, skip=2)  # ninja puts "body" and the argument's name in front


@api.exception_handler(pydantic.ValidationError)
def refuse_against_catalogue(request: HttpRequest, error: Any) -> HttpResponse:
    return _refusal(error.errors(), skip=0)


urlpatterns = [path("api/v1/", api.urls)]
