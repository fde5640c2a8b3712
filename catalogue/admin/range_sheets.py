"""The pages of one range: its elements, sizes, ratings, hubs, flanges and misalignment limits."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, QueryDict

from catalogue.admin.conflicts import whole_number
from catalogue.admin.sheet import Line, Sheet
from catalogue.admin.sheet_page import ROWS_PER_PAGE, Context, fill_with_rows
from catalogue.display import label_of
from catalogue.models import CatalogueRow, Element, Range, Rating, Size

TORQUES = ("t_kn_nm", "t_kmax_nm")
RATING_COLUMNS = [column.name for column in Rating.columns() if column.name not in Rating.NATURAL_KEY]
OTHER_FIGURES = [name for name in RATING_COLUMNS if name not in (*TORQUES, "source")]
CELLS_PER_PAGE = 1000


def table_sheet(
    request: HttpRequest, range_: Range, model: type[CatalogueRow], data: QueryDict | None
) -> tuple[Sheet, Context]:
    columns = [column.name for column in model.columns() if column.name != "range"]
    sheet, rows = Sheet(model, columns, data, range_.pk), model.with_references().filter(range=range_)
    new_row: dict[str, Any] = {"range": range_}
    context: Context = {}
    if "source" in columns:
        new_row["source_id"] = range_.source_id
    if "size" in model.references():
        rows = rows.order_by("size__order", *(model._meta.ordering or ()))
    if "element" in columns:
        context = _element_choice(request, range_)
        if context["element"]:
            rows, new_row["element"] = rows.filter(element=context["element"]), context["element"]
    return sheet, context | {"page": fill_with_rows(sheet, request, rows, new_row)}


def ratings_sheet(request: HttpRequest, range_: Range, data: QueryDict | None) -> tuple[Sheet, Context]:
    """A row for each size. The columns are one or two figures of every element, or every figure of one."""
    context = _element_choice(request, range_)
    element, chosen = context["element"], request.GET.get("figure")
    elements = [element] if element else context["elements"]
    columns = RATING_COLUMNS if element else [chosen] if chosen in OTHER_FIGURES else list(TORQUES)
    sheet = Sheet(Rating, columns, data, range_.pk)
    sheet.prefix_of = lambda rating: _prefix(rating.size_id, rating.element_id)
    per_page = max(1, min(ROWS_PER_PAGE, CELLS_PER_PAGE // max(len(elements), 1)))
    page = Paginator(range_.sizes.all(), per_page).get_page(request.GET.get("page"))
    stored = {
        (row.size_id, row.element_id): row for row in range_.ratings.select_related(*Rating.references())
    }

    def line_for(size: Size, element: Element) -> Line | None:
        rating, prefix = stored.get((size.pk, element.pk)), _prefix(size.pk, element.pk)
        was_shown = data is None or f"{prefix}-{columns[0]}" in data
        if not was_shown or not (rating or "t_kn_nm" in columns):
            return None
        rating = rating or Rating(range=range_, size=size, element=element, source_id=element.source_id)
        return sheet.add_line(prefix, rating, f"{size} · {element}")

    return sheet, context | {
        "page": page,
        "grid_elements": elements,
        "grid": [(size, [line_for(size, element) for element in elements]) for size in page],
        "figure": chosen if chosen in columns and not element else "",
        "figures": [(name, label_of(Rating.column(name))) for name in OTHER_FIGURES],
    }


def _prefix(size_id: int, element_id: int) -> str:
    return f"size{size_id}-element{element_id}"


def _element_choice(request: HttpRequest, range_: Range) -> Context:
    elements, chosen = list(range_.elements.all()), whole_number(request.GET.get("element"))
    return {"elements": elements, "element": next((each for each in elements if each.pk == chosen), None)}
