from html import escape

from django import template
from django.utils.safestring import SafeString

from catalogue.templatetags.symbols import symbols
from selection.explanation.contents import Table

register = template.Library()

NARROW_COLUMNS, SHORT_ROWS = 4, 8


@register.filter
def table_html(table: Table) -> SafeString:
    """A template's loops would take longer over 48 orders than the calculation does.

    On a phone a short, wide table is stacked, so that its last column stays in view.
    """
    is_stacked = len(table["head"]) > NARROW_COLUMNS and len(table["rows"]) <= SHORT_ROWS
    starts = [f'<td data-label="{escape(cell)}">' if is_stacked else "<td>" for cell in table["head"]]
    head = "".join(f"<th>{symbols(cell)}</th>" for cell in table["head"])
    cells = (zip(starts, map(symbols, row), strict=False) for row in table["rows"])
    rows = "".join(f"<tr>{''.join(f'{start}{cell}</td>' for start, cell in row)}</tr>" for row in cells)
    return SafeString(
        f'<table class="table{" stacked" if is_stacked else ""}"><caption>{symbols(table["title"])}</caption>'
        f"<thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"
    )
