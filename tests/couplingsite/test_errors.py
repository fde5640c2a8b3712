import logging
import sqlite3
import tempfile
from contextlib import closing

import pytest
from django.core.exceptions import PermissionDenied
from django.db import OperationalError
from django.test import Client
from django.urls import path

from couplingsite import urls
from couplingsite.logs import ImpersonalFormatter

CUSTOMER = "customer@example.org"


def raising(error):
    def view(request):
        raise error

    return view


def locked(request):
    with tempfile.TemporaryDirectory() as folder:
        first, second = (sqlite3.connect(f"{folder}/file", timeout=0) for _ in range(2))
        with closing(first), closing(second):
            first.execute("BEGIN IMMEDIATE")
            try:
                second.execute("BEGIN IMMEDIATE")
            except sqlite3.OperationalError as error:
                raise OperationalError from error


urlpatterns = [
    path("locked", locked),
    path("broken", raising(ValueError(CUSTOMER))),
    path("api/broken", raising(ValueError(CUSTOMER))),
    path("database-away", raising(OperationalError("connection refused"))),
    path("forbidden", raising(PermissionDenied())),
    *urls.urlpatterns,
]
handler400, handler403, handler404, handler500 = (
    urls.handler400,
    urls.handler403,
    urls.handler404,
    urls.handler500,
)
pytestmark = pytest.mark.urls(__name__)


@pytest.fixture
def client():
    return Client(raise_request_exception=False, enforce_csrf_checks=True)


@pytest.mark.parametrize(
    ("address", "status", "english", "german"),
    [
        ("/forbidden", 403, "No access", "Kein Zugriff"),
        ("/nowhere", 404, "Page not found", "Seite nicht gefunden"),
        ("/broken", 500, "Something went wrong", "Etwas ist schiefgegangen"),
        ("/locked", 503, "Please wait a moment", "Bitte warten Sie einen Moment"),
        ("/database-away", 503, "Temporarily unavailable", "Vorübergehend nicht erreichbar"),
    ],
)
def test_error_pages_speak_both_languages(db, client, address, status, english, german):
    for language, title in (("en", english), ("de", german)):
        response = client.get(address, headers={"Accept-Language": language})
        assert response.status_code == status
        assert f"<h1>{title}</h1>" in response.text
        assert "default-src 'self'" in response["Content-Security-Policy"]


def test_the_page_for_an_outage_needs_no_database_and_says_when_to_retry(client):
    response = client.get("/database-away")
    assert (response.status_code, response["Retry-After"]) == (503, "10")


def test_the_api_gets_json_and_htmx_a_fragment_without_the_cause(client):
    assert client.get("/api/broken").json() == {
        "detail": "The request failed through a fault of ours, which has been logged."
    }
    fragment = client.get("/broken", headers={"HX-Request": "true"}).text
    assert fragment.startswith("<p")
    assert CUSTOMER not in fragment


def test_a_form_without_its_token_is_told_what_to_do(db, client):
    response = client.post("/sign-in/", {"username": "x", "password": "y"})
    assert response.status_code == 403
    assert "reload the page" in response.text


def test_an_unknown_host_name_is_refused_with_the_setting_to_change(client):
    response = client.get("/", headers={"Host": "example.org", "Accept-Language": "de"})
    assert response.status_code == 400
    assert "legt sie in COUPLINGSITE_URL fest" in response.text


def test_a_failure_is_logged_with_its_place_but_not_with_what_was_entered(client, caplog):
    client.get("/broken", {"email": CUSTOMER}, REMOTE_ADDR="192.0.2.7")
    (record,) = (record for record in caplog.records if record.levelno >= logging.ERROR)
    record.exc_text = None  # pytest's own formatter has filled it in
    logged = ImpersonalFormatter().format(record)
    assert "test_errors.py" in logged
    assert logged.endswith("ValueError")
    assert CUSTOMER not in logged
    assert "192.0.2.7" not in logged
