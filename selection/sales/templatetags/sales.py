from urllib.parse import parse_qsl

from django import template
from django.contrib.auth.context_processors import PermWrapper

from selection.reports.pdf import tone_of
from selection.sales.access import SALES_RIGHT
from selection.sales.models import SavedSelection

register = template.Library()
register.filter("tone", tone_of)


@register.simple_tag
def being_revised(query: str, perms: PermWrapper) -> SavedSelection | None:
    """The selection that the sizing page's address names. It costs a query only while sales revise one."""
    if "revises=" not in query or SALES_RIGHT not in perms:
        return None
    return SavedSelection.objects.named_by(dict(parse_qsl(query)).get("revises", ""))
