"""The words in which schedules say how a drive is started, mounted, braked and protected.

Each function takes a cell's text, and gives None if that says no such thing.
"""

import re
from functools import lru_cache

from catalogue.kinds import BrakeKind
from couplingsite.tables.words import folded
from selection.forms.entries import NO, YES
from selection.forms.machines import VARIABLE_FREQUENCY

_YES = YES | {"sim", "s", "si", "oui", "tak", "required", "req", "with", "mit", "com", "con", "✓", "✔"}
_NO = NO | {"nao", "non", "nie", "none", "kein", "keine", "ohne", "without", "sem", "sin", "not required"}

_INVERTER = re.compile(
    r"\b(?:v[fs]d|vvvf|asd|fu|fc)\b|inverter|converter|umrichter|variable|variat|variador|inversor|falownik"
    r"|frequen|drehzahlgeregelt"
)
_FIXED_SPEED = re.compile(
    r"\b(?:r?dol|d\.o\.l|fv[nr]r?|rv[as][st]|s/?d|ss|y|lrs|atl|mcc)\b|dire[ck]t|direta|dirett|star|stern|delta"
    r"|dreieck|etoile|estrel|triang|soft|sanft|suave|fixed|constant|fest|across|auto.?tra|resist|revers|netz|δ"
)
_VERTICAL = re.compile(
    r"\bvert|senkrecht|stehend|pionow|\bv[hs]s\b|(?<![a-z])(?:im)?v ?-?(?:\d{1,2})?\b|(?<!\d)[1-9]\d[13]\d\b"
)
_HORIZONTAL = re.compile(
    r"\bhor|waag|liegend|poziom|(?<![a-z])(?:im)?[bmf] ?-?\d|(?<!\d)\d{4}\b|foot|feet|fuss|flan|face|^h$"
)
_SAFE_AREA = re.compile(
    r"\b(?:non|not|nicht|kein\w*|nao|no)\b[ -]?(?:haz|ex|class|clas|atex|flp|flame|zone)"
    r"|safe(?!ty)|sicher(?!heit)"
    r"|unclass|segura|general|standard|normal|ordinary|^(?:nh|nha|gp|std)$"
)
_EXPLOSIVE_AREA = re.compile(
    r"\be?ex(?:[dentp][a-c]?e?)?\b|atex|iecex|hazard|explos|flame|\bflp\b|\bxp\b|\bzon[ea]"
    r"|\bdiv|\bcl(?:ass)? ?[i12]"
    r"|\bii+ ?[123abc]|\b[123] ?[gd]+\b|\bt[1-6]\b|classific|increased safety|non.?spark"
    r"|^z? ?2?[012](?: ?[/,+] ?2?[012])*$"
)
_ZONES = re.compile(
    r"(?:zon[ea]s? ?|^z? ?)(2?[012](?: ?(?:[/,+&]|and|und) ?(?:zon[ea] ?)?2?[012])*)(?![\d.,]*\d| ?[gd]\b)"
)
_CATEGORY_1 = re.compile(r"\bii ?1 ?[gd]|\b[gd]a\b")
STRICTEST_ZONE_FIRST = ("0", "20", "1", "21", "2", "22")
_DRUM, _DISC = re.compile("drum|trommel|tambo|shoe|backen"), re.compile("dis[ckq]|scheibe|caliper")
_PIECES = re.compile(
    r"\d{1,5}(?:[.,]0{1,2})? ?[^\W\d]{0,12}\.?(?: ?[+/] ?\d{1,3} ?[^\W\d]{0,12}\.?)*(?: ?\(.*\))?", re.DOTALL
)
# The type names of SEW, Flender and Siemens, NORD, Bauer, Lenze and Motovario.
_GEARMOTOR_TYPE = re.compile(
    r"\b(?:[rfksw][afhxvtzm]{0,3} ?\d{2,3}[a-z]{0,2}(?:/\w{1,2})?[ /-]?(?:e?dr[a-z2]{0,2}"
    r"|d[tv]e?|cmp?) ?\d{2,3}"
    r"|[a-z]{1,5} ?\d{2,3}[ -]+(?:[a-z]\d{2}[ -])?l[aeg][a-z]{0,2} ?\d{2,3}"
    r"|sk ?\d{2,5}(?:\.\d)?[a-z ]{0,6}- ?\d{2,3}|b[gfks] ?\d{2,3}[a-z]?-\d\d|g(?:st|ks|fl"
    r"|ss|kr) ?\d\d|g500|nmrv)"
)
_GEARMOTOR = re.compile(r"gear(?:ed)?[ -]?motor|getriebemotor|moto.?redu[ct]|motoriduttore")
_NO_GEARBOX = re.compile(r"dire[ck]t|direto|^1(?: ?: ?1)?$")
_SHAFT_SHAPE = re.compile(r"\d|sae|splin|taper|zahn|kegel|konus|square|hex|hollow|hohl|flan|special|sonder")

