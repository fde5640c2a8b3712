"""The one reader of a shaft's name, as drawings and people write it: which shape, and which one."""

import re
from functools import lru_cache

from selection.engine.duty import Duty
from selection.engine.parts.shaft_parts import ShaftParts, Spline, SplineStandard, Taper
from selection.engine.side import Side
from selection.engine.validation import refuse

MM_PER_INCH = 25.4
LONGEST_NAME = 100
NOMINAL_TAPER_TOLERANCE_MM = 0.3
"""A taper bore is listed a little under its shaft's nominal diameter: 16.85 for 17."""
NOMINAL_PTO_MM = 0.8
"""The power take-off of 1 3/4 in with 20 teeth measures 45.2 mm."""

# What tells the shapes apart.
_PLAIN = re.compile(r"[\d.,]+( ?(mm|in))?")
_OTHER_SHAPE = re.compile(
    r"square|\bsq\b|[□◻■]|vier-?kant|4-?kant|quadrat|\bhex|sechs-?kant|6-?kant|\bsw ?\d|polygon|\bp[34][gc]\b"
    r"|\bflat|abgeflacht|zweiflach|\bd-(shaft|welle)|keilwelle|straight-sided|serrat|kerbverzahn"
    r"|thread|gewinde|flange|flansch|hollow|hohlwelle|special|sonder",
    re.IGNORECASE,
)
_POWER_TAKE_OFF = re.compile(
    r"\bp\.?t\.?o\b\.?|zapfwelle|power take-? ?off|\biso ?500\b(?:-3)?", re.IGNORECASE
)
_LIKE_A_SPLINE = re.compile(r"spline|zahn|zähne|teeth|\bsae|548[02]|\d ?t\b|^[wn] ?\d+ ?[x×]", re.IGNORECASE)
_LIKE_A_TAPER = re.compile(r"taper|kegel|konus|\bcon(e|ical)|\b0?1 ?: ?\d", re.IGNORECASE)
_BUSH = re.compile(r"bush|buchse|lock", re.IGNORECASE)

# What a spline's or a taper's name is made of.
_NUMBER = r"(\d{1,4}(?:\.\d{1,4})?)"
_SPLINE_WORDS = re.compile(
    r"SPLINED?|SHAFT|PUMPE?|INVOLUTE|ZAHNWELLE|VERZAHNUNG|PROFIL|WELLE|J ?744|ANSI|B ?92\.1A?"
    r"|\bD\.?P\.?\b|(?<=\d)DP(?:\b|(?=X))|X? ?30 ?(?:°|PA?\b)|[()\"″]"
)
_DIN = re.compile(r"(?:DIN)? ?\b548([02])\b(?:-1\b)?|DIN ?548([02])")
_DIN_5480 = re.compile(rf"([WN])?{_NUMBER}X{_NUMBER}(?:(?:X30)?X(\d{{1,3}})(?:[X ]\d{{1,2}} ?[A-Z])?)?")
_DIN_5482 = re.compile(r"([AB])?(\d{1,3})X(\d{1,3})(?: ?[A-Z]\d{1,2})?")
_TEETH = re.compile(r"\b(\d{1,2}) ?-?(?:T|TEETH|TOOTH|Z|ZÄHNE)(?![A-Z])|\b[TZ] ?=? ?(\d{1,2})\b(?!/)")
_FRACTION = re.compile(r"\b(?:(\d)[ -])?(\d{1,2})/(\d{1,2})\b")
_TAPER_WORDS = re.compile(
    r"TAPER(?:ED)?|CONICAL|CONE|KEGEL(?:IG)?|KONUS|KONISCH|SHAFT|WELLE|MM\b|[Ø⌀()]|\bD ?="
)
_INCHES = re.compile(rf"(?=\d)(?:{_NUMBER}[ -]?)??(?:(\d{{1,2}})/(\d{{1,2}}) ?)?(?:IN(?:CH)?\b|ZOLL|[\"″])")
_RATIO = re.compile(rf"\b0?1 ?: ?{_NUMBER}(?::00)?")


def _tidy(text: str) -> str:
    text = re.sub(r"(?<=\d),(?=\d)", ".", text.upper())
    return " ".join(re.sub(r"[,;]", " ", text).translate(str.maketrans("×*–−", "XX--")).split())


@lru_cache(maxsize=512)
def _squashed(text: str) -> str:
    return re.sub(r"[\s/-]", "", _tidy(text))


