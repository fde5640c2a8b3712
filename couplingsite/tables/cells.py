"""What a cell holds, as far as that tells what its row or its column is."""

import re
from functools import lru_cache

from couplingsite.quantities.units import Quantity, find_unit
from couplingsite.spreadsheets.headers import starts_with_figure
from couplingsite.spreadsheets.sheets import Cell, Formatted, Row, is_dash

_NOT_KNOWN = re.compile(
    r"n\.?/?[ad]\.?|k\. ?a\.|tb[acd]|\?+|unknown|unbekannt|nil|null|nan|s/[dn]", re.IGNORECASE
)
_OWN_UNIT = re.compile(r"""[°"″”%]|''|(?![eEØø])[^\W\d_]""")
_FIT_OR_LENGTH = re.compile(r"(?<=\d) ?(?:(?:js|[fghjkmnprs])\d+|x(?= ?(?!10[\^⁻²³⁴-⁹])\d))", re.IGNORECASE)
_POWER_OF_TEN = re.compile(r"[x×·*] ?10(?=[\^⁺⁻⁰¹²³⁴-⁹])")
_ABOUT = re.compile(r"^(?:[~≈'<>≤≥=]+|(?:ca|approx|max|min)\.?|up to|bis) ?", re.IGNORECASE)
_NUMBER_AND_REST = re.compile(
    r"[\W_Øø]*\d[\d\W]*?(?:e[-+]?\d+)?\s*((?:(?:1? ?/ ?)?[^\W\d]|[°%]).*)?", re.IGNORECASE | re.DOTALL
)


def is_blank(cell: Cell) -> bool:
    """Empty, or a way to say that nothing is known."""
    return isinstance(cell, str) and (not cell or is_dash(cell) or bool(_NOT_KNOWN.fullmatch(cell)))


def has_own_unit(text: str) -> bool:
    return bool(_OWN_UNIT.search(_FIT_OR_LENGTH.sub("", _POWER_OF_TEN.sub("", text))))


@lru_cache(maxsize=1024)
def quantities_of(spelling: str) -> frozenset[Quantity]:
    """Those that have a unit of this spelling."""
    return frozenset(quantity for quantity in Quantity if spelling and find_unit(spelling, quantity))


def _after_the_number(text: str) -> str:
    found = _NUMBER_AND_REST.fullmatch(text[:80])
    return found[1] or "" if found else ""


def is_figure(cell: Cell, quantity: Quantity) -> bool:
    """Whether it is meant as such a figure, well written or not. “400 V” is no power, and “S1” no speed."""
    if not isinstance(cell, str | Formatted):
        return True
    text = _ABOUT.sub("", cell if isinstance(cell, str) else cell.text)
    if not (starts_with_figure(text) or text[:1].isnumeric()):
        return False
    measured = quantities_of(_after_the_number(text))
    return not measured or quantity in measured or quantity is Quantity.NUMBER


def is_plain_figure(cell: Cell) -> bool:
    """Nothing but a number and perhaps a unit. “92 ShA” and “50 Hz” may stand among headings."""
    if not isinstance(cell, str):
        return True
    if not starts_with_figure(cell):
        return False
    if not has_own_unit(cell):
        return True
    return bool(quantities_of(_after_the_number(cell)) - {Quantity.FREQUENCY, Quantity.CURRENT})


def has_figures(row: Row) -> bool:
    return any(map(is_plain_figure, row.cells))
