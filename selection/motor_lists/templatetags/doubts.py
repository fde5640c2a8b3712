from collections.abc import Sequence

from django import template

from selection.forms.doubts import Doubt, write_doubts

register = template.Library()


@register.filter
def to_settle(doubts: Sequence[Doubt]) -> list[tuple[Doubt, str]]:
    """Each doubt that weighs on the result, with the address's parameter as it is without that one."""
    return [(each, write_doubts(set(doubts) - {each})) for each in doubts or () if each.weight]
