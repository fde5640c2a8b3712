from django import template
from django.utils.safestring import SafeString

from catalogue.templatetags.symbols import symbols
from selection.explanation.contents import Table

register = template.Library()


@register.filter
def table_html(table: Table) -> SafeString:
    """A template's loops would take longer over 48 orders than the calculation does."""
    head = "".join(f"<th>{symbols(cell)}</th>" for cell in table["head"])
    rows = "".join(
        f"<tr>{''.join(f'<td>{symbols(cell)}</td>' for cell in row)}</tr>" for row in table["rows"]
    )
    return SafeString(
        f'<table class="table"><caption>{symbols(table["title"])}</caption>'
        f"<thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"
    )
