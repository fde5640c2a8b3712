"""What a spreadsheet's number format makes of a figure: a date, a percentage, or a figure with a unit."""

import math
import operator
import re
from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from openpyxl.styles.numbers import is_date_format
from openpyxl.utils.datetime import WINDOWS_EPOCH, from_excel

from couplingsite.quantities.numbers import write_number
from couplingsite.spreadsheets.sheets import Cell, Flaw, Formatted, Unreadable, tidy

_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|(?<=[0#?])e[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<>|[<>]=?|=) ?(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}


class FormatPart(NamedTuple):
    """One of the alternatives that a format separates by semicolons."""

    before: str = ""
    after: str = ""
    divisor: int = 1
    digits: int = 0
    """How far a whole number is filled up with zeros."""
    is_percent: bool = False
    is_date: bool = False
    condition: tuple[str, float] | None = None

    def applies_to(self, value: float) -> bool:
        return self.condition is None or _COMPARISONS[self.condition[0]](value, self.condition[1])

    def figure(self, value: float) -> Cell:
        if self.is_percent:
            return f"{write_number(round(value * 100, 10))} %"
        value /= self.divisor
        if self.digits < 2 and not any(
            sign.isalpha() or sign in "°%\"″'" for sign in self.before + self.after
        ):
            return value
        number = write_number(value).zfill(self.digits)
        return Formatted(value, tidy(f"{self.before}{number}{self.after}"))


def formatted_cell(value: float, code: str, epoch: datetime = WINDOWS_EPOCH) -> Cell:
    if not math.isfinite(value):
        return Unreadable(Flaw.ERROR, "#NUM!")
    if code in ("", "General"):
        return value
    sections = _sections(code[:255])
    section = next((each for each in sections if each.applies_to(value)), sections[0])
    if not section.is_date:
        return section.figure(value) if abs(value) < 1e300 else value
    try:
        return Unreadable(Flaw.DATE, str(from_excel(value, epoch)).removesuffix(" 00:00:00"))
    except (OverflowError, ValueError):
        return Unreadable(Flaw.DATE, "#####")


@lru_cache(maxsize=256)
def _sections(code: str) -> list[FormatPart]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    return [_section(tokens) for tokens in groups]


def _literal(token: str) -> str:
    if token.startswith("[$"):  # a currency's sign, which people also use for units
        return token[2:-1].partition("-")[0]
    if len(token) > 1:
        return token[1:-1] if token[0] == '"' else token[1] if token[0] == "\\" else ""
    return "" if token in ",.@" else token


def _section(tokens: list[str]) -> FormatPart:
    found = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    condition = (found[1], float(found[2])) if found else None
    bare = "".join(token for token in tokens if len(token) == 1 or token[0] == "[")
    places = [at for at, token in enumerate(tokens) if re.fullmatch(r"[\d#?]|general", token, re.IGNORECASE)]
    if is_date_format(bare) or not places:
        return FormatPart(is_date=is_date_format(bare), condition=condition)
    figure, rest = "".join(tokens[places[0] : places[-1] + 1]), tokens[places[-1] + 1 :]
    thousands = re.match(r"\.?(,*)", "".join(rest))
    return FormatPart(
        before="".join(map(_literal, tokens[: places[0]])),
        after="".join(map(_literal, rest)),
        divisor=1000 ** min(len(thousands[1]), 4) if thousands else 1,
        digits=0 if figure.strip("0") else len(figure),
        is_percent="%" in tokens,
        condition=condition,
    )