def _din_5480(match: re.Match[str], splines: tuple[Spline, ...]) -> Spline | None:
    diameter, module, teeth = float(match[2]), float(match[3]), int(match[4] or 0)
    for spline in splines:
        is_alike = (spline.outer_diameter_mm, spline.module_mm) == (diameter, module)
        if spline.standard is SplineStandard.DIN_5480 and is_alike and teeth in (0, spline.teeth):
            return spline
    # The profile shift keeps the reference diameter between 1 and 2 modules above the pitch circle.
    if teeth >= 6 and module and 0.9 <= diameter / module - teeth <= 2.1:
        return Spline(f"{diameter:g}x{module:g}x{teeth}", SplineStandard.DIN_5480, diameter, teeth, module)
    return None


def _metric(text: str, standard: str, splines: tuple[Spline, ...], is_spline: bool) -> Spline | None:
    text = re.sub(r" ?X ?", "X", re.sub(r"^([WNAB]) ", r"\1", text.strip(" -")))
    if (match := _DIN_5482.fullmatch(text)) and standard != "0" and (match[1] or standard or is_spline):
        wanted = f"{match[2]}X{match[3]}"
        for spline in splines:
            if spline.standard is SplineStandard.DIN_5482 and _squashed(spline.code).lstrip("AB") == wanted:
                return spline
    if (match := _DIN_5480.fullmatch(text)) and standard != "2" and (match[1] or match[4] or standard):
        return _din_5480(match, splines)
    return None


def _named(text: str, splines: tuple[Spline, ...]) -> Spline | None:
    name = _squashed(text)
    return next((each for each in splines if name in map(_squashed, (each.code, *each.also_called))), None)


def _in_mm(inches: re.Match[str]) -> str:
    whole, over, under = (float(part or 0) for part in inches.groups())
    return f"{(whole + (over / under if under else 0)) * MM_PER_INCH:.3f}"


def _inch(text: str, splines: tuple[Spline, ...]) -> Spline | None:
    """From the teeth, with the pitch, the nominal size, a name or "SAE". All that is given must agree."""
    if found := _TEETH.search(text):
        teeth, text = int(found[1] or found[2]), _TEETH.sub(" ", text, 1)
    elif found := re.search(r"(?<=/\d\d)[ X-]+(\d{1,2})$|^(\d\d)[ X-]+(?=\d+/)", text):
        teeth, text = int(found[1] or found[2]), text[: found.start()] + text[found.end() :]
    else:
        teeth = 0
    pitch = inches = 0.0
    for whole, over, under in _FRACTION.findall(text):
        if int(under) == 2 * int(over) > 2:
            pitch = int(over)
        elif int(under):
            inches = int(whole or 0) + int(over) / int(under)
    rest = _FRACTION.sub(" ", text).strip(" X-")
    if rest in ("1", "2"):
        inches, rest = int(rest), ""
    named = _named(rest, splines)
    if rest not in ("", "SAE") and not named:
        return None
    alike = [
        each
        for each in ([named] if named else splines)
        if each.standard is SplineStandard.SAE
        and teeth in (0, each.teeth)
        and pitch in (0, each.diametral_pitch)
        and (not inches or abs(inches * MM_PER_INCH - each.outer_diameter_mm) < 0.1)
    ]
    if len(alike) == 1 and (named or sum(map(bool, (teeth, pitch, inches, teeth and rest))) > 1):
        return alike[0]
    if teeth >= 6 and pitch and not (named or inches):
        outer = (teeth + 1) / pitch * MM_PER_INCH
        return Spline(f"{teeth}T {pitch:g}/{2 * pitch:g}", SplineStandard.SAE, outer, teeth, None, pitch)
    if teeth >= 6 and inches and not (named or pitch or alike):
        return Spline(f"{teeth}T {inches:g}″", SplineStandard.SAE, inches * MM_PER_INCH, teeth)
    return None


def _power_take_off(text: str, splines: tuple[Spline, ...]) -> Spline | None:
    """From size and teeth: 1 3/8 in 6 spline, 1 3/4 Z20, 35 mm 21T. A speed, as 540, is passed over."""
    sized = _FRACTION.search(text) or re.search(r"\b(\d\d(?:\.\d+)?) ?MM\b|\b(1\.\d+)", text)
    if (
        not sized
        or len(teeth := re.findall(r"(?<!\d)\d\d?(?!\d)", text[: sized.start()] + " " + text[sized.end() :]))
        != 1
    ):
        return None
    if sized.re is _FRACTION:
        diameter = (int(sized[1] or 0) + int(sized[2]) / (int(sized[3]) or 1)) * MM_PER_INCH
    else:
        diameter = float(sized[1] or 0) or float(sized[2]) * MM_PER_INCH
    alike = (
        each for each in splines if each.standard is SplineStandard.ISO_500 and each.teeth == int(teeth[0])
    )
    return next((each for each in alike if abs(each.outer_diameter_mm - diameter) < NOMINAL_PTO_MM), None)


