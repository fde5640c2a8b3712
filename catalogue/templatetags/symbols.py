"""Texts write a symbol as ``T_KN``; pages and reports give it a real subscript."""

import re
from html import escape

from django import template
from django.utils.safestring import SafeString

register = template.Library()

SYMBOL = re.compile(r"(?<![\w-])(Δ?[A-Za-z])_([A-Za-z0-9]+(?:,i(?![a-z]))?)(?![A-Za-z0-9_])")


def _subscripted(symbol: re.Match[str]) -> str:
    return f"{symbol[1]}<sub>{symbol[2]}</sub>"


@register.filter
def symbols(text: object) -> SafeString:
    escaped = escape(str(text))
    return SafeString(SYMBOL.sub(_subscripted, escaped) if "_" in escaped else escaped)
