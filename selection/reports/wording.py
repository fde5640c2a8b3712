"""The report's own words; all others come with the explanation."""

from django.utils.translation import gettext as _


def labels() -> dict[str, str]:
    return {
        "report": _("Coupling selection report"),
        "order": _("What to order"),
        "as_checked": _("The coupling as checked"),
        "remedies": _("What stops it, and what to change"),
        "mends": _("Any one of these mends it"),
        "joint_mends": _("Any one of these helps the joint"),
        "open_points": _("What is still open"),
        "warnings": _("Warnings"),
        "not_checked": _("Not checked"),
        "unconfirmed": _("Inputs to confirm"),
        "assumed": _("It holds while all of these are true"),
        "assumes": _("This result assumes"),
        "typical": _("typical"),
        "limit": _("limit"),
        "request": _("To ask of the machine’s maker"),
        "checks": _("Checks"),
        "inputs": _("Inputs"),
        "marks": _("Marked values are not the customer’s own figures. Confirm them before ordering."),
        "basis": _("Values behind the checks"),
        "factors": _("Factors"),
        "working": _("The checks in detail"),
        "sources": _("Sources"),
        "live": _("Open this calculation live"),
        "live_note": _("The live page calculates with the catalogue of the day, so its result may differ."),
        "no_link": _("There are too many inputs for a link to the live page. All are listed in this report."),
        "prepared": _("Prepared: date, signature"),
        "reviewed": _("Reviewed: date, signature"),
        "page": _("Page %(number)s of %(pages)s"),
        "disclaimer": _(
            "Based on DIN 740-2. Figures are transcribed from makers’ publications, and product names are "
            "their trademarks. Confirm with the maker before ordering."
        ),
    }
