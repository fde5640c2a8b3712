"""The prepared answer to an enquiry. The engineer's own mail program sends it."""

from dataclasses import dataclass
from urllib.parse import quote, urlencode

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from selection.company.models import Company
from selection.reports import reservations
from selection.reports.for_customers import ADVICE, explanation_for_customers

from .frozen_result import Basis
from .mail import ascii_address
from .models import Enquiry


@dataclass(frozen=True, slots=True)
class Answer:
    to: str
    subject: str
    body: str

    @property
    def mailto(self) -> str:
        fields = {"subject": self.subject, "body": self.body.replace("\n", "\r\n")}
        return f"mailto:{quote(self.to, safe='@')}?{urlencode(fields, quote_via=quote)}"


def _missing_shafts(basis: Basis) -> list[str]:
    questions = {
        "drive": _("The diameter of the drive’s shaft."),
        "load": _("The diameter of the machine’s shaft."),
    }
    return [questions[side] for side in basis.sides_without_a_shaft]


def prepared_answer(enquiry: Enquiry, author: str) -> Answer:
    """In the language that the customer wrote in."""
    with translation.override(enquiry.language):
        explanation = explanation_for_customers(enquiry.explanation, ADVICE)
        questions = (
            (_("The coupling does not hold for the duty as it stands:"), explanation["remedies"]),
            (
                _("To confirm the selection, we still need:"),
                [*_missing_shafts(enquiry.basis), *explanation["open_points"]],
            ),
            (_("Please confirm or correct what we assumed:"), reservations.assumptions(explanation)),
            (_("We could not check these without your figures:"), reservations.unchecked(explanation)),
            (_("Please note:"), explanation["warnings"]),
        )
        context = {
            "enquiry": enquiry,
            "explanation": explanation,
            "questions": [(title, points) for title, points in questions if points],
            "author": author,
            "company_name": Company.current().name,
        }
        return Answer(
            to=ascii_address(enquiry.email) or enquiry.email,
            subject=_("Your enquiry %(reference)s") % {"reference": enquiry.reference},
            body=render_to_string("sales/answer_mail.txt", context).strip(),
        )
