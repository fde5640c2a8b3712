"""Numbers as people type them: the one parser behind the form, the motor lists and the import."""

import math
import re
import unicodedata
from decimal import Context, Decimal
from fractions import Fraction
from itertools import product
from typing import Literal, NamedTuple

from django.utils.translation import gettext as _

from couplingsite.quantities.units import Quantity, Unit, find_unit, get_unit, unit_symbols

DecimalMark = Literal[".", ","]

MAX_LENGTH = 80


class NumberError(ValueError):
    """Its text is translated and names the cause; ``code`` is for programs."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class Reading(NamedTuple):
    value: float  # in the quantity's base unit
    number: float  # in the unit below
    unit: str  # the symbol of the unit that was typed, or else of the one that a bare number has
    ambiguous: bool  # the text could mean a thousand times more or less: show how it was read


_PLAIN = re.compile(r"-?[0-9]{1,15}(?:\.(?:[0-9]{1,2}|[0-9]{4,20}))?")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_DECIMAL = re.compile(
    r"""(?P<digits>[.,]?[0-9](?:[0-9.,']|\ (?=[0-9]{3}))*)
        (?:[eE](?P<exponent>[+-]?[0-9]+) | \ ?[x×·*]\ ?10\^(?P<power>[+-]?[0-9]+))?""",
    re.VERBOSE,
)
_UNGROUPED = re.compile(
    r"(?P<whole>[0-9]*)(?:(?P<mark>[.,])(?P<decimals>[0-9]*(?:(?<=[0-9]{3}) [0-9]{3})*))?"
)
_GROUPED = re.compile(
    r"""(?P<whole>[1-9][0-9]{0,2}(?P<group>[.,'\ ])[0-9]{3}(?:(?P=group)[0-9]{3})*)
        (?:(?!(?P=group))(?P<mark>[.,])(?P<decimals>[0-9]*))?""",
    re.VERBOSE,
)
_FRACTION = re.compile(r"(?:(?P<whole>[0-9]+)(?: ?- ?| ))?(?P<above>[0-9]+) ?/ ?(?P<below>[0-9]+)")
_SUPERSCRIPT = re.compile(r"(?<=10)[⁺⁻]?[⁰¹²³⁴-⁹]+")
_VULGAR_FRACTION = re.compile(r"[¼-¾⅐-⅞]")
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒－", "-")
    | dict.fromkeys("’‘ʼ´`′", "'")
    | dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\u2060\ufeff", "")
    | dict(zip("０１２３４５６７８９．，⁄", "0123456789.,/", strict=True))
)
# Only what is really written as a fraction: 50/60 Hz and 11/15 kW are two figures each.
_FRACTION_QUANTITIES = {Quantity.NUMBER, Quantity.LENGTH, Quantity.POWER, Quantity.ANGLE}
_DENOMINATORS = {2, 3, 4, 5, 6, 8, 10, 16, 32, 64}
# ISO 286, as on shafts and bores. “e8” is left out: it is an exponent.
_FIT = re.compile(
    r"(?:(?<=[0-9])|(?<=[0-9]mm)|(?<=[0-9] mm)) ?\(?(?:js|[fghjkmnprs])(?:[4-9]|1[01])\b\)?", re.I
)
_FIT_BEFORE_LENGTH = re.compile(r"(?<=[a-z][4-9])(?=x)", re.IGNORECASE)
_RATIO_SIGNS = re.compile(r"^i ?= ?|(?<=[0-9]) ?(?::|to|zu) ?1$")
_ONE_TO = re.compile(r"(?:i ?= ?)?1 ?: ?([0-9][0-9.,]*)")
_TIMES = re.compile(r"(?P<first>[^x×*]+?) ?[x×*] ?(?!10\^)(?P<second>[0-9][^x×*]*)", re.IGNORECASE)


def parse_number(
    text: str,
    quantity: Quantity = Quantity.NUMBER,
    unit: str | None = None,
    *,
    plausible: tuple[float, float] | None = None,
    decimal_mark: DecimalMark | None = None,
    shaft: bool = False,
) -> Reading:
    """Read a figure, or raise ``NumberError``. ``unit`` is what a bare number is in.

    ``1.485`` and ``1,485`` can each be read in two ways. If only one lies in the ``plausible`` range
    (in base units), that one counts; otherwise ``decimal_mark`` decides; without it, it is an error.
    The range refuses nothing by itself. A length may have a fit (``42k6``), and a ``shaft`` also its
    length (``42x110``).
    """
    meant = get_unit(unit, quantity)
    if meant.is_base and _PLAIN.fullmatch(text):
        value = float(text) + 0.0  # no negative zero
        return Reading(value, value, meant.symbol, False)

    sign, body = _sign_and_body(text)
    if quantity is Quantity.NUMBER:
        body = _without_ratio_signs(body, text)
    elif quantity is Quantity.LENGTH:
        body = _FIT.sub("", _FIT_BEFORE_LENGTH.sub(" ", body))
    if factors := _TIMES.fullmatch(body):
        body = _one_of(factors["first"], factors["second"], quantity, shaft, text) or body
    match = _FRACTION.match(body) or _DECIMAL.match(body)
    if not match:
        raise _not_a_number(text)
    meant = _typed_unit(body[match.end() :].strip(), quantity, text) or meant
    if match.re is _FRACTION:
        return _reading(sign * _fraction(match, quantity, meant, text), meant, text)

    digits, exponent = match["digits"].rstrip("'"), match["exponent"] or match["power"]
    if digits != match["digits"]:  # two apostrophes for the inch sign
        meant = _typed_unit(body[len(digits) :], quantity, text) or meant
    if exponent is None and _AMBIGUOUS.fullmatch(digits):
        return _decide(sign, digits, meant, plausible, decimal_mark, text)
    parts = _UNGROUPED.fullmatch(digits) or _GROUPED.fullmatch(digits)
    if not parts:
        raise NumberError(
            "grouping",
            _(
                "“%(text)s” is not a number: it has more than one decimal mark, "
                "or a group that is not three digits."
            )
            % {"text": quoted(text)},
        )
    if abs(int(exponent or 0)) > 400:
        raise _out_of_range(text)
    decimals = (parts["decimals"] or "").replace(" ", "")
    whole = re.sub(r"[^0-9]", "", parts["whole"])
    scale = Fraction(10) ** (int(exponent or 0) - len(decimals))
    return _reading(sign * int(whole + decimals) * scale, meant, text)


def decimal_mark_of(text: str) -> DecimalMark | None:
    """The decimal mark that this figure proves: ``7,5`` and ``1.250.000`` do, ``1.250`` not."""
    if len(text) > MAX_LENGTH or ("." not in text and "," not in text):
        return None
    match = _DECIMAL.match(text.translate(_SIGNS).strip().lstrip("+- "))
    if not match or _AMBIGUOUS.fullmatch(match[0]):
        return None
    parts = _UNGROUPED.fullmatch(match["digits"]) or _GROUPED.fullmatch(match["digits"])
    if not parts:
        return None
    if parts["decimals"]:
        return "." if parts["mark"] == "." else ","
    group = parts.groupdict().get("group")
    return "," if group == "." else "." if group == "," else None


def write_number(
    value: float,
    quantity: Quantity = Quantity.NUMBER,
    unit: str | None = None,
    *,
    decimal_mark: DecimalMark = ".",
) -> str:
    """The shortest text that, read as a bare number in ``unit``, gives exactly this value in either language.

    The value is finite and in the base unit. 1.485 is written ``1.4850``.
    """
    target = get_unit(unit, quantity)
    figure = Decimal(str(value))
    if not target.is_base:
        # The value's shortest decimal can lie halfway between two floats; then only its binary value will do.
        for start, precision in product((Fraction(figure), Fraction(value)), range(1, 41)):
            exact = (start - target.offset) / target.factor
            figure = Context(prec=precision).divide(exact.numerator, exact.denominator)
            if float(Fraction(figure) * target.factor + target.offset) == value:
                break
    if not figure:
        return "0"
    figure = figure.normalize(Context(prec=41))
    text = f"{figure:f}" if -10 < figure.adjusted() < 16 else f"{figure:e}".replace("+", "")
    if _AMBIGUOUS.fullmatch(text.lstrip("-")):
        text += "0"
    return text.replace(".", decimal_mark)


def quoted(text: str, length: int = 40) -> str:
    """Someone's text, made short and printable for a message."""
    text = " ".join(text[: 4 * length].split())
    shown = "".join(character if character.isprintable() else "�" for character in text[:length])
    return shown + "…" if len(text) > length else shown


def _sign_and_body(text: str) -> tuple[int, str]:
    if len(text.strip()) > MAX_LENGTH:
        raise NumberError("too-long", _("“%(text)s” is too long for a number.") % {"text": quoted(text)})
    body = text
    if not body.isascii():
        body = _VULGAR_FRACTION.sub(lambda found: " " + unicodedata.normalize("NFKC", found[0]), body)
        body = _SUPERSCRIPT.sub(lambda found: "^" + unicodedata.normalize("NFKC", found[0]), body)
        body = body.translate(_SIGNS).strip().lstrip("Øø⌀∅")
    body = " ".join(body.split())
    if not body:
        raise NumberError("empty", _("A number is missing."))
    if body[0] in "+-":
        return (-1 if body[0] == "-" else 1), body[1:].lstrip()
    return 1, body


def _without_ratio_signs(body: str, text: str) -> str:
    """“2.5:1” and “i = 2.5” are 2.5. People write 1:20 both for 20 and for a twentieth."""
    if (turned := _ONE_TO.fullmatch(body)) and turned[1] != "1":
        cause = _("“%(text)s” can be read in two ways. Write the ratio as one number, or as %(ratio)s.")
        raise NumberError("ratio", cause % {"text": quoted(text), "ratio": f"{turned[1]}:1"})
    return _RATIO_SIGNS.sub("", body)


def _one_of(first: str, second: str, quantity: Quantity, is_shaft: bool, text: str) -> str | None:
    """The figure that is meant by “first x second”."""
    if quantity is Quantity.POWER and first.isdecimal():
        if int(first) == 1:
            return second
        cause = _("“%(text)s” names %(count)s motors. Size each on its own, with the power of one.")
        count = _("two") if int(first) == 2 else first
        raise NumberError("several", cause % {"text": quoted(text), "count": count})
    length = _FRACTION.match(second) or _DECIMAL.match(second)
    if not (is_shaft and length and quantity is Quantity.LENGTH):
        return None
    unit = second[length.end() :] if first[-1].isdigit() else ""
    diameter, extent = (re.split("[^0-9]", each)[0] or "0" for each in (first, second))
    # A shaft end is longer than it is thick. Otherwise this is a key, a thread, or the other way round.
    return first + unit if int(extent) >= int(diameter) else None


def _typed_unit(spelling: str, quantity: Quantity, text: str) -> Unit | None:
    if not spelling:
        return None
    if unit := find_unit(spelling, quantity):
        return unit
    if quantity is Quantity.NUMBER or not (spelling[0].isalpha() or spelling[0] in "°%\"'"):
        raise _not_a_number(text)
    raise NumberError(
        "unit",
        _("“%(unit)s” is not a unit for this figure. Use one of: %(units)s.")
        % {"unit": quoted(spelling), "units": ", ".join(unit_symbols(quantity))},
    )


def _fraction(match: re.Match[str], quantity: Quantity, unit: Unit, text: str) -> Fraction:
    above, below = int(match["above"]), int(match["below"])
    if quantity not in _FRACTION_QUANTITIES or below not in _DENOMINATORS or not 0 < above < below:
        raise NumberError(
            "fraction", _("“%(text)s” looks like two figures. Enter only one.") % {"text": quoted(text)}
        )
    if quantity is Quantity.LENGTH and unit.symbol == "mm":
        raise NumberError(
            "fraction",
            _("If “%(text)s” is in inches, add “in”. Write millimetres as a decimal.")
            % {"text": quoted(text)},
        )
    return int(match["whole"] or 0) + Fraction(above, below)


def _decide(
    sign: int,
    digits: str,
    unit: Unit,
    plausible: tuple[float, float] | None,
    decimal_mark: DecimalMark | None,
    text: str,
) -> Reading:
    thousands = Fraction(sign * int(digits[:-4] + digits[-3:]))
    small, large = (_reading(figure, unit, text, ambiguous=True) for figure in (thousands / 1000, thousands))
    if plausible:
        fitting = [reading for reading in (small, large) if plausible[0] <= reading.value <= plausible[1]]
        if len(fitting) == 1:
            return fitting[0]
    if decimal_mark:
        return small if digits[-4] == decimal_mark else large
    raise NumberError(
        "ambiguous",
        _("“%(text)s” can be read in two ways. Write %(large)s, or %(small)s if these are decimals.")
        % {"text": quoted(text), "large": thousands, "small": f"{'-' if sign < 0 else ''}{digits}0"},
    )


def _reading(figure: Fraction, unit: Unit, text: str, *, ambiguous: bool = False) -> Reading:
    try:
        number = float(figure)
        value = number if unit.is_base else float(figure * unit.factor + unit.offset)
    except OverflowError:
        raise _out_of_range(text) from None
    if (figure and not number) or not math.isfinite(value):
        raise _out_of_range(text)
    return Reading(value, number, unit.symbol, ambiguous)


def _not_a_number(text: str) -> NumberError:
    return NumberError("not-a-number", _("“%(text)s” is not a number.") % {"text": quoted(text)})


def _out_of_range(text: str) -> NumberError:
    return NumberError(
        "range", _("“%(text)s” is too large or too small to calculate with.") % {"text": quoted(text)}
    )
