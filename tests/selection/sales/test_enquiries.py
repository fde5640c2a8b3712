import io
import socket
from datetime import timedelta

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone

from selection.company.models import Company
from selection.sales import spam
from selection.sales.models import Enquiry, Project, SavedSelection
from tests.support.sales import COMPRESSOR, DUTIES


def test_an_enquiry_is_stored_with_its_selection_and_mailed_to_sales_alone(mailbox, enquiry):
    assert (enquiry.name, enquiry.status) == ("Plant Buyer", "new")
    assert enquiry.basis.coupling_name == "ROTEX 90, 92 ShA T-PUR"
    [(recipients, mail)] = mailbox
    assert recipients == ["sales@example.org"]
    assert mail["Reply-To"] == "buyer@example.org"
    for expected in ("ROTEX 90", "160\u00a0kW", "> Two pieces by May.", enquiry.get_absolute_url()):
        assert expected in mail.get_content()
    assert enquiry.mailed_at


def test_a_double_click_makes_one_enquiry_and_one_mail(mailbox, send):
    assert send().url == send().url
    assert (Enquiry.objects.count(), len(mailbox)) == (1, 1)


def test_a_form_that_was_changed_and_sent_again_is_not_lost(send):
    send()
    send(note="Make that three.")
    assert Enquiry.objects.count() == 2


def test_a_dead_mail_server_loses_nothing_and_logs_no_personal_data(mail_port, send, sales, caplog):
    assert send().url.startswith("/enquiry/sent/")
    assert Enquiry.objects.get().mailed_at is None
    assert "Not mailed" in sales.get("/inbox/").text
    assert "could not be mailed" in caplog.text
    assert "buyer" not in caplog.text.lower()


def test_a_mail_server_that_never_answers_is_given_up(mail_port, send, settings):
    settings.EMAIL_TIMEOUT = 0.2
    with socket.create_server(("127.0.0.1", mail_port)):
        assert send().status_code == 302
    assert Enquiry.objects.get().mailed_at is None


def test_a_mail_that_failed_can_be_sent_later_and_only_once(mail_port, enquiry, sales, request):
    again = f"/inbox/{enquiry.pk}/mail/"
    assert "could not be sent" in sales.post(again, follow=True).text
    mailbox = request.getfixturevalue("mailbox")
    sales.post(again)
    sales.post(again)
    assert len(mailbox) == 1


def test_without_a_sales_address_or_a_server_the_inbox_alone_serves(mailbox, send, sales, settings):
    Company.objects.update(sales_email="")
    send(name="First")
    Company.objects.update(sales_email="sales@example.org")
    settings.EMAIL_HOST = ""
    send(name="Second")
    inbox = sales.get("/inbox/")
    assert [each.name for each in inbox.context["page"]] == ["Second", "First"]
    assert "Not mailed" not in inbox.text
    assert not mailbox


def test_only_an_unproven_result_offers_a_factory_check(db, client, send):
    assert "A factory check" not in client.get(f"/enquiry/?{COMPRESSOR}").text
    form = client.get(f"/enquiry/?{DUTIES['estimate']}&ask=factory-check").context["form"]
    assert "checked" in str(form["kind"][1])
    send(DUTIES["estimate"], kind="factory-check")
    assert Enquiry.objects.values_list("kind").get() == ("factory-check",)


@pytest.mark.parametrize(
    "suspect", [{"homepage": "http://example.org"}, {"stamp": ""}, {"stamp": "1700000000.000:forged"}]
)
def test_a_suspect_enquiry_is_not_stored_and_keeps_what_was_typed(send, suspect):
    page = send(**suspect).text
    assert "has not been sent yet" in page
    assert "Two pieces by May." in page
    assert not Enquiry.objects.exists()


