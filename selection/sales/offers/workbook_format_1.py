"""The workbook of an offer that was issued in format 1. It must stay as it was."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from couplingsite.spreadsheets.writer import Table, Value, workbook_bytes
from selection.explanation.contents import Line

from .contents import OfferContent
from .issuing import Document


class Column(NamedTuple):
    heading: str
    width: int
    cell: Callable[[Any], Value]
    foot: Value = None


def _decimal(text: str) -> Decimal | None:
    return Decimal(text) if text else None


def _sentences(lines: list[Line]) -> str:
    return " | ".join(f"{line['label']}: {line['text']}" for line in lines)


def _table(columns: list[Column], records: Sequence[Any]) -> Table:
    rows = [[column.cell(record) for column in columns] for record in records]
    if any(column.foot is not None for column in columns):
        rows += [[], [column.foot for column in columns]]
    return Table([column.heading for column in columns], rows, [column.width for column in columns])


def _positions(content: OfferContent) -> Table:
    words, currency, total = content["labels"], content["currency"], _decimal(content["total"]["value"])
    prices = [
        Column(f"{words['price']} ({currency})", 18, lambda each: _decimal(each["price"]["value"])),
        Column(f"{words['total']} ({currency})", 16, lambda each: _decimal(each["total"]["value"]), total),
    ]
    columns = [
        Column(words["position"], 6, lambda each: each["number"]),
        Column(words["tag"], 16, lambda each: each["tag"]),
        Column(
            words["coupling"],
            32,
            lambda each: each["coupling"],
            words["total" if total is None else "net_total"],
        ),
        Column(words["quantity"], 10, lambda each: each["quantity"], content["pieces"]),
        *(prices if total is not None else ()),
        Column(words["article_number"], 18, lambda each: each["article_number"], content["total_note"]),
        Column(words["lead_time"], 16, lambda each: each["lead_time"]),
        Column(
            words["verdict"], 42, lambda each: ": ".join(filter(None, (each["verdict"], each["objection"])))
        ),
        *([Column(words["joint"], 30, lambda each: each["joint"])] if "joint" in words else ()),
        Column(words["maker"], 14, lambda each: each["maker"]),
        Column(words["duty"], 30, lambda each: each["duty"]),
        Column(words["order"], 80, lambda each: _sentences(each["order"])),
        Column(words["reservations"], 120, lambda each: _sentences(each["reservations"])),
    ]
    return _table(columns, content["positions"])


def _parts(content: OfferContent) -> Table:
    words, parts = content["labels"], content["parts"]
    objected = {each["number"]: each["verdict"] for each in content["positions"] if each["objection"]}

    def positions(part: Any) -> str:
        return "; ".join(f"{n} ({objected[n]})" if n in objected else str(n) for n in part["positions"])

    price = Column(
        f"{words['list_price']} ({content['currency']})", 18, lambda each: _decimal(each["list_price"])
    )
    columns = [
        Column(words["part"], 16, lambda each: each["kind"]),
        Column(words["maker"], 14, lambda each: each["maker"]),
        Column(words["coupling"], 24, lambda each: each["coupling"]),
        Column(words["description"], 70, lambda each: each["text"]),
        Column(words["quantity"], 10, lambda each: each["quantity"]),
        Column(words["article_number"], 18, lambda each: each["article_number"]),
        *([price] if any(part["list_price"] for part in parts) else ()),
        Column(words["positions"], 40, lambda each: f"{words['position']} {positions(each)}"),
    ]
    return _table(columns, parts)


def _particulars(document: Document) -> Table:
    content, words = document.content, document.content["labels"]
    rows = [
        (words["date"], document.date_text),
        (words["customer"], content["customer"]),
        (words["project"], content["project"]),
        (words["enquiries"], ", ".join(content["enquiries"])),
        (words["author"], ", ".join(filter(None, (document.author, content["company"]["name"])))),
        (words["terms"], content["terms"]),
    ]
    filled = [row for row in rows if row[1]]
    return Table(
        [words["offer"], document.number or words["draft"]], [*filled, ("", words["disclaimer"])], [18, 120]
    )


def workbook_of_format_1(document: Document) -> bytes:
    content, words = document.content, document.content["labels"]
    return workbook_bytes(
        {
            words["positions"]: _positions(content),
            words["parts"]: _parts(content),
            words["offer"]: _particulars(document),
        }
    )
