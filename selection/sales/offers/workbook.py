"""An offer as a workbook: what the PDF says, with totals as formulas, and the parts added up."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter

from couplingsite.spreadsheets.writer import Calculated, Table, Value, workbook_bytes
from selection.explanation.contents import Line

from .contents import OfferContent
from .issuing import Document
from .workbook_format_1 import workbook_of_format_1

Item = Mapping[str, Any]
FIRST_ROW = 2
# The places of the columns that the formulas and the sums use.
QUANTITY, PRICE, TOTAL = 3, 4, 5


class SheetColumn(NamedTuple):
    heading: str
    width: int
    cell: Callable[[Item], Value]


def _table(columns: list[SheetColumn], items: Sequence[Item], foot: Sequence[Sequence[Value]] = ()) -> Table:
    rows = [*([column.cell(item) for column in columns] for item in items), *foot]
    return Table(
        [each.heading for each in columns], rows, [each.width for each in columns], is_a_document=True
    )


def _text(key: str) -> Callable[[Item], Value]:
    return lambda item: item.get(key)


def _lines(lines: Sequence[Line]) -> str:
    return "\n".join(f"{line['label']}: {line['text']}" for line in lines)


def _at(column: int, row: int) -> str:
    return f"{get_column_letter(column + 1)}{row}"


def _price_columns(content: OfferContent, items: Sequence[Item]) -> list[SheetColumn]:
    words, currency, digits = content["labels"], content["currency"], content["digits"]

    def price(item: Item) -> Value:
        return Calculated(Decimal(item["price"]["value"]), digits) if item["price"]["value"] else None

    def total(item: Item, optional: bool) -> Value:
        if item["optional"] != optional or not item["total"]["value"]:
            return None
        row = item["number"] + FIRST_ROW - 1
        return Calculated(Decimal(item["total"]["value"]), digits, f"{_at(QUANTITY, row)}*{_at(PRICE, row)}")

    if not any(map(price, items)):
        return []
    return [
        SheetColumn(f"{words['price']} ({currency})", 16, price),
        SheetColumn(f"{words['total']} ({currency})", 16, lambda item: total(item, False)),
        *(
            [SheetColumn(f"{words['optional']} ({currency})", 16, lambda item: total(item, True))]
            if any(item["optional"] for item in items)
            else []
        ),
    ]


def _sums(content: OfferContent, count: int) -> Iterator[list[Value]]:
    """A rate stands in the column of the prices, so a buyer can try another."""
    digits, first = content["digits"], FIRST_ROW + count + 1
    yield []
    if not content["sums"]:
        yield [None, None, content["labels"]["total"], content["pieces"]]
    for row, each in enumerate(content["sums"], first):
        above = _at(TOTAL, row - 1)
        if row == first:
            formula = f"SUM({_at(TOTAL, FIRST_ROW)}:{_at(TOTAL, first - 2)})"
        elif each["percent"]:
            formula = (
                f"{'-' if each['key'] == 'discount' else ''}ROUND({above}*{_at(PRICE, row)}/100,{digits})"
            )
        else:
            formula = f"{_at(TOTAL, row - 2)}+{above}"
        percent = float(each["percent"]) if each["percent"] else None
        pieces = content["pieces"] if row == first and not content["lines"] else None
        yield [
            None,
            None,
            each["label"],
            pieces,
            percent,
            Calculated(Decimal(each["amount"]["value"]), digits, formula),
        ]


def _positions(content: OfferContent) -> Table:
    words, items = content["labels"], list[Item]([*content["positions"], *content["lines"]])
    marks = content["changes"]["marks"] if "changes" in content else {}

    def name(item: Item) -> str:
        text = item.get("coupling") or item["text"]
        return f"{text} ({words['outside_the_total']})" if item["optional"] else text

    def verdict(item: Item) -> str:
        return ": ".join(filter(None, (item.get("coupling_verdict"), item.get("objection"))))

    columns = [
        SheetColumn(words["position"], 6, _text("number")),
        SheetColumn(words["tag"], 14, _text("tag")),
        SheetColumn(words["coupling"], 32, name),
        SheetColumn(words["quantity"], 10, _text("quantity")),
        *_price_columns(content, items),
        SheetColumn(words["article_number"], 16, _text("article_number")),
        SheetColumn(words["lead_time"], 14, _text("lead_time")),
        *([SheetColumn(words["changes"], 36, lambda item: marks.get(str(item["number"])))] if marks else []),
        SheetColumn(words["verdict"], 24, verdict),
        SheetColumn(words["joint"], 16, _text("joint")),
        SheetColumn(words["maker"], 10, _text("maker")),
        SheetColumn(words["machine"], 22, _text("machine")),
        SheetColumn(words["duty"], 24, _text("duty")),
        SheetColumn(words["figures"], 26, lambda item: _lines(item.get("figures", []))),
        SheetColumn(words["order"], 90, lambda item: _lines(item.get("order", []))),
    ]
    note = [[None, None, content["total_note"]]] if content["total_note"] else []
    return _table(columns, items, [*_sums(content, len(items)), *note])


def _parts(content: OfferContent) -> Table:
    words, parts = content["labels"], content["parts"]
    objected = {each["number"]: each["verdict"] for each in content["positions"] if each["objection"]}

    def positions(part: Item) -> str:
        numbers = (f"{n} ({objected[n]})" if n in objected else str(n) for n in part["positions"])
        return f"{words['position']} {'; '.join(numbers)}"

    def price(part: Item) -> Value:
        listed = Decimal(part["list_price"] or 0)
        decimals = content["digits"] if listed == round(listed, content["digits"]) else 3
        return Calculated(listed, decimals) if part["list_price"] else None

    columns = [
        SheetColumn(words["part"], 16, _text("kind")),
        SheetColumn(words["maker"], 14, _text("maker")),
        SheetColumn(words["coupling"], 24, _text("coupling")),
        SheetColumn(words["description"], 70, _text("text")),
        SheetColumn(words["quantity"], 10, _text("quantity")),
        SheetColumn(words["article_number"], 18, _text("article_number")),
        *(
            [SheetColumn(f"{words['list_price']} ({content['currency']})", 18, price)]
            if any(map(price, parts))
            else []
        ),
        SheetColumn(words["positions"], 40, positions),
    ]
    return _table(columns, parts)


def _to_confirm(content: OfferContent) -> Table:
    words = content["labels"]
    columns = [
        SheetColumn(words["position"], 18, _text("positions")),
        SheetColumn(words["please_confirm"], 120, _text("text")),
    ]
    return _table(columns, content["to_confirm"])


def _limits(content: OfferContent) -> Table:
    """What the PDF has in its annex."""
    words = content["labels"]
    columns = [
        SheetColumn(words["position"], 6, _text("number")),
        SheetColumn(words["tag"], 14, _text("tag")),
        SheetColumn(
            words["reservations"], 160, lambda item: _lines(item["reservations"]) or words["no_reservations"]
        ),
    ]
    return _table(columns, content["positions"])


def _particulars(document: Document) -> Table:
    content, words, company = document.content, document.content["labels"], document.content["company"]
    rows = [
        (words["sender"], "\n".join(filter(None, (company["name"], company["address"], company["email"])))),
        (words["date"], document.date_text),
        (words["customer"], "\n".join(filter(None, (content["customer"], content["address"])))),
        (words["contact"], content["contact"]),
        *((line["label"], line["text"]) for line in document.head),
        (words["covering_text"], content["covering_text"]),
        (words["changes"], content["changes"]["summary"] if "changes" in content else ""),
        (words["design_basis"], content["design_basis"]),
        (words["terms"], content["terms"]),
        ("", words["disclaimer"]),
    ]
    heading = [words["offer"], document.number or words["draft"]]
    return Table(heading, [row for row in rows if row[1]], [22, 120], is_a_document=True)


def offer_workbook(document: Document) -> bytes:
    if document.is_of_format_1:
        return workbook_of_format_1(document)
    content, words = document.content, document.content["labels"]
    return workbook_bytes(
        {
            words["positions"]: _positions(content),
            words["parts"]: _parts(content),
            words["offer"]: _particulars(document),
            words["to_confirm"]: _to_confirm(content),
            words["design_basis"]: _limits(content),
        }
    )
