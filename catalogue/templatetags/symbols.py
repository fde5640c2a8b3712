"""Texts write a symbol as ``T_KN``; pages and reports give it a real subscript."""

import re

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString

register = template.Library()

SYMBOL = re.compile(r"(?<![\w-])(Δ?[A-Za-z])_([A-Za-z0-9]+(?:,i\b)?)(?!\w)")


@register.filter
def symbols(text: object) -> SafeString:
    return SafeString(SYMBOL.sub(r"\1<sub>\2</sub>", escape(str(text))))
