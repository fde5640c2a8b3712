from urllib.parse import urlencode

import pytest

from couplingsite import limits
from tests.support.visitor import HiddenFields

pytestmark = pytest.mark.django_db

HTMX = {"HX-Request": "true"}


def address(length, path="/"):
    return (
        f"{path}?{'&'.join(f'unread_{number}=1%2C5' for number in range(length // 10))}"[: length - 3] + "000"
    )


@pytest.mark.parametrize("length", [100, 2_049, 16_385, limits.ADDRESS_CHARACTERS])
def test_a_long_link_survives_a_language_switch_and_a_sign_in(client, admin_user, length):
    link = address(length)
    assert client.post("/i18n/setlang/", {"language": "de", "next": link})["Location"] == link
    fields = HiddenFields(client.get(f"/sign-in/?{urlencode({'next': link})}").text).values
    assert (
        client.post("/sign-in/", fields | {"username": "admin", "password": "password"})["Location"] == link
    )


def test_a_long_link_that_needs_a_sign_in_is_returned_to(client):
    link = address(limits.ADDRESS_CHARACTERS, "/selections/save/")
    assert HiddenFields(client.get(link, follow=True).text).values["next"] == link


def test_the_sign_in_page_has_the_same_limit(client):
    assert (
        client.get(f"/sign-in/?{urlencode({'next': address(limits.ADDRESS_CHARACTERS + 2)})}").status_code
        == 414
    )


@pytest.mark.parametrize("start", ["https://example.org/", "//example.org/", "/\\example.org/"])
def test_a_long_link_to_another_site_is_still_not_followed(client, admin_user, start):
    fields = {"next": address(5000, start), "language": "de", "username": "admin", "password": "password"}
    assert client.post("/i18n/setlang/", fields)["Location"] == "/"
    assert client.post("/sign-in/", fields)["Location"] == "/admin/"


@pytest.mark.parametrize(
    ("page", "back_to"),
    [("http://testserver/motor-lists/1/", "/motor-lists/1/"), ("https://example.org/a", "/"), ("//[", "/")],
)
def test_htmx_is_sent_to_the_sign_in_with_its_page_to_return_to(client, page, back_to):
    response = client.post("/motor-lists/1/step/", headers=HTMX | {"HX-Current-URL": page})
    assert (response.status_code, response["HX-Redirect"]) == (200, f"/sign-in/?next={back_to}")


def test_any_other_redirect_moves_the_whole_page_too(client):
    response = client.get("/motors", headers=HTMX)
    assert (response["HX-Redirect"], response.get("Location")) == ("/motors/", None)
