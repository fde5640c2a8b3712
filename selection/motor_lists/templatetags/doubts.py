from collections.abc import Sequence

from django import template

from selection.forms.doubts import Doubt, as_checked

register = template.Library()


@register.filter
def to_settle(doubts: Sequence[Doubt]) -> list[tuple[Doubt, str]]:
    """Each doubt that weighs on the result, with the address's parameter once that one is settled."""
    return [(each, as_checked(each, doubts)) for each in doubts or () if each.weight]
