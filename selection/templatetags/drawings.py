from django import template
from django.utils.safestring import SafeString, mark_safe

from selection.explanation import drawing

register = template.Library()


@register.simple_tag
def kind_drawing(kind: str) -> SafeString:
    """Its colours on screen are in css/proof.css."""
    return mark_safe(drawing.kind_drawing(kind))