_DRIVES = {
    "electric-motor": "motor, electric, e-motor, induction motor, moteur",
    "combustion-engine": "engine, diesel, diesel engine, gas engine, dieselmotor",
    "turbine": "steam turbine, gas turbine, dampfturbine",
}
DRIVE_NAMES = {text: key for key, texts in _DRIVES.items() for text in texts.split(", ")}


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    return " ".join(folded(text[:100]).split()).strip(".")


def yes_or_no(text: str) -> bool | None:
    return True if _plain(text) in _YES else False if _plain(text) in _NO else None


def _either(text: str, this: re.Pattern[str], that: re.Pattern[str]) -> bool | None:
    return True if this.search(_plain(text)) else False if that.search(_plain(text)) else yes_or_no(text)


def names_an_inverter(text: str) -> bool | None:
    return _either(text, _INVERTER, _FIXED_SPEED)


def drive_named(text: str) -> str:
    """The page's key for a kind of drive that it does not know by this name, or else the text."""
    if _INVERTER.search(_plain(text)):
        return VARIABLE_FREQUENCY
    is_a_starter = _FIXED_SPEED.search(_plain(text)) and not re.search("dire", _plain(text))
    return DRIVE_NAMES.get(_plain(text), "electric-motor" if is_a_starter else text)


def is_vertical(text: str) -> bool | None:
    return _either(text, _VERTICAL, _HORIZONTAL)


def may_be_vertical(text: str) -> bool:
    """In these positions of a gearmotor, that depends on the kind of gearbox."""
    return bool(re.search(r"\bm ?[2456]\b", _plain(text)))


def is_explosive(text: str) -> bool | None:
    if _SAFE_AREA.search(_plain(text)) and not re.search("increased|zon[ea] ?\\d", _plain(text)):
        return False
    return True if _EXPLOSIVE_AREA.search(_plain(text)) else yes_or_no(text)


def zones(text: str) -> list[str]:
    """The strictest first. A marking of category 1 stands for zone 0."""
    named = {zone for found in _ZONES.findall(_plain(text)) for zone in re.findall(r"\d+", found)}
    if not named and _CATEGORY_1.search(_plain(text)):
        named = {"0"}
    return sorted(named, key=STRICTEST_ZONE_FIRST.index)


def brake_part(text: str) -> BrakeKind | None:
    return (
        BrakeKind.DRUM
        if _DRUM.search(_plain(text))
        else BrakeKind.DISC
        if _DISC.search(_plain(text))
        else None
    )


def wants_a_spacer(text: str) -> bool | None:
    answer = yes_or_no(text)
    return True if answer is None and re.search(r"\d|spacer|zwischen", _plain(text)) else answer


def pieces(text: str) -> int | None:
    """“1+1” is one that runs and one that stands by."""
    if not _PIECES.fullmatch(text := _plain(text)):
        return None
    return sum(map(int, re.findall(r"(?<![\d.,])\d+", text.partition("(")[0])))


def is_gearmotor_type(text: str) -> bool:
    return bool(_GEARMOTOR_TYPE.search(_plain(text)))


def names_a_gearmotor(text: str) -> bool:
    return bool(_GEARMOTOR.search(_plain(text))) or is_gearmotor_type(text)


def has_a_gearbox(text: str) -> bool:
    """For a cell under a heading such as "Gearbox"."""
    return not _NO_GEARBOX.search(_plain(text)) and yes_or_no(text) is not False


def may_be_a_shaft(text: str) -> bool:
    return bool(_SHAFT_SHAPE.search(_plain(text)))
