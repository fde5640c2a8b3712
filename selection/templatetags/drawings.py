from django import template
from django.utils.safestring import SafeString, mark_safe

from selection.explanation.drawing import kind_drawing

register = template.Library()


@register.simple_tag(name="kind_drawing")
def kind_drawing_tag(kind: str) -> SafeString:
    """Its colours on screen are in css/proof.css."""
    return mark_safe(kind_drawing(kind))
