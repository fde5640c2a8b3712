"""Widgets that need no template. A sheet has thousands of them, and Django renders one for each option."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.forms.utils import flatatt
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString


class PlainInput(forms.TextInput):
    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        attributes = flatatt(self.build_attrs(self.attrs, attrs))
        return format_html('<input type="text" name="{}" value="{}"{}>', name, value or "", attributes)


class SuggestingInput(PlainInput):
    """Any text, with the usual ones at hand so that they are spelt alike."""

    def __init__(self, suggestions: Mapping[str, Any]) -> None:
        super().__init__({"autocomplete": "off"})
        self.suggestions = suggestions

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        box = super().render(name, value, (attrs or {}) | {"list": f"{name}-suggestions"})
        options = format_html_join("", '<option value="{}">{}</option>', self.suggestions.items())
        return format_html('{}<datalist id="{}-suggestions">{}</datalist>', box, name, options)


class PlainSelect(forms.Select):
    keys: Mapping[str, str] = {}
    """Where the values are ids: what a pasted cell would call each."""

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        chosen = self.format_value(value) or ()
        options = format_html_join(
            "",
            '<option value="{}"{}{}>{}</option>',
            (
                (key, self._key_of(key), " selected" if str(key) in chosen else "", label)
                for key, label in self.choices
            ),
        )
        attributes = flatatt(self.build_attrs(self.attrs, attrs))
        return format_html('<select name="{}"{}>{}</select>', name, attributes, options)

    def _key_of(self, value: Any) -> str:
        return format_html(' data-key="{}"', key) if (key := self.keys.get(str(value))) else ""
