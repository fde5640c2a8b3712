"""Telling the sales address of an enquiry. No mail goes to an address that a visitor typed."""

import logging
import smtplib
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from email.utils import parseaddr

import idna
from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.db import connections
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils import timezone, translation

from selection.company.models import Company

from .links import absolute_url
from .models import Enquiry

logger = logging.getLogger(__name__)

# Too short to notice, and long enough for a nearby server, whose answer then needs no second connection
# to the database.
PATIENCE_S = 0.1
REFUSALS = (smtplib.SMTPResponseException, smtplib.SMTPRecipientsRefused, ValueError)

_senders = ThreadPoolExecutor(max_workers=8, thread_name_prefix="mail")


def sales_address() -> str:
    """Empty unless both a mail server and an address are set."""
    return Company.current().sales_email if settings.EMAIL_HOST else ""


def ascii_address(address: str) -> str:
    """Empty if no such domain can exist. Django's own encoding would make strasse.de of straße.de."""
    mailbox, _at, domain = address.rpartition("@")
    if domain.isascii():
        return address
    try:
        return f"{mailbox}@{idna.encode(domain, uts46=True).decode()}"
    except idna.IDNAError:
        return ""


def _message(request: HttpRequest, enquiry: Enquiry, address: str) -> EmailMessage:
    context = {
        "enquiry": enquiry,
        "inbox_url": absolute_url(request, enquiry.get_absolute_url()),
        "live_url": absolute_url(request, enquiry.live_url),
    }
    with translation.override(enquiry.language):
        subject = f"{enquiry}: {enquiry.get_kind_display()}, {enquiry.company or enquiry.name}"
        body = render_to_string("sales/enquiry_mail.txt", context)
    written = parseaddr(settings.DEFAULT_FROM_EMAIL)[1]
    sender = ascii_address(written) or written
    return EmailMessage(
        subject,
        body,
        from_email=settings.DEFAULT_FROM_EMAIL.replace(written, sender),
        to=[ascii_address(address) or address],
        reply_to=list(filter(None, [ascii_address(enquiry.email)])),
        # The same each time, so that a mailbox can tell a repeat.
        headers={"Message-ID": f"<{enquiry.fingerprint[:32]}@{sender.rpartition('@')[2]}>"},
    )


def _deliver(message: EmailMessage, pk: int) -> Enquiry.Mail:
    server, is_handed_over = get_connection(), False
    message.connection = server
    try:
        server.open()
        is_handed_over = True
        message.send()
    except (OSError, ValueError) as error:  # SMTP and TLS errors are OSErrors; a bad header is a ValueError
        may_have_arrived = is_handed_over and not isinstance(error, REFUSALS)
        outcome = "the mail server did not confirm its mail" if may_have_arrived else "could not be mailed"
        # The error's text may quote addresses, and the log holds no personal data.
        logger.warning("Enquiry %s is stored, but %s: %s", pk, outcome, type(error).__name__)
        return Enquiry.Mail.UNCONFIRMED if may_have_arrived else Enquiry.Mail.NOT_SENT
    finally:
        with suppress(OSError):  # a mail that was accepted stays so, however the server takes its leave
            server.close()
    return Enquiry.Mail.SENT


def _record(pk: int, outcome: Enquiry.Mail) -> None:
    enquiry = Enquiry.objects.filter(pk=pk)
    if outcome is Enquiry.Mail.SENT:
        enquiry.update(mailed_at=timezone.now())
    elif outcome is Enquiry.Mail.UNCONFIRMED:
        enquiry.update(mail_unanswered=True)
    else:
        enquiry.update(mailing_since=None)


def _claim(enquiry: Enquiry) -> bool:
    """Of several requests that saw the enquiry in this state, one may send."""
    as_seen = Enquiry.objects.filter(pk=enquiry.pk, mailed_at=None, mailing_since=enquiry.mailing_since)
    return bool(as_seen.update(mailing_since=timezone.now(), mail_unanswered=False))


def _send(message: EmailMessage, pk: int, patience_s: float) -> None:
    # Whoever settles this first decides who records the outcome: the request, or the sending thread.
    handed_back: Future[Enquiry.Mail] = Future()

    def deliver() -> None:
        outcome = _deliver(message, pk)
        if handed_back.set_running_or_notify_cancel():
            handed_back.set_result(outcome)
            return
        try:
            _record(pk, outcome)
        finally:
            connections.close_all()

    _senders.submit(deliver).add_done_callback(Future.result)  # the pool logs whatever that raises
    wait([handed_back], patience_s)
    if not handed_back.cancel():
        _record(pk, handed_back.result())


def mail_to_sales(request: HttpRequest, enquiry: Enquiry, patience_s: float | None = None) -> bool:
    """Whether it has been sent by now. With a slow server, sending goes on after the request has ended.

    The enquiry is already stored, so a failure is only noted, in its `mail_state`.
    """
    address = sales_address()
    if address and enquiry.mail_state != Enquiry.Mail.UNDER_WAY and _claim(enquiry):
        _send(
            _message(request, enquiry, address), enquiry.pk, PATIENCE_S if patience_s is None else patience_s
        )
    enquiry.refresh_from_db(fields=["mailed_at", "mailing_since", "mail_unanswered"])
    return enquiry.mail_state == Enquiry.Mail.SENT
