"""The offer's own words. An issued offer keeps them."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from selection.reports import wording


def labels() -> dict[str, str]:
    of_the_report = wording.labels()
    return {name: of_the_report[name] for name in ("page", "disclaimer")} | {
        "offer": pgettext("a document", "Offer"),
        "draft": _("Draft, not issued"),
        "date": _("Date"),
        "customer": _("Customer"),
        "project": _("Project"),
        "enquiries": _("Your enquiry"),
        "author": _("Prepared by"),
        "positions": _("Positions"),
        "position": pgettext("short for position", "Pos."),
        "tag": _("Tag"),
        "coupling": _("Coupling"),
        "maker": _("Maker"),
        "duty": _("Duty"),
        "order": _("What to order"),
        "article_number": _("Article number"),
        "lead_time": _("Lead time"),
        "quantity": _("Quantity"),
        "price": _("Unit price"),
        "total": _("Total"),
        "net_total": _("Total, net"),
        "verdict": _("Verdict"),
        "joint": _("Shaft-hub joint"),
        "objections": _("These positions must not be ordered as they stand:"),
        "reservations": _("What is assumed or open"),
        "no_reservations": _("Nothing is assumed or open."),
        "terms": _("Terms"),
        "annex": _("Calculation for position %(number)s"),
        "parts": _("Parts"),
        "part": _("Part"),
        "description": _("Description"),
        "list_price": _("List price"),
        "sender": _("Sender"),
        "contact": _("For the attention of"),
        "customer_reference": pgettext("in a letter", "Your reference"),
        "valid_until": _("Valid until"),
        "supersedes": _("Supersedes"),
        "changes": _("Changes"),
        "optional": _("Optional"),
        "outside_the_total": _("optional, not in the total"),
        "on_request": _("on request"),
        "machine": _("Driven machine"),
        "figures": pgettext("of a coupling", "Figures"),
        "covering_text": _("Covering text"),
        "design_basis": _("Design basis"),
        "to_confirm": _("To confirm"),
        "please_confirm": _("To confirm before ordering"),
    }
