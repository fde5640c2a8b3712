"""What the words of a list's heading say about a drive. The table reader has taken the heading apart."""

import re
from functools import cache

from couplingsite.quantities.units import Quantity
from couplingsite.spreadsheets.sheets import plain_name
from couplingsite.tables.headings import Heading, read_heading
from couplingsite.tables.vocabulary import Column, Guess, Rank, Vocabulary
from couplingsite.tables.words import Word, folded
from selection.motor_lists.meanings import (
    BRAKE,
    BRAKE_TORQUE,
    EX_ZONE,
    FRAME,
    GEARBOX,
    HARMLESS,
    MACHINE,
    MOUNTING,
    OUTPUT_SHAFT,
    OUTPUT_SPEED,
    OUTPUT_TORQUE,
    POWERS,
    QUANTITY,
    REACTANCE,
    SPACER,
    SPEEDS,
    STARTER,
    TAG,
    USUAL,
    meanings,
)

_ONE_INPUT = {
    Word.POLES: "poles",
    Word.STARTS: "starts_per_hour",
    Word.HOURS: "hours_per_day",
    Word.FREQUENCY: "frequency_hz",
    Word.FRAME: FRAME,
}
_INERTIAS = {Word.INERTIA: "inertia_kgm2", Word.GD2: "gd2_kgm2", Word.WK2: "wk2_lbft2"}
_TAGS = [plain_name(folded(text)) for text in USUAL[TAG].split(", ")]

# “Peak torque at 20 °C” and “Power S1” say under what condition, and nothing about what.
_CONDITION = re.compile(
    r"(?:(?:@|\bat\b|\bbei\b) ?)?(?<![\w^/.-])(?:\d+ ?(?:°? ?[CFK]|s|sec|ms|min|% ?ED)|S[1-9])(?![\w/²^-])"
)
_BRAKE = re.compile(r"\bbrak(?:e|ing)|brems|\bfrein|\bfreno|\bfreio|hamul")
# Only the two strokes tell X″d from the transient X′d and the synchronous Xd.
_SUBTRANSIENT = re.compile(r"x ?d? ?(?:['′’]{2}|[\"″”])", re.IGNORECASE)
_GEAR_RATIO = re.compile(
    r"(?:(?:total|overall|exact|gear\w*|reduc\w*|speed|transmission) )*(?:ratio|reduction"
    r"|reducao|reduccion)(?: i)?"
    r"|\w*(?:uebersetzung|untersetzung)\w*(?: i)?|i(?: ?ges| ?tot)?|rela\w+(?: de (?:redu"
    r"|transm)\w+)?|przelozenie"
)
# The first that a heading holds counts.
_SCHEDULE_WORDS = {
    EX_ZONE: r"hazard|atex|iecex|explos|\be?ex\b|area class|classifica\w* d[ae] area|\bzon[ea]\b"
    r"|flame.?proof|\bflp\b",
    SPACER: r"spacer|zwischenstueck|ausbaustueck|espacador|espaciador|entretoise|distanziale",
    STARTER: r"starter|\bstart(?:ing|.?up)? (?:method|type|mode)|(?:method|type|mode) of start"
    r"|^starting$|anlaufart"
    r"|anlass|einschaltart|^anlauf$|^(?:(?:tipo|metodo|modo|mode|type) d[ei] )?(?:partida"
    r"|arranque|demarrage|avviamento)$"
    r"|\bv[fs]d\b|\bdol\b|\bfu\b|inverter|umrichter|inversor|variador|variateur"
    r"|speed control|variable speed|acionamento",
    MOUNTING: r"\bmount|\bmtg\b|orientation|bauform|einbaulage|^im$|montage|montaje|forma constru"
    r"|\bverti[ck]al",
    QUANTITY: r"^(?:total )?(?:qty|qnty|quantity|quant|qtde?|qte|qta|quantidade|quantite|quantita"
    r"|cantidad|cant|menge|anzahl"
    r"|anz|stueck|stueckzahl|stk|st|pcs|nos|ilosc|szt|count|no off|off|(?:no"
    r"|number) of (?:units|motors|drives|sets|pumps))"
    r"(?: (?:of )?(?:nos?|pcs|stk|stueck|ea|off|total|installed|required|reqd|motors"
    r"|motoren|units|antriebe))?$",
}


