"""The fields of the sizing forms. A drive train has a thousand, which are too many for a template."""

from collections.abc import Iterable
from html import escape
from typing import Any

from django import template
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalogue.templatetags.symbols import symbols

register = template.Library()

Widget = dict[str, Any]


def _text(field: Widget, key: str) -> str:
    return escape(str(field.get(key, "")))


def _invalid(field: Widget) -> str:
    return ' aria-invalid="true"' if field.get("error") else ""


def _select(field: Widget, name: str) -> str:
    options = "".join(
        f'<option value="{escape(str(value))}"{" selected" if value == field.get("text") else ""}>'
        f"{escape(str(label))}</option>"
        for value, label in field.get("options", ())
    )
    attributes = f'id="{name}" name="{name}" aria-describedby="{name}-about"{_invalid(field)}'
    return f"<select {attributes}>{options}</select>"


def _input(field: Widget, name: str, focus: str) -> str:
    more = ""
    if name == "load_kind":
        hint = _("Type its name: pump, conveyor …")
        more = f' list="machines" placeholder="{escape(hint)}"'
    elif name == "load_shaft_mm":
        more = ' placeholder="32, SAE B …"'
    more += ' inputmode="decimal"' if field.get("keypad") else ""
    more += _invalid(field) + (" autofocus" if name == focus else "")
    return (
        f'<input id="{name}" name="{name}" value="{_text(field, "text")}" spellcheck="false" '
        f'aria-describedby="{name}-unit {name}-about"{more}>'
    )


def _labelled_control(field: Widget, name: str, focus: str) -> str:
    label = _text(field, "label")
    if field["kind"] == "flag":
        checked = " checked" if field.get("text") == "yes" else ""
        return f'<label><input type="checkbox" id="{name}" name="{name}" value="yes"{checked}>{label}</label>'
    symbol = f' <span class="symbol">{symbols(field["symbol"])}</span>' if field.get("symbol") else ""
    control = _select(field, name) if field["kind"] == "choice" else _input(field, name, focus)
    mark = f'<span class="mark">{_text(field, "mark")}</span>'
    unit = _("times") if field.get("unit") == "×" else _text(field, "unit")
    return (
        f'<label for="{name}">{label}{symbol}</label>\n<div class="control">{control}\n'
        f'<span class="beside" id="{name}-unit"><span class="unit">{unit}</span> {mark}</span></div>'
    )


def _suggestions(field: Widget, name: str) -> str:
    """Each sends the form with its own text, which outranks the field's since it comes later."""
    if "suggestions" not in field:
        return ""
    buttons = "".join(
        f'<button class="button small" name="{name}" value="{text}" data-set>{text}</button>'
        for text in map(escape, field["suggestions"])
    )
    return f'<div class="suggestions">{buttons}</div>'


def _field(field: Widget, focus: str) -> str:
    name, hidden = _text(field, "name"), " hidden" if field.get("hidden") else ""
    if field["kind"] == "slot":
        return f'<span data-slot="{name}" hidden></span>'
    classes = " ".join([_text(field, "kind"), *field.get("classes", ())])
    help_text = f'<p class="help">{_text(field, "help")}</p>' if field.get("help") else ""
    return (
        f'<div class="field {classes}" data-field="{name}"{hidden}>'
        f'{_labelled_control(field, name, focus)}\n<div id="{name}-about" class="about">'
        f'<p class="error">{_text(field, "error")}</p><p class="echo">{_text(field, "echo")}</p>{help_text}'
        f"{_suggestions(field, name)}</div></div>\n"
    )


@register.filter
def fields_html(fields: Iterable[Widget], focus: str = "") -> SafeString:
    """Of what `forms.widgets.widget` makes. `focus` names the one that gets the cursor."""
    return SafeString("".join(_field(field, focus) for field in fields))
