import asyncio
import socket
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller
from django.contrib.auth.models import Group
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import resolve

from catalogue.apps import MAINTAINERS
from catalogue.models import Rating
from selection.company.models import Company
from selection.sales import mail, spam
from selection.sales.apps import SALES_ENGINEERS
from selection.sales.models import Enquiry, SavedSelection
from tests.support.forms import Editor
from tests.support.sales import COMPRESSOR


@pytest.fixture
def member_of(django_user_model):
    def create(group, username, **fields):
        user = django_user_model.objects.create(username=username, **fields)
        user.groups.add(Group.objects.get(name=group))
        return user

    return create


@pytest.fixture
def engineer(member_of):
    return member_of(SALES_ENGINEERS, "engineer")


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def sales(engineer):
    return signed_in(engineer)


@pytest.fixture
def colleague(member_of):
    return signed_in(member_of(SALES_ENGINEERS, "colleague"))


@pytest.fixture
def maintainer(member_of):
    return signed_in(member_of(MAINTAINERS, "maintainer", is_staff=True))


@pytest.fixture
def save(sales):
    def post(query=COMPRESSOR, by=sales, **fields):
        typed = {"customer": "Müller Werke", "project": "Hall 2", "tag": "K-101", **fields}
        response = by.post(f"/selections/save/?{query}", typed)
        assert response.status_code == 302, response.text
        return SavedSelection.objects.get(pk=resolve(response.url).kwargs["pk"])

    return post


@pytest.fixture
def issue(sales):
    """Look at the offer's page, and send its form."""

    def post(project, query="", **fields):
        address = f"/projects/{project.pk}/offer/?{query}"
        return sales.post(address, {"seen": sales.get(address).context["form"]["seen"].value(), **fields})

    return post


@pytest.fixture
def edit(sales):
    """Type into one position's fields on the project's page."""

    def post(saved, by=sales, **fields):
        typed = {f"{saved.pk}-{name}": text for name, text in fields.items()}
        return by.post(f"/projects/{saved.project_id}/positions/", typed)

    return post


@pytest.fixture
def put_in(sales):
    """Upload a schedule, size it and name its project. The page that follows comes back."""

    def post(text, name="schedule.csv", customer="Water Works"):
        columns = sales.post("/motor-lists/", {"file": SimpleUploadedFile(name, text.encode())}).url
        Editor(sales, columns, "columns").save(start="")
        address = columns.removesuffix("columns/")
        sales.post(f"{address}step/")
        return sales.post(f"{address}project/", {"customer": customer, "project": "Intake"}, follow=True)

    return post


@pytest.fixture
def filled_form(monkeypatch):
    """The enquiry form as someone sends it who took a few seconds over it."""
    with monkeypatch.context() as patch:
        a_while_ago = spam.time.time() - 10
        patch.setattr(spam.time, "time", lambda: a_while_ago)
        stamp = spam.new_stamp()
    contact = {"name": "Plant Buyer", "email": "buyer@example.org", "company": "Example Works"}
    return {"stamp": stamp, "kind": "quote", "note": "Two pieces by May.", **contact}


@pytest.fixture
def send(db, client, filled_form):
    return lambda query=COMPRESSOR, **fields: client.post(f"/enquiry/?{query}", filled_form | fields)


@pytest.fixture
def enquiry(send):
    send()
    return Enquiry.objects.get()


@pytest.fixture
def change_rating(db):
    def change(size="90", **figures):
        rating = Rating.objects.get(size__range__key="rotex", size__size=size, element__key="92-sha-t-pur")
        for name, value in figures.items():
            setattr(rating, name, value)
        rating.save()
        return rating

    return change


@pytest.fixture
def mail_port(db, settings, monkeypatch):
    """Mail goes to a free local port, where nothing listens yet. Requests wait for its outcome."""
    monkeypatch.setattr(mail, "PATIENCE_S", 30)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", port
    Company.objects.create(name="Example Drives", sales_email="sales@example.org")
    return port


class Mailbox(list):
    answer, accepts = "250 OK", None

    async def handle_DATA(self, server, session, envelope):
        self.append((envelope.rcpt_tos, message_from_bytes(envelope.content, policy=policy.default)))
        while self.accepts and not self.accepts.is_set():
            await asyncio.sleep(0.01)
        return self.answer


@pytest.fixture
def mailbox(mail_port):
    """The recipients and the message of each mail that a real SMTP server receives."""
    received = Mailbox()
    server = Controller(received, hostname="127.0.0.1", port=mail_port, server_hostname="localhost")
    server.start()
    yield received
    server.stop()
