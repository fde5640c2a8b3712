"""A project as it stands today, put into the words of an offer."""

from collections.abc import Iterator
from decimal import Decimal

from django.utils import translation
from django.utils.translation import gettext as _

from selection.company.models import Company
from selection.engine.result import Status
from selection.explanation.contents import Explanation, Line
from selection.reports import reservations
from selection.reports.pdf import tone_of
from selection.reports.typesetting import letterhead
from selection.sales.difference import what_got_worse
from selection.sales.duty_line import duty_line
from selection.sales.models import Project, SavedSelection
from selection.sales.money import money
from selection.sales.parts import Articles, PartsList, parts_of
from selection.sales.recheck import Recheck
from selection.snapshot import current_snapshot

from .contents import Amount, OfferContent, Position
from .wording import labels

ROWS_AT_ONCE = 20  # a row with its charts is large


def _amount(value: Decimal | None, currency: str) -> Amount:
    return (
        Amount(value="", text="") if value is None else Amount(value=str(value), text=money(value, currency))
    )


def _objection(explanation: Explanation, recheck: Recheck) -> str:
    if explanation["status"] == Status.UNSUITABLE:
        finding = _("No coupling fits this duty.") if recheck.saved is None else _("It fails for this duty.")
        return " ".join([finding, *explanation["remedies"]])
    if recheck.no_longer_passes:
        return f"{_('Checked again today, this no longer passes')}: {what_got_worse(recheck)}"
    return ""


def _reservations(explanation: Explanation, recheck: Recheck) -> Iterator[Line]:
    discontinued = (
        [_("This size has been discontinued.")] if recheck.today and recheck.today.discontinued else []
    )
    has_new_doubts = (recheck.new_doubts or recheck.newly_needs_a_look) and not recheck.no_longer_passes
    texts = (
        (_("Still open"), " ".join(explanation["open_points"])),
        (_("Warnings"), " ".join([*explanation["warnings"], *discontinued])),
        (_("Checked again today"), what_got_worse(recheck) if has_new_doubts else ""),
        (_("Assumed"), "; ".join(reservations.assumptions(explanation))),
        (_("Not checked"), "; ".join(reservations.unchecked(explanation))),
    )
    return (Line(label=label, text=text) for label, text in texts if text)


def _verdict(explanation: Explanation, recheck: Recheck) -> tuple[str, str]:
    """Its tone and its words: as saved, unless today's are worse."""
    if recheck.no_longer_passes:
        return Status.UNSUITABLE, _("No longer passes")
    if recheck.today and recheck.newly_needs_a_look and explanation["status"] == Status.SUITABLE:
        return recheck.today.tone, recheck.today.status_word
    label, headline = explanation["status_label"], explanation.get("headline")
    return tone_of(explanation), f"{label} ({headline})" if headline else label


def _position(
    number: int, saved: SavedSelection, explanation: Explanation, recheck: Recheck, currency: str
) -> Position:
    price, objection = saved.net_price, _objection(explanation, recheck)
    tone, verdict = _verdict(explanation, recheck)
    return Position(
        number=number,
        selection=saved.pk,
        tag=saved.tag,
        coupling=saved.basis.coupling_name or _("No coupling fits"),
        maker=recheck.saved.maker if recheck.saved else "",
        duty=duty_line(saved.basis, explanation),
        order=[
            Line(label=line["label"], text=line["text"])
            for line in explanation["order"][1:]
            if line.get("kind") != "spare"  # the price is the coupling's alone
        ],
        article_number=saved.article_number,
        lead_time=saved.lead_time,
        quantity=saved.quantity,
        price=_amount(price, currency),
        total=_amount(None if price is None else price * saved.quantity, currency),
        tone=tone,
        verdict=verdict,
        joint=explanation["joint_verdict"]["word"] if "joint_verdict" in explanation else "",
        objection=objection,
        reservations=list(_reservations(explanation, recheck)),
    )


def _total(positions: list[Position], currency: str) -> tuple[Amount, str]:
    totals = [Decimal(each["total"]["value"]) for each in positions if each["total"]["value"]]
    if not totals:
        return _amount(None, currency), ""
    unpriced = ", ".join(str(each["number"]) for each in positions if not each["total"]["value"])
    note = _("The total leaves out the positions without a price (Pos. %(numbers)s).") % {"numbers": unpriced}
    return _amount(sum(totals, Decimal(0)), currency), note if unpriced else ""


def draft(project: Project, language: str) -> OfferContent:
    """Each position is checked again, so that none is offered on a verdict that no longer holds."""
    company, catalogue, articles = Company.current(), current_snapshot().catalogue, Articles()
    positions, parts = [], PartsList()
    with translation.override(language):
        for number, saved in enumerate(project.positions.iterator(ROWS_AT_ONCE), 1):
            explanation, recheck = saved.explanation, Recheck(saved.basis, catalogue)
            positions.append(_position(number, saved, explanation, recheck, company.currency))
            parts.add(number, saved.quantity, parts_of(explanation, recheck.saved, articles))
        total, total_note = _total(positions, company.currency)
        return OfferContent(
            language=language,
            labels=labels(),
            company=letterhead(company),
            customer=project.customer.name,
            address=project.customer.address,
            project=project.name,
            enquiries=[each.reference for each in project.enquiries.only("received_at", "project")],
            currency=company.currency,
            positions=positions,
            pieces=sum(each["quantity"] for each in positions),
            total=total,
            total_note=total_note,
            parts=parts.lines(),
            terms=company.offer_terms,
        )
