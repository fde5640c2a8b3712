"""Reading one field's text as a figure, a choice or a flag, and writing it back."""

from collections.abc import Mapping

from django.utils import translation
from django.utils.translation import gettext as _

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures
from couplingsite.quantities.numbers import (
    DecimalMark,
    NumberError,
    Reading,
    parse_number,
    quoted,
    write_number,
)
from couplingsite.quantities.plausible import PLAUSIBLE
from couplingsite.quantities.units import Quantity, find_unit, from_base, get_unit
from selection.forms.field import Entry, Field, Found, Kind, Mark
from selection.rows.snapshot import Snapshot

MAX_TEXT = 100
MOST_SUGGESTED = 5
YES = frozenset({"1", "yes", "y", "true", "on", "x", "ja", "j", "wahr"})
NO = frozenset({"0", "no", "n", "false", "off", "nein", "falsch"})


class EntryError(ValueError):
    """Its text is translated and names the cause."""


def base_unit(field: Field) -> str:
    """The unit of a bare number in a link, which is the one in the field's name."""
    return get_unit(field.fixed_unit or None, field.quantity).symbol


def plain_text(entry: Entry) -> str:
    """An entry's text for a link, the same however the user spelt the figure."""
    field, unit = entry.field, entry.typed_unit
    if not isinstance(entry.value, float):
        return entry.text
    number = write_number(entry.value, field.quantity, unit)
    return number if unit == base_unit(field) else f"{number} {unit}"


def figure_text(field: Field, value: float, figures: Figures) -> str:
    """A value with its unit, for reading."""
    if field.fixed_unit:
        number = figures.number(from_base(value, field.quantity, field.fixed_unit), 6)
        return number + NO_BREAK_SPACE + field.fixed_unit
    is_converted = figures.converted(value, field.quantity) != value
    return figures.of(value, field.quantity, 4 if is_converted else 5)


def preset(field: Field, value: float | str, mark: Mark, unit: str = "") -> Entry:
    """A value that nobody typed. A figure is in `unit`, or else in the base unit."""
    if isinstance(value, str):
        return Entry(field, value, value, mark)
    text = f"{write_number(value)} {unit}".strip()
    return Entry(field, text, parse_number(text, field.quantity).value if unit else value, mark, unit)


def _comparable(text: str) -> str:
    return text.casefold().replace(",", ".").removeprefix("sae").strip(' "″').replace(" ", "-")


def _certain_choice(found: Found, text: str, options: Mapping[str, object]) -> str:
    if found.certain:
        return found.certain
    message = found.question or _("“%(text)s” is not among the choices.") % {"text": quoted(text)}
    if found.suggested:
        names = "; ".join(str(options[key]) for key in found.suggested[:MOST_SUGGESTED])
        message = _("Which do you mean by “%(text)s”? Perhaps: %(names)s.") % {
            "text": quoted(text),
            "names": names,
        }
    raise EntryError(message)


def _chosen(field: Field, text: str, snapshot: Snapshot) -> str:
    options = field.options(snapshot)
    if text in options:
        return text
    if field.search:
        return _certain_choice(field.found(text, snapshot), text, options)
    # A spreadsheet names a choice by its label, in either language.
    for language in ("en", "de"):
        with translation.override(language):
            for key, label in field.options(snapshot).items():
                if _comparable(text) in (_comparable(key), _comparable(str(label))):
                    return key
    if field.default in ("yes", "no") and text.casefold() in YES | NO:
        return "yes" if text.casefold() in YES else "no"
    raise EntryError(_("“%(text)s” is not among the choices.") % {"text": quoted(text)})


def _link_text(field: Field, text: str, reading: Reading, meant: str) -> str:
    unit = "" if reading.unit == base_unit(field) else reading.unit
    if reading.ambiguous:
        return f"{write_number(reading.number)} {unit}".strip()
    if unit and unit == meant:
        try:
            parse_number(with_unit := f"{text} {unit}", field.quantity, shaft=True)
        except NumberError:  # the text already names its unit
            return text
        return with_unit
    return text


def out_of_bounds(field: Field, bound: float, is_lower: bool, figures: Figures) -> str:
    if is_lower and 0 < bound < 0.02:
        message = _("Must be greater than zero: at least %(bound)s.")
    else:
        message = _("Must be at least %(bound)s.") if is_lower else _("Must be at most %(bound)s.")
    return message % {"bound": figure_text(field, bound, figures)}


def _read_figure(field: Field, text: str, figures: Figures, mark: DecimalMark | None) -> Entry:
    text = text.removesuffix(field.unit_label).strip() or text
    unit = find_unit(field.unit(figures), field.quantity)
    meant = unit.symbol if unit else ""
    try:
        reading = parse_number(
            text,
            field.quantity,
            meant,
            plausible=field.plausible or PLAUSIBLE.get(field.quantity),
            decimal_mark=mark,
            shaft=field.name.endswith("shaft_mm"),
        )
    except NumberError as error:
        raise EntryError(str(error)) from None
    if field.whole and reading.value % 1:
        raise EntryError(_("Must be a whole number."))
    needs_echo = reading.ambiguous or (reading.unit != meant and field.quantity is not Quantity.NUMBER)
    link_text = _link_text(field, text, reading, meant)
    return Entry(field, link_text, reading.value, Mark.TYPED, reading.unit, needs_echo)


def _read_multiple(field: Field, text: str, figures: Figures, mark: DecimalMark | None) -> Entry:
    """Data sheets give a starting torque as 2.2 or as 220 %."""
    entry = _read_figure(field, text.removesuffix("%").strip(), figures, mark)
    largest = field.plausible[1] if field.plausible else 100
    if not isinstance(entry.value, float) or not (text.endswith("%") or entry.value > largest):
        return entry
    return Entry(field, write_number(entry.value / 100), entry.value / 100, needs_echo=True)


def read_entry(
    field: Field, text: str, snapshot: Snapshot, figures: Figures, mark: DecimalMark | None
) -> Entry:
    """Read a field's text, or raise `EntryError`. `figures` gives the units of a bare number."""
    if field.in_words and field.in_words(text, snapshot):
        return Entry(field, text, text)
    if field.in_percent_too:
        return _read_multiple(field, text, figures, mark)
    if field.kind is Kind.NUMBER:
        return _read_figure(field, text, figures, mark)
    if field.kind is Kind.CHOICE:
        key = _chosen(field, text, snapshot)
        is_other_word = bool(field.search) and text not in (key, str(field.options(snapshot)[key]))
        return Entry(field, key, key, needs_echo=is_other_word)
    if field.kind is Kind.FLAG:
        if text.casefold() not in YES | NO:
            raise EntryError(_("“%(text)s” is neither yes nor no.") % {"text": quoted(text)})
        return Entry(field, "yes", True) if text.casefold() in YES else Entry(field, "no", False)
    if len(text) > MAX_TEXT or not text.isprintable():
        raise EntryError(_("Use at most %(count)s printable characters.") % {"count": MAX_TEXT})
    return Entry(field, text, text)
