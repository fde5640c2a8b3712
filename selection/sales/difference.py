"""How a saved selection is judged today, in words."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures, Units
from couplingsite.quantities.units import Quantity
from selection.engine.result import Verdict
from selection.explanation.check_wording import VERDICTS
from selection.explanation.check_words import check_title
from selection.rows.snapshot import current_snapshot

from .frozen_result import Figure, Finding, Judgement
from .models import FrozenSelection
from .recheck import Recheck, Standing

ABSENT = "–"
QUANTITIES = {
    "Nm": Quantity.TORQUE,
    "rpm": Quantity.SPEED,
    "N/mm²": Quantity.PRESSURE,
    "Nm/rad": Quantity.STIFFNESS,
    "kg·m²": Quantity.INERTIA,
}


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    verdict: str = ""
    word: str = ""


@dataclass(frozen=True, slots=True)
class Row:
    label: str
    sides: tuple[Cell, Cell]
    """As saved, and today."""


@dataclass(frozen=True, slots=True)
class Difference:
    standing: Standing
    remarks: list[str]
    rows: list[Row]
    title: str = ""


def _amount(value: float, unit: str | None, figures: Figures) -> str:
    if unit in QUANTITIES:
        return figures.of(value, QUANTITIES[unit])
    return NO_BREAK_SPACE.join(filter(None, (figures.number(value), unit)))


def _status(judgement: Judgement) -> Cell:
    return Cell(verdict=judgement.tone, word=judgement.status_word)


def _finding(finding: Finding | None, figures: Figures) -> Cell:
    if finding is None:
        return Cell(ABSENT)
    text = ""
    if finding.required is not None and finding.permitted is not None:
        demand, limit = (
            _amount(each, finding.unit, figures) for each in (finding.required, finding.permitted)
        )
        text = _("%(demand)s of %(limit)s") % {"demand": demand, "limit": limit}
    return Cell(text, finding.verdict, str(VERDICTS[Verdict(finding.verdict)]))


def _figure(figure: Figure | None, figures: Figures) -> Cell:
    return Cell(_amount(figure.value, figure.unit, figures) if figure else _("not published"))


def _rows(recheck: Recheck, figures: Figures) -> Iterator[Row]:
    saved, today = recheck.saved, recheck.today
    if saved and today and saved.tone != today.tone:
        yield Row(_("Verdict"), (_status(saved), _status(today)))
    for finding in recheck.findings:
        label = check_title(finding.key)
        yield Row(label, (_finding(finding.saved, figures), _finding(finding.today, figures)))
    for hub in recheck.hubs:
        label = _("Hub, drive side") if hub.key == "drive" else _("Hub, load side")
        yield Row(label, (Cell(hub.saved or ABSENT), Cell(hub.today or ABSENT)))
    for figure in recheck.figures:
        yield Row(figure.key, (_figure(figure.saved, figures), _figure(figure.today, figures)))


def _remarks(recheck: Recheck) -> Iterator[str]:
    if recheck.rules_are_newer and recheck.today:
        cause = _("It was saved before this site’s rules were revised.")
        ratings = (
            _("Its ratings in the catalogue have changed as well.")
            if recheck.ratings_changed
            else _("Its ratings in the catalogue are the same.")
        )
        yield f"{cause} {ratings}"
    if recheck.is_gone:
        yield _("The catalogue no longer has this coupling, or something that its duty names.")
    if recheck.newly_discontinued:
        yield _("This size has been discontinued.")
    if other := recheck.other_recommendation:
        values = {"coupling": other.name, "status": other.status_word}
        yield _("Today’s recommendation: %(coupling)s (%(status)s).") % values


def _title(recheck: Recheck) -> str:
    if recheck.rules_are_newer and not recheck.is_gone:
        if recheck.no_longer_passes:
            return _("Checked again today, this no longer passes")
        return _("Today’s check judges this differently")
    if recheck.no_longer_passes:
        return _("With today’s catalogue this no longer passes")
    return _("Today’s catalogue judges this differently")


def what_got_worse(recheck: Recheck) -> str:
    """In one line, the checks that no longer pass as they did."""
    if recheck.today is None:
        return _("The catalogue no longer has this coupling, or something that its duty names.")
    worse = (f"{check_title(key)} ({VERDICTS[verdict]})" for key, verdict in recheck.new_doubts.items())
    return f"{'; '.join(worse) or recheck.today.status_word}."


def describe(recheck: Recheck, figures: Figures) -> Difference:
    if recheck.standing is Standing.UNCHANGED:
        return Difference(Standing.UNCHANGED, [], [])
    return Difference(
        recheck.standing, list(_remarks(recheck)), list(_rows(recheck, figures)), _title(recheck)
    )


def difference_to_today(frozen: FrozenSelection) -> Difference:
    recheck = Recheck(frozen.basis, current_snapshot().catalogue)
    return describe(recheck, Figures.active(Units(frozen.explanation["units"])))
