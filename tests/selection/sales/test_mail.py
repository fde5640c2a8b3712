"""The mail to the sales address, and the prepared answer to the customer."""

import threading
import time
from datetime import timedelta
from urllib.parse import parse_qs, unquote, urlsplit

import pytest
from django.utils import timezone

from selection.sales import mail
from selection.sales.models import Enquiry
from tests.support.sales import DUTIES, PUMP


@pytest.fixture
def accepts(mailbox):
    """The server takes each mail at once, but says so only when this is set."""
    mailbox.accepts = event = threading.Event()
    yield event
    event.set()


def test_the_visitor_does_not_wait_for_a_slow_server_and_nobody_doubles_the_mail(
    transactional_db, mailbox, accepts, send, sales, monkeypatch, caplog
):
    monkeypatch.setattr(mail, "PATIENCE_S", 0)
    monkeypatch.setattr("selection.sales.views.inbox.ENGINEER_WAITS_S", 0)
    assert send().status_code == 302
    address = Enquiry.objects.get().get_absolute_url()
    assert "is on its way" in sales.post(f"{address}mail/", {"anyway": ""}, follow=True).text
    accepts.set()
    deadline = time.monotonic() + 20
    while not Enquiry.objects.get().mailed_at and time.monotonic() < deadline:
        time.sleep(0.02)
    assert (Enquiry.objects.get().mail_state, len(mailbox)) == ("sent", 1)
    assert "Enquiry" not in caplog.text


def test_a_mail_that_may_have_arrived_is_sent_again_only_knowingly(mailbox, accepts, send, sales, settings):
    settings.EMAIL_TIMEOUT = 1
    send()
    address = Enquiry.objects.get().get_absolute_url()
    assert "Mail not confirmed" in sales.get("/inbox/").text
    assert "it may have arrived" in sales.post(f"{address}mail/", follow=True).text
    assert len(mailbox) == 1
    accepts.set()
    sales.post(f"{address}mail/", {"anyway": ""})
    (_, first), (_, second) = mailbox
    assert first["Message-ID"] == second["Message-ID"]


def test_a_refused_mail_is_known_not_to_have_arrived(mailbox, send):
    mailbox.answer = "554 No, thank you"
    send()
    assert Enquiry.objects.get().mail_state == "not-sent"


def test_a_mail_whose_worker_was_stopped_is_not_on_its_way_for_ever(enquiry):
    enquiry.mailing_since = timezone.now() - timedelta(hours=1)
    assert enquiry.mail_state == "unconfirmed"


@pytest.mark.parametrize(
    ("domain", "encoded"),
    [
        ("straße.example", "xn--strae-oqa.example"),
        ("Müller.example", "xn--mller-kva.example"),
        ("☃.example", None),
    ],
)
def test_the_reply_goes_to_the_domain_that_was_typed(mailbox, send, sales, domain, encoded):
    send(email=f"buyer@{domain}")
    [(_, received)] = mailbox
    assert received["Reply-To"] == (encoded and f"buyer@{encoded}")
    assert f"buyer@{domain}" in received.get_content()
    answer = sales.get(Enquiry.objects.get().get_absolute_url()).context["answer"]
    assert answer.to == f"buyer@{encoded or domain}"


def test_quantity_phone_and_reference_reach_customer_mail_and_inbox(mailbox, send, client, sales):
    receipt = client.get(send(quantity=12, phone="+49 30 1234-56").url).text
    enquiry, [(_, received)] = Enquiry.objects.get(), mailbox
    assert enquiry.reference in receipt
    assert "Plant Buyer" not in receipt
    assert enquiry.reference in received["Subject"]
    assert "Quantity: 12" in received.get_content()
    assert "Phone: +49 30 1234-56" in received.get_content()
    for words in (enquiry.reference.lower(), "1234-56"):
        assert list(sales.get("/inbox/", {"q": words}).context["page"]) == [enquiry]


def test_a_receipt_cannot_be_guessed(enquiry, client):
    assert client.get(f"/enquiry/sent/?receipt={enquiry.pk}:guess").status_code == 404


def test_the_redirect_stays_short_however_large_the_enquiry(send, client):
    rows = (f"order_{n}={n / 2:.60f}&order_{n}_amplitude_nm={30:.60f}" for n in range(1, 49))
    response = send("&".join([DUTIES["diesel"], *rows]))
    assert len(response.url) < 100 < 7000 < len(Enquiry.objects.get().query)
    assert "order_48_amplitude_nm" in client.get(response.url).text


def test_the_answer_is_prepared_in_the_customer_s_language_with_what_is_open(send, client, sales):
    client.cookies["django_language"] = "de"
    send(DUTIES["estimate"], email="a+b&cc=c@example.org", name="R&D?bcc=x", quantity=2)
    enquiry = Enquiry.objects.get()
    link = urlsplit(sales.get(enquiry.get_absolute_url()).context["answer"].mailto)
    fields, explanation = parse_qs(link.query), enquiry.explanation_in("de")
    assert (unquote(link.path), list(fields)) == ("a+b&cc=c@example.org", ["subject", "body"])
    assert fields["subject"] == [f"Ihre Anfrage {enquiry.reference}"]
    assert fields["body"][0].startswith("Guten Tag R&D?bcc=x,\r\n")
    assert explanation["open_points"]
    for expected in (f"2 × {explanation['title']}", *explanation["open_points"]):
        assert expected in fields["body"][0]


def test_the_answer_asks_for_a_missing_shaft_and_names_the_typical_values(send, sales):
    send(PUMP.replace("&load_shaft_mm=32", ""))
    body = sales.get(Enquiry.objects.get().get_absolute_url()).context["answer"].body
    assert ("the machine’s shaft" in body, "the drive’s shaft" in body) == (True, False)
    assert "- the starting torque: 2.5" in body
