"""Telling the sales address of an enquiry. No mail goes to an address that a visitor typed."""

import logging

from django.conf import settings
from django.core.mail import EmailMessage
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils import timezone, translation

from selection.company.models import Company

from .links import absolute_url
from .models import Enquiry

logger = logging.getLogger(__name__)


def sales_address() -> str:
    """Empty unless both a mail server and an address are set."""
    return Company.current().sales_email if settings.EMAIL_HOST else ""


def _message(request: HttpRequest, enquiry: Enquiry, address: str) -> EmailMessage:
    context = {
        "enquiry": enquiry,
        "inbox_url": absolute_url(request, enquiry.get_absolute_url()),
        "live_url": absolute_url(request, enquiry.live_url),
    }
    with translation.override(enquiry.language):
        subject = f"{enquiry}: {enquiry.get_kind_display()}, {enquiry.company or enquiry.name}"
        body = render_to_string("sales/enquiry_mail.txt", context)
    return EmailMessage(subject, body, to=[address], reply_to=[enquiry.email])


def mail_to_sales(request: HttpRequest, enquiry: Enquiry) -> bool:
    """Whether it was sent. The enquiry is already stored, so a failure is only noted."""
    address = sales_address()
    if not address:
        return False
    try:
        _message(request, enquiry, address).send()
    except (OSError, ValueError) as error:  # SMTP and TLS errors are OSErrors; a bad header is a ValueError
        # The error's text may quote addresses, and the log holds no personal data.
        logger.warning("Enquiry %s is stored, but could not be mailed: %s", enquiry.pk, type(error).__name__)
        return False
    Enquiry.objects.filter(pk=enquiry.pk).update(mailed_at=timezone.now())
    return True
