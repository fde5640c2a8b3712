"""Walk every route. A new one fails here until it refuses anonymous users or is listed as public."""

import re
import uuid
from urllib.parse import urlsplit

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver, resolve

PUBLIC = {
    "healthz",
    "login",
    "logout",
    "admin_login",
    "admin:logout",
    "set_language",
    "sales:report",
    "sales:report_details",
    "sales:enquire",
    "sales:enquiry_sent",
    "company:imprint",
    "company:privacy",
    "company:logo",
    "company:stylesheet",
    "api:api-root",
    "api:openapi-json",
    "api:openapi-view",
    "api:select",
    "api:modes",
    "api:start_up",
    "api:verify",
    "selection:size",
    "selection:motors",
    "selection:dxf",
    "selection:start_up",
    "selection:step",
    "catalogue:index",
    "catalogue:range",
    "catalogue:factors",
    "catalogue:method",
}
SIGN_IN_PAGES = {"/sign-in/", "/admin/login/"}
CONVERTER = re.compile(r"<(?:(\w+):)?\w+>")
REGEX_GROUP = re.compile(r"\(\?P<\w+>([^)]*)\)")


def example(pattern):
    """An address that the pattern matches."""
    text = REGEX_GROUP.sub(lambda group: group[1].split("|")[0] if "|" in group[1] else "1", str(pattern))
    text = CONVERTER.sub(lambda found: str(uuid.UUID(int=1)) if found[1] == "uuid" else "1", text)
    return text.removeprefix("^").removesuffix("$").replace("\\", "")


def walk(patterns, prefix="/"):
    for entry in patterns:
        address = prefix + example(entry.pattern)
        if isinstance(entry, URLResolver):
            yield from walk(entry.url_patterns, address)
        else:
            yield address


@pytest.fixture(scope="module")
def routes():
    """Each route's name by an address of it. Resolving proves that the address is one."""
    return {address: resolve(address).view_name for address in walk(get_resolver().url_patterns)}


def is_refusal(response):
    if response.status_code == 302:
        return urlsplit(response.url).path in SIGN_IN_PAGES
    return response.status_code == 403


def test_every_route_is_public_or_refused_to_anonymous_users(db, client, routes):
    open_doors = {}
    for address, name in routes.items():
        if name not in PUBLIC:
            responses = [client.generic(method, address) for method in ("GET", "POST", "PUT", "DELETE")]
            allowed = [response for response in responses if response.status_code != 405]
            if not (allowed and all(map(is_refusal, allowed))):
                open_doors[name, address] = [response.status_code for response in responses]
    assert not open_doors


def test_the_public_list_names_only_routes_that_exist(routes):
    assert set(routes.values()) >= PUBLIC


def test_only_the_api_which_stores_nothing_takes_a_post_without_a_csrf_token(admin_user, routes):
    client = Client(enforce_csrf_checks=True)
    client.force_login(admin_user)
    unprotected = [
        address
        for address in routes
        if not address.startswith("/api/") and "The form has expired" not in client.post(address).text
    ]
    assert not unprotected


def test_no_route_fails_or_relaxes_the_content_policy(admin_client, routes):
    for address in routes:
        response = admin_client.get(address)
        assert response.status_code < 500, address
        assert "script-src 'self';" in response["Content-Security-Policy"] + ";", address
        assert "unsafe" not in response["Content-Security-Policy"], address
