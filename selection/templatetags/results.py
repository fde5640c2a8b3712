from collections.abc import Iterator
from itertools import zip_longest

from django import template

from selection.explanation.contents import Explanation

register = template.Library()


@register.filter
def open_points(explanation: Explanation) -> Iterator[tuple[str, str]]:
    """Each with its field. An older saved selection names none."""
    return zip_longest(explanation["open_points"], explanation.get("open_fields", ()), fillvalue="")