def _plain(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", folded(text)))


def is_gear_ratio(text: str) -> bool:
    return bool(_GEAR_RATIO.fullmatch(_plain(text).removesuffix(" 1")))


def _schedule_column(heading: Heading) -> Guess | None:
    """Those that say how the drive is installed."""
    text, subject = _plain(heading.text), heading.subject
    if _BRAKE.search(text) and subject not in (Word.POWER, Word.SPEED, Word.INERTIA):
        if subject is Word.TORQUE:
            return Guess(BRAKE_TORQUE, matters=True)
        return Guess() if Word.UNRELATED in heading.words else Guess(BRAKE, matters=True, rest=text)
    if subject is not None and not re.search(
        "speed control|variable speed|^frequen\\w+ ?(?:umr|inv|conv)", text
    ):
        return None
    for name, words in _SCHEDULE_WORDS.items():
        if re.search(words, text):
            may_be_a_place = text in ("zone", "zona")
            return Guess(name, matters=name not in HARMLESS and not may_be_a_place, rest=text)
    return None


def _power(words: set[Word]) -> tuple[str, str]:
    """The input, and the one that it gives in want of a better column."""
    if words & {Word.PEAK, Word.LOWEST, Word.GEAR}:
        return "", ""
    if words & {Word.NEARLY, Word.HIGHEST}:
        return "", "power_kw"
    if Word.ABSORBED in words:
        return "load_power_kw", ""
    if words & {Word.DRIVE, Word.RATED} and not {Word.LOAD, Word.DRIVE} <= words:
        return "power_kw", ""
    if Word.SHAFT in words:
        return "load_power_kw", "power_kw"
    return ("", "power_kw") if Word.LOAD in words else ("power_kw", "")


def _is_of_the_output(heading: Heading) -> bool:
    """Of a gearbox. An input's figures are the motor's."""
    words = heading.words
    if words & {Word.NEARLY, Word.PEAK, Word.LOWEST, Word.HIGHEST, Word.RATIO} or "eingang" in folded(
        heading.text
    ):
        return False
    if Word.GEAR in words or ("abtrieb" in heading.tokens and heading.subject is not Word.SHAFT):
        return True
    return Word.OUTPUT in words and not words & {Word.DRIVE, Word.LOAD}


def _speed(words: set[Word]) -> tuple[str, str]:
    if Word.PEAK in words or (Word.GEAR in words and Word.NEARLY not in words):
        return "", ""
    if Word.NEARLY in words or (Word.LOAD in words and Word.DRIVE not in words):
        return "", "speed_rpm"
    if Word.OUTPUT in words and words & {Word.LOWEST, Word.HIGHEST}:
        return "", ""
    ends = [
        name
        for word, name in ((Word.LOWEST, "speed_min_rpm"), (Word.HIGHEST, "speed_max_rpm"))
        if word in words
    ]
    return (ends[0] if len(ends) == 1 else "speed_rpm"), ""


def _torque(words: set[Word], heading: Heading, side: str) -> str:
    if words & {Word.GEAR, Word.LOWEST, Word.NEARLY} or (Word.OUTPUT in words and Word.DRIVE not in words):
        return ""
    if not words & {Word.PEAK, Word.HIGHEST}:
        return (
            "" if Word.RATIO in words else "load_torque_nm" if Word.ABSORBED in words else f"{side}_torque_nm"
        )
    if heading.unit(Quantity.TORQUE):
        return f"{side}_peak_torque_nm"
    # Without a unit, 220 could be Nm or per cent.
    is_ratio = Word.RATIO in words or re.search(r"%|×|\bx\b", heading.text)
    return "peak_torque_ratio" if is_ratio and side == "drive" and Word.PEAK in words else ""


def _input_for(subject: Word, words: set[Word], heading: Heading) -> tuple[str, str]:
    side = "load" if Word.LOAD in words else "drive"
    if subject is Word.POWER:
        return ("", "power_kw") if re.search(r"\bbhp\b", heading.text, re.IGNORECASE) else _power(words)
    if subject is Word.SPEED:
        return _speed(words)
    if subject is Word.SHAFT:
        is_clear = not {Word.LOAD, Word.DRIVE} <= words and not words & {Word.GEAR, Word.KIND}
        is_a_size = Word.UNKNOWN not in words or Word.DIAMETER in words
        return f"{side}_shaft_mm" if is_clear and is_a_size and not words & {
            Word.HIGHEST,
            Word.LOWEST,
        } else "", ""
    if subject is Word.FRAME:
        return "" if words & {Word.LOAD, Word.GEAR} else FRAME, ""
    # Any of the rest can make a coupling smaller, so a word that we do not know rules it out.
    if words & {Word.UNKNOWN, Word.GEAR} or {Word.LOAD, Word.DRIVE} <= words:
        return "", ""
    if subject is Word.TORQUE:
        return _torque(words, heading, side), ""
    if subject in _INERTIAS:  # In a list of motors, one with a unit and no side is the motor's.
        side_or_unit = words & {Word.LOAD, Word.DRIVE} or heading.unit(Quantity.INERTIA)
        return f"{side}_{_INERTIAS[subject]}" if side_or_unit else "", ""
    if subject is Word.TEMPERATURE:
        return "" if words & {Word.LOWEST, Word.DRIVE, Word.LOAD, Word.PEAK} else "temperature_c", ""
    return "" if words & {Word.LOWEST, Word.KIND} else _ONE_INPUT.get(subject, ""), ""


def _without_subject(words: set[Word], heading: Heading) -> Guess:
    tokens = heading.tokens
    if Word.AMBIENT in words and words <= {Word.AMBIENT, Word.HIGHEST}:
        return Guess("temperature_c", matters=True)
    if Word.DIAMETER in words and not words - {Word.DIAMETER, Word.DRIVE, Word.LOAD}:
        return Guess(matters=True)
    if words == {Word.DRIVE, Word.KIND} and "motor" not in tokens:
        return Guess("drive_kind", matters=True)
    is_about_the_load = Word.USE in words or Word.LOAD in words or words == {Word.TAG, Word.KIND}
    is_a_name = Word.TAG in words and not words & {Word.KIND, Word.USE}
    if is_a_name and not {"driven", "load"} & set(tokens):
        rank = Rank.LOOSE if Word.UNKNOWN in words else Rank.PLAIN
        return Guess(TAG, rank, preference=_tag_preference(tokens, rank))
    if is_about_the_load and words <= {Word.USE, Word.LOAD, Word.KIND, Word.TAG}:
        return Guess(MACHINE, Rank.LOOSE)
    return Guess(matters=words == {Word.RATIO} or (words == {Word.DRIVE} and len(tokens) > 1))


def _tag_preference(tokens: tuple[str, ...], rank: Rank) -> float:
    best = min((_TAGS.index(word) for word in tokens if word in _TAGS), default=_TAGS.index("bezeichnung"))
    is_numbered = len(tokens) > 1 and {"id", "no", "nr", "number", "code"} & set(tokens)
    return best + (-0.5 if is_numbered else 0.5) + len(_TAGS) * (rank is Rank.LOOSE)


def _by_words(heading: Heading) -> Guess:
    if heading.subject and _CONDITION.search(heading.text):
        heading = read_heading(_CONDITION.sub(" ", heading.text))
    if _SUBTRANSIENT.match(heading.text):
        return Guess(REACTANCE, Rank.QUALIFIED, matters=True)
    if is_gear_ratio(heading.text):  # alone, it does not say on which side of the gearbox the coupling is
        return Guess(matters=True)
    if found := _schedule_column(heading):
        return found
    subject, words = heading.subject, set(heading.words)
    if subject is Word.GEAR and (words <= {Word.KIND, Word.TAG} or "model" in heading.tokens):
        return Guess(GEARBOX, matters=True, rest=heading.text)
    if Word.UNRELATED in words:
        return Guess()
    if subject is None:
        return _without_subject(words, heading)
    outputs = {Word.SPEED: OUTPUT_SPEED, Word.TORQUE: OUTPUT_TORQUE, Word.SHAFT: OUTPUT_SHAFT}
    if (
        subject in outputs
        and _is_of_the_output(heading)
        and (subject is Word.SPEED or Word.UNKNOWN not in words)
    ):
        name, in_want_of = outputs[subject], ""
    else:
        name, in_want_of = _input_for(subject, words, heading)
    rank = Rank.QUALIFIED if words & {Word.RATED, Word.DRIVE, Word.AMBIENT} else Rank.PLAIN
    if Word.UNKNOWN in words or (Word.TAG in words and subject is not Word.POLES):
        rank = Rank.LOOSE
    # Beside the rated figure, a synchronous speed or an input power says nothing new.
    is_idle = name in HARMLESS or (
        not name and (subject is Word.FREQUENCY or (in_want_of and Word.NEARLY in words))
    )
    return Guess(name, rank, not is_idle, in_want_of)


@cache
def vocabulary() -> Vocabulary:
    return Vocabulary(meanings(), {"power_kw": POWERS, "speed_rpm": SPEEDS}, _by_words, has_titles=True)


def recognise(heading: str) -> Column:
    return vocabulary().guess(heading).column
