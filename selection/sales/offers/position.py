"""One position, in the words of an offer."""

import math
from collections.abc import Iterator
from decimal import Decimal

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Figures, Units
from couplingsite.quantities.units import Quantity
from selection.engine.result import Status, Verdict
from selection.explanation.contents import Explanation, Line, PartVerdict
from selection.forms.display import labelled
from selection.forms.steps import FIELDS
from selection.reports import reservations
from selection.reports.pdf import tone_of
from selection.sales.difference import what_got_worse
from selection.sales.duty_line import duty_line
from selection.sales.frozen_result import Basis
from selection.sales.models import SavedSelection
from selection.sales.money import money, rounded
from selection.sales.recheck import Recheck

from .basis_and_questions import is_bored_by_frame
from .contents import Amount, Position


def amount(value: Decimal | None, currency: str) -> Amount:
    return (
        Amount(value="", text="") if value is None else Amount(value=str(value), text=money(value, currency))
    )


def price_and_total(price: Decimal | None, quantity: int, currency: str) -> tuple[Amount, Amount]:
    each = None if price is None else rounded(price, currency)
    return amount(each, currency), amount(None if each is None else each * quantity, currency)


def _objection(saved: SavedSelection, explanation: Explanation, recheck: Recheck) -> str:
    if saved.outdated_by:
        return _("Your later schedule gives another duty, and this coupling is not confirmed for it.")
    if explanation["status"] == Status.UNSUITABLE:
        finding = _("No coupling fits this duty.") if recheck.saved is None else _("It fails for this duty.")
        return " ".join([finding, *explanation["remedies"]])
    if recheck.no_longer_passes:
        return f"{_('Checked again today, this no longer passes')}: {what_got_worse(recheck)}"
    return ""


def findings_of_today(recheck: Recheck) -> Iterator[Line]:
    """Short of an objection."""
    if recheck.today and recheck.today.discontinued:
        yield Line(label=_("Checked again today"), text=_("This size has been discontinued."))
    if (recheck.new_doubts or recheck.newly_needs_a_look) and not recheck.no_longer_passes:
        yield Line(label=_("Checked again today"), text=what_got_worse(recheck))


def _reservations(explanation: Explanation, recheck: Recheck) -> Iterator[Line]:
    texts = (
        (_("Still open"), " ".join(explanation["open_points"])),
        (_("Warnings"), " ".join(explanation["warnings"])),
        *((line["label"], line["text"]) for line in findings_of_today(recheck)),
        (_("Assumed"), "; ".join(reservations.assumptions(explanation))),
        (_("Not checked"), "; ".join(reservations.unchecked(explanation))),
    )
    return (Line(label=label, text=text) for label, text in texts if text)


def _verdict(saved: SavedSelection, explanation: Explanation, recheck: Recheck) -> tuple[str, str]:
    """Its tone and its words: as saved, unless today's are worse."""
    if saved.outdated_by:
        return Status.UNSUITABLE, _("Outdated by a later schedule")
    if recheck.no_longer_passes:
        return Status.UNSUITABLE, _("No longer passes")
    if recheck.today and recheck.newly_needs_a_look and explanation["status"] == Status.SUITABLE:
        return recheck.today.tone, recheck.today.status_word
    label, headline = explanation["status_label"], explanation.get("headline")
    return tone_of(explanation), f"{label} ({headline})" if headline else label


def _drive_torque_nm(basis: Basis) -> float | None:
    drive = basis.duty["drive"]
    power, speed = drive.get("power_kw"), drive.get("speed_rpm") or basis.speed_rpm
    return drive.get("torque_nm") or (9550 * power / speed if power and speed else None)


def _figures(basis: Basis, explanation: Explanation) -> Iterator[Line]:
    if not (basis.coupling_name and basis.judgement):
        return
    figures = Figures(Units(explanation["units"]), explanation["language"])
    if rated := basis.judgement.figures.get("T_KN"):
        yield Line(label=_("Rated torque"), text=figures.torque(rated.value))
        if torque := _drive_torque_nm(basis):
            factor = math.floor(100 * rated.value / torque + 1e-9) / 100  # never more than it is
            yield Line(label=_("Factor"), text=figures.number(factor, 6))
    if mass := basis.judgement.mass_kg:
        yield Line(label=_("Weight"), text=f"≈\N{NO-BREAK SPACE}{figures.of(mass, Quantity.MASS, 2)}")


def _order(saved: SavedSelection, explanation: Explanation) -> list[Line]:
    lines = [dict(line) for line in explanation["order"][1:]]
    if is_bored_by_frame(saved, explanation) and lines:
        bored = lines[1] if len(lines) > 1 and lines[1].get("kind") == "bush" else lines[0]
        bored["text"] = f"{bored['text']} ({_('bore to be confirmed')})"
    # The price is the coupling's alone.
    return [
        Line(label=str(line["label"]), text=str(line["text"]))
        for line in lines
        if line.get("kind") != "spare"
    ]


def _machine(explanation: Explanation) -> str:
    label = labelled(FIELDS["load_kind"])
    lines = (line for group in explanation["inputs"] for line in group["lines"])
    return next((line["text"] for line in lines if line["label"] == label), "")


def _coupling_verdict(explanation: Explanation, tone: str, verdict: str) -> tuple[str, str]:
    """Its own, where only the joint keeps the whole from being plainly suitable."""
    own, joint = explanation.get("coupling_verdict"), explanation.get("joint_verdict")
    if tone != tone_of(explanation) or tone == Status.UNSUITABLE:
        return tone, verdict if tone != tone_of(explanation) else explanation["status_label"]
    if own and joint and joint["tone"] in (Verdict.WARN, Verdict.OPEN) and joint["tone"] == tone:
        return own["tone"], own["word"]
    return tone, explanation["status_label"]


def _joint_words(joint: PartVerdict) -> str:
    """A pass may be of one side only."""
    is_qualified = joint["tone"] == Verdict.PASS and joint["text"]
    return f"{joint['word']} ({joint['text'].removesuffix('.')})" if is_qualified else joint["word"]


def position(
    number: int, saved: SavedSelection, explanation: Explanation, recheck: Recheck, currency: str
) -> Position:
    objection, (tone, verdict) = (
        _objection(saved, explanation, recheck),
        _verdict(saved, explanation, recheck),
    )
    price, total = price_and_total(saved.net_price, saved.quantity, currency)
    coupling_tone, coupling_verdict = _coupling_verdict(explanation, tone, verdict)
    # What was found for the joint is not repeated beside a finding that overturns it.
    is_overturned = tone != tone_of(explanation)
    joint = None if is_overturned or not saved.basis.coupling_name else explanation.get("joint_verdict")
    return Position(
        number=number,
        selection=saved.pk,
        tag=saved.tag,
        coupling=saved.basis.coupling_name or _("No coupling fits"),
        maker=recheck.saved.maker if recheck.saved else "",
        machine=_machine(explanation),
        duty=duty_line(saved.basis, explanation),
        figures=list(_figures(saved.basis, explanation)),
        order=_order(saved, explanation),
        article_number=saved.article_number,
        lead_time=saved.lead_time,
        quantity=saved.quantity,
        optional=saved.optional,
        price=price,
        total=total,
        tone=tone,
        verdict=verdict,
        coupling_tone=coupling_tone,
        coupling_verdict=coupling_verdict,
        joint=_joint_words(joint) if joint else "",
        joint_tone=joint["tone"] if joint else "",
        objection=objection,
        reservations=list(_reservations(explanation, recheck)),
    )
