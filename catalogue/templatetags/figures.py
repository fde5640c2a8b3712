from django import template

from catalogue.display import figure
from catalogue.models import split_list

register = template.Library()
register.filter("figure", figure)


@register.filter
def listed(cell: str) -> str:
    return ", ".join(split_list(cell))
