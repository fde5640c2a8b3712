from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from .models import Company


def company(request: HttpRequest) -> dict[str, object]:
    """Lazy, so that a fragment that shows nothing of the company costs no query."""
    return {"company": SimpleLazyObject(Company.current)}
