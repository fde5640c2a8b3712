"""Every word of a search must be found, in any of the fields and in any letter case."""

from django.db.models import Q

from .text import folded

MOST_WORDS = 12


def matching(text: str, *folded_fields: str) -> Q:
    condition = Q()
    for word in folded(text).split()[:MOST_WORDS]:
        anywhere = Q()
        for field in folded_fields:
            anywhere |= Q(**{f"{field}__contains": word})
        condition &= anywhere
    return condition
