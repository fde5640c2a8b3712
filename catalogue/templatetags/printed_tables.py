"""A template's loop over thousands of cells would take most of a range's page."""

from html import escape

from django import template
from django.utils.safestring import SafeString

from catalogue.views.tables import Cell, PrintedTable

register = template.Library()


def _cell(cell: Cell, row_name: str) -> str:
    if cell.address:
        hidden = f'<span class="visually-hidden">: {escape(row_name)}</span>'
        return f'<td class="no-print"><a href="{escape(cell.address)}">{_text(cell)}{hidden}</a></td>'
    return f'<td class="number">{_text(cell)}</td>' if cell.is_number else f"<td>{_text(cell)}</td>"


def _text(cell: Cell) -> str:
    return escape(str(cell.text))


@register.filter
def body_rows(table: PrintedTable, part: object) -> SafeString:
    """The first cell names its row. `part` tells a link's reader which of a page's tables it is in."""
    rows = (
        f'<tr><th scope="row">{_text(first)}</th>'
        f"{''.join(_cell(cell, f'{first.text} {part}') for cell in cells)}</tr>"
        for first, *cells in table.body
    )
    return SafeString("\n".join(rows))