@pytest.mark.parametrize("seconds_taken", [0, spam.STAMP_LIFE_S + 1], ids=["too quick", "expired"])
def test_a_person_who_was_taken_for_a_program_succeeds_with_the_next_click(send, monkeypatch, seconds_taken):
    now = spam.time.time()
    monkeypatch.setattr(spam.time, "time", lambda: now)
    stamp = spam.new_stamp()
    now += seconds_taken
    form = send(stamp=stamp).context["form"]
    assert not Enquiry.objects.exists()
    now += spam.QUICKEST_PERSON_S + 1
    assert send(stamp=form["stamp"].value()).status_code == 302


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("name", " \t"),
        ("name", "x" * 201),
        ("name", "Visit www.example.org"),
        ("email", "buyer"),
        ("email", "buyer@example.org\nBcc: other@example.org"),
        ("email", "=?utf-8?q?a=0Ab?=@example.org"),
        ("note", "http://example.org/a " * 3),
        ("note", "x" * 5001),
        ("kind", "gift"),
        ("phone", "ring me"),
        ("phone", "1" * 41),
        *[("quantity", text) for text in ("0", "-1", "2.5", "1.000", "100000", "some")],
    ],
    ids=lambda text: text[:20],
)
def test_a_bad_field_is_named(send, field, text):
    assert list(send(**{field: text}).context["form"].errors) == [field]
    assert not Enquiry.objects.exists()


def test_inputs_without_a_result_are_refused_by_field(send):
    response = send("power_kw=much&speed_rpm=1485")
    assert response.status_code == 400
    assert "Power" in response.text
    assert "is not a number" in response.text


def test_the_inbox_filters_by_status_and_finds_by_words(send, sales):
    send(name="Jörg")
    send(name="Other")
    sales.post(f"/inbox/{Enquiry.objects.get(name='Other').pk}/status/", {"status": "answered"})

    def names(query):
        return [each.name for each in sales.get(f"/inbox/?{query}").context["page"]]

    assert names("status=answered") == ["Other"]
    assert names("status=new") == names("q=JÖRG+rotex") == ["Jörg"]
    assert names("q=%00&status=%00&page=9") == ["Other", "Jörg"]


def test_an_enquiry_becomes_one_project_with_the_result_that_the_customer_saw(enquiry, sales, change_rating):
    change_rating(t_kmax_nm=3000)
    for _ in range(2):
        sales.post(f"/inbox/{enquiry.pk}/project/", {"customer": "Example Works", "project": "Hall"})
    enquiry.refresh_from_db()
    assert (enquiry.project, enquiry.status) == (Project.objects.get(), "in-progress")
    assert SavedSelection.objects.get().explanation == enquiry.explanation


def test_deleting_an_enquiry_leaves_nothing_of_the_person_and_keeps_the_project(enquiry, sales):
    sales.post(f"/inbox/{enquiry.pk}/project/", {"customer": "Example Works", "project": "Hall"})
    sales.post(f"/inbox/{enquiry.pk}/delete/")
    dump = io.StringIO()
    call_command("dumpdata", "sales", "admin", stdout=dump)
    assert "ROTEX 90" in dump.getvalue()
    assert not any(trace in dump.getvalue().lower() for trace in ("plant buyer", "buyer@", "two pieces"))


@pytest.fixture
def old_and_recent(send):
    for name, days in (("old", 91), ("recent", 89)):
        send(name=name, email=f"{name}@example.org")
        Enquiry.objects.filter(name=name).update(received_at=timezone.now() - timedelta(days=days))


def test_old_enquiries_are_counted_first_and_then_deleted(old_and_recent, sales):
    assert "1 enquiry is older than 90 days" in sales.get("/inbox/delete-old/?days=90").text
    assert sales.post("/inbox/delete-old/", {"days": -1}).context["form"].errors
    assert Enquiry.objects.count() == 2
    sales.post("/inbox/delete-old/", {"days": 90})
    assert Enquiry.objects.get().name == "recent"


@pytest.mark.parametrize("which", ["--older-than=90", "--email=OLD@example.org"])
def test_the_command_deletes_by_age_or_by_address(old_and_recent, which, capsys):
    call_command("delete_enquiries", which, "--dry-run")
    call_command("delete_enquiries", which)
    assert capsys.readouterr().out.splitlines() == [
        "Enquiries that would be deleted: 1",
        "Enquiries deleted: 1",
    ]
    assert Enquiry.objects.get().name == "recent"


@pytest.mark.parametrize("days", [-1, 10**12])
def test_the_command_refuses_an_impossible_age(old_and_recent, days):
    with pytest.raises(CommandError, match="--older-than takes"):
        call_command("delete_enquiries", f"--older-than={days}")