@lru_cache(maxsize=64)
def find_spline(text: str, parts: ShaftParts, is_spline: bool = True) -> Spline | None:
    """Also one that the catalogue lacks, if its name gives its diameter.

    Unless it `is_spline` for certain, 25x22 is a diameter with a length.

    >>> find_spline("19T 16/32", ShaftParts()).outer_diameter_mm
    31.75
    """
    if is_spline and (named := _named(text, parts.splines)):
        return named
    is_splined = bool(_LIKE_A_SPLINE.search(text))
    text, is_take_off = _POWER_TAKE_OFF.subn(" ", _SPLINE_WORDS.sub(" ", _tidy(text)))
    take_off = _power_take_off(text, parts.splines) if is_take_off or is_splined or is_spline else None
    if is_take_off and take_off:
        return take_off
    standard = "".join(found.groups("")) if (found := _DIN.search(text)) else ""
    text = " ".join(_DIN.sub(" ", text).split())
    metric = _metric(text, standard, parts.splines, is_spline)
    if metric or standard:
        return metric
    found_spline = _named(text, parts.splines) or _inch(text, parts.splines)
    return found_spline if found_spline in parts.splines else take_off or found_spline


@lru_cache(maxsize=64)
def find_tapers(text: str, parts: ShaftParts, shaft_mm: float | None = None) -> tuple[Taper, ...]:
    """Several where they differ only in the key, and one without a code where the catalogue has none.

    >>> find_tapers("1:10 x 55", ShaftParts())[0].large_diameter_mm
    55.0
    """
    text = _TAPER_WORDS.sub(" ", _tidy(text))
    one_in = float(found[1]) if (found := _RATIO.search(text)) else None
    rest = _RATIO.sub(" ", text, 1).strip(" -")
    for taper in parts.tapers:
        if _squashed(taper.code) == _squashed(rest) and one_in in (None, taper.one_in):
            return (taper,)
    rest = _INCHES.sub(_in_mm, rest)
    if not one_in or one_in < 1 or not (found := re.fullmatch(rf"[XD ]*{_NUMBER}?[X ]*", rest)):
        return ()
    diameter = float(found[1]) if found[1] else shaft_mm
    if diameter is None:
        return (Taper("", one_in),)
    off = {
        each: abs((each.large_diameter_mm or 0) - diameter) for each in parts.tapers if each.one_in == one_in
    }
    least = min(off.values(), default=diameter)
    if least > NOMINAL_TAPER_TOLERANCE_MM:
        return (Taper("", one_in, diameter),) if diameter else ()
    return tuple(each for each in off if off[each] == least)


def shape_named(text: str, parts: ShaftParts) -> str:
    """What a text typed as a shaft names: "spline", "taper" or "other_shape". Empty for a diameter.

    >>> [shape_named(text, ShaftParts()) for text in ("42k6", "13T 16/32", "1:8 x 17", "square 30")]
    ['', 'spline', 'taper', 'other_shape']
    """
    if _PLAIN.fullmatch(text) or len(text) > LONGEST_NAME or not text.isprintable() or _BUSH.search(text):
        return ""
    if _POWER_TAKE_OFF.search(text):
        return "spline" if find_spline(text, parts) else "other_shape"
    if _OTHER_SHAPE.search(text):
        return "other_shape"
    if _LIKE_A_TAPER.search(text):
        return "taper"
    if _LIKE_A_SPLINE.search(text) or find_spline(text, parts, is_spline=False):
        return "spline"
    # D25 is a diameter, and only D-25 the taper of that code.
    return "taper" if any(text.casefold() == each.code.casefold() for each in parts.tapers) else ""


def validate_shaft_ends(duty: Duty, parts: ShaftParts) -> None:
    for side in Side:
        end = duty.machine(side)
        if end.spline and not find_spline(end.spline, parts):
            reason = "No such spline is known. Write it like SAE B, 13T 16/32, W30x2x14 or A 25x22"
            refuse((side.value, "spline"), "unknown_spline", reason)
        if end.taper and not find_tapers(end.taper, parts, end.shaft_mm):
            reason = "No such taper is known. Write it like N/2, or 1:8 x 17.3 with its large diameter"
            refuse((side.value, "taper"), "unknown_taper", reason)
