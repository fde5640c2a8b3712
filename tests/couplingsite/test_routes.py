"""Walk every route. A new one fails here until it refuses anonymous users or is listed as public."""

import re
import uuid
from urllib.parse import urlsplit

import pytest
from django.contrib.auth.models import Group
from django.test import Client
from django.urls import URLResolver, get_resolver, resolve

from catalogue.apps import MAINTAINERS
from selection.sales.apps import SALES_ENGINEERS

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
    "sales:enquire_part",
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
    "api:couplings",
    "api:find_equivalents",
    "selection:embed",
    "selection:replace",
    "selection:size",
    "selection:motors",
    "selection:dxf",
    "selection:start_up",
    "selection:step",
    "catalogue:index",
    "catalogue:range",
    "catalogue:factors",
    "catalogue:machines",
    "catalogue:method",
}
# What any account, or any with staff status, may ask for. These pages hold only what its rights allow.
FOR_ANY_ACCOUNT = {"change_password", "unsent_form"}
ADMIN_FRAME = {
    "admin:index",
    "admin:app_list",
    "admin:jsi18n",
    "admin:password_change",
    "admin:password_change_done",
    "admin:view_on_site",
    "admin:django.views.generic.base.RedirectView",
    "admin:django.contrib.admin.sites.catch_all_view",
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


def is_for_sales(name):
    return name.startswith(("sales:", "motor_lists:"))


def is_for_maintainers(name):
    return name.startswith("admin:catalogue_") or name == "sales:no_longer_passing"


@pytest.mark.parametrize(
    ("group", "is_staff", "is_theirs"),
    [
        pytest.param(None, False, lambda name: False, id="no group"),
        pytest.param(None, True, lambda name: False, id="staff without a group"),
        pytest.param(SALES_ENGINEERS, False, is_for_sales, id="sales engineer"),
        pytest.param(SALES_ENGINEERS, True, is_for_sales, id="sales engineer with staff status"),
        pytest.param(MAINTAINERS, True, is_for_maintainers, id="maintainer"),
    ],
)
@pytest.mark.usefixtures("small_catalogue")
def test_each_role_is_let_into_its_own_routes_and_no_other(
    client, django_user_model, routes, group, is_staff, is_theirs
):
    # The addresses name row 1, and PostgreSQL does not take back the ids of earlier tests.
    user = django_user_model.objects.create(pk=1, username="member", is_staff=is_staff)
    user.groups.set(Group.objects.filter(name=group))
    client.force_login(user)
    shared = PUBLIC | FOR_ANY_ACCOUNT | (ADMIN_FRAME if is_staff else set())
    wrong = {}
    for address, name in routes.items():
        if name in shared:
            continue
        if not is_theirs(name):
            responses = [client.get(address), client.post(address)]
            allowed = [response for response in responses if response.status_code != 405]
            if not (allowed and all(map(is_refusal, allowed))):
                wrong[name, address] = [response.status_code for response in responses]
        elif not name.endswith(("_add", "_change", "_delete", "_history")):  # some are closed to everybody
            response = client.get(address)
            if is_refusal(response) or response.status_code >= 500:
                wrong[name, address] = response.status_code
    assert not wrong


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


@pytest.mark.usefixtures("small_catalogue")
def test_no_route_fails_or_relaxes_the_content_policy(admin_client, routes):
    for address in routes:
        response = admin_client.get(address)
        assert response.status_code < 500, address
        assert "script-src 'self';" in response["Content-Security-Policy"] + ";", address
        assert "unsafe" not in response["Content-Security-Policy"], address
