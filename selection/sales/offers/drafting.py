"""A project as it stands today, put into the words of an offer."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from django.utils import translation
from django.utils.translation import gettext as _

from selection.company.currencies import digits_of
from selection.company.models import Company
from selection.reports import wording
from selection.reports.for_customers import ADVICE, explanation_for_customers
from selection.reports.typesetting import letterhead
from selection.rows.snapshot import current_snapshot
from selection.sales.articles import Articles
from selection.sales.models import Project
from selection.sales.money import Totals, percentage
from selection.sales.parts import PartsList, parts_of
from selection.sales.positions import rates_of
from selection.sales.recheck import Recheck

from .basis_and_questions import BasisAndQuestions, spans
from .contents import FORMAT, FurtherLine, OfferContent, Position, Sum
from .position import amount, findings_of_today, position, price_and_total
from .wording import labels

ROWS_AT_ONCE = 20  # a row with its charts is large


def _free_lines(project: Project, first_number: int, currency: str) -> Iterator[FurtherLine]:
    for number, line in enumerate(project.free_lines.all(), first_number):
        price, total = price_and_total(line.net_price, line.quantity, currency)
        yield FurtherLine(
            number=number,
            id=line.pk,
            text=line.text,
            quantity=line.quantity,
            price=price,
            total=total,
            optional=line.optional,
        )


def _sums(counted: Sequence[Position | FurtherLine], project: Project, company: Company) -> list[Sum]:
    amounts = [Decimal(each["total"]["value"]) for each in counted if each["total"]["value"]]
    if not amounts:
        return []
    discount, tax_rate = rates_of(project, company)
    totals = Totals.of(amounts, discount, tax_rate, company.currency)
    sums = (
        (discount, "subtotal", _("Sum of the positions"), None, totals.subtotal),
        (discount, "discount", _("Discount %(percent)s %%"), discount, 0 - totals.discount),
        (True, "net", _("Total, net"), None, totals.net),
        (tax_rate, "tax", _("Tax %(percent)s %%"), tax_rate, totals.tax),
        (tax_rate, "gross", _("Total with tax"), None, totals.gross),
    )
    return [
        Sum(
            key=key,
            label=label % {"percent": percentage(percent)} if percent else label,
            percent=f"{percent.normalize():f}" if percent else "",
            amount=amount(value, company.currency),
        )
        for is_shown, key, label, percent, value in sums
        if is_shown
    ]


def _total_note(counted: Sequence[Position | FurtherLine]) -> str:
    unpriced = [each["number"] for each in counted if not each["total"]["value"]]
    note = _("The total leaves out the positions without a price (Pos. %(numbers)s).")
    return note % {"numbers": spans(unpriced)} if 0 < len(unpriced) < len(counted) else ""


def draft(project: Project, language: str) -> OfferContent:
    """Each position is checked again, so that none is offered on a verdict that no longer holds."""
    company, catalogue, articles = Company.current(), current_snapshot().catalogue, Articles()
    positions, parts, basis = [], PartsList(), BasisAndQuestions()
    with translation.override(language):
        for number, saved in enumerate(project.positions.iterator(ROWS_AT_ONCE), 1):
            explanation = explanation_for_customers(saved.explanation, ADVICE)
            recheck = Recheck(saved.basis, catalogue)
            positions.append(position(number, saved, explanation, recheck, company.currency))
            findings = [f"{line['label']}: {line['text']}" for line in findings_of_today(recheck)]
            basis.add(number, saved, explanation, list(filter(None, (positions[-1]["objection"], *findings))))
            if not saved.optional:
                parts.add(number, saved.quantity, parts_of(explanation, recheck.saved, articles))
        lines = list(_free_lines(project, len(positions) + 1, company.currency))
        every: list[Position | FurtherLine] = [*positions, *lines]
        counted = [each for each in every if not each["optional"]]
        sums = _sums(counted, project, company)
        return OfferContent(
            format=FORMAT,
            language=language,
            labels=labels(),
            annex_labels=wording.labels(),
            company=letterhead(company),
            customer=project.customer.name,
            address=project.customer.address,
            contact=project.contact,
            customer_reference=project.customer_reference,
            project=project.name,
            enquiries=[each.reference for each in project.enquiries.only("received_at", "project")],
            valid_days=project.valid_days or company.offer_valid_days,
            covering_text=project.covering_text or company.covering_text,
            currency=company.currency,
            digits=digits_of(company.currency),
            positions=positions,
            lines=lines,
            pieces=sum(each["quantity"] for each in positions if not each["optional"]),
            sums=sums,
            total=next(
                (each["amount"] for each in sums if each["key"] == "net"), amount(None, company.currency)
            ),
            total_note=_total_note(counted),
            design_basis=basis.design_basis(),
            to_confirm=basis.to_confirm(),
            parts=parts.lines(),
            terms=company.offer_terms,
        )
