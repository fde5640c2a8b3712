import pytest
from django.contrib.auth.models import Group
from django.test import Client
from django.urls import reverse

from selection.sales.apps import SALES_ENGINEERS
from selection.sales.models import Customer, Enquiry, Offer, Project, SavedSelection
from selection.sales.urls import urlpatterns
from tests.support.sales import COMPRESSOR

PUBLIC = {"report", "report_details", "enquire", "enquire_part", "enquiry_sent"}
PRIVATE = [route for route in urlpatterns if route.name not in PUBLIC]
MODELS = (Customer, Project, SavedSelection, Enquiry, Offer)
SHARED_ID = 7000


@pytest.fixture
def records(save, enquiry, issue):
    """One record of each kind, all with the same number, so that every route finds its own."""
    saved = save()
    issue(saved.project)
    Offer.objects.update(id=SHARED_ID, project_id=SHARED_ID)
    Customer.objects.update(id=SHARED_ID)
    Project.objects.update(id=SHARED_ID, customer_id=SHARED_ID)
    SavedSelection.objects.update(id=SHARED_ID, project_id=SHARED_ID)
    Enquiry.objects.update(id=SHARED_ID)
    return saved


def address(route, pk=SHARED_ID):
    return reverse(f"sales:{route.name}", args=[pk] * len(route.pattern.converters)) + f"?{COMPRESSOR}"


def everything():
    return [list(model.objects.values()) for model in MODELS]


def test_visitors_are_sent_to_sign_in_from_every_private_route(records):
    before, visitor = everything(), Client()
    for route in PRIVATE:
        for response in (visitor.get(address(route)), visitor.post(address(route), {"days": 0})):
            assert response.url.startswith(reverse("login")), route
    assert everything() == before


def test_maintainers_are_refused_alike_whether_or_not_the_record_exists(records, maintainer):
    before = everything()
    for route in PRIVATE:
        if route.name != "no_longer_passing":
            for url in (address(route), address(route, pk=1)):
                assert maintainer.get(url).status_code == 403, route
                assert maintainer.post(url, {"days": 0}).status_code == 403, route
    assert everything() == before


def test_an_account_without_a_group_reaches_nothing(records, client, django_user_model):
    client.force_login(django_user_model.objects.create(username="outsider", is_staff=True))
    assert {client.get(address(route)).status_code for route in PRIVATE} == {403}


def test_a_colleague_reaches_every_route_and_no_get_changes_or_is_cached(records, colleague):
    before = everything()
    for route in PRIVATE:
        response = colleague.get(address(route))
        if response.status_code != 405:
            assert response.status_code == (302 if route.name == "delete_project" else 200), route
            assert "no-store" in response["Cache-Control"], route
            assert everything() == before
        else:
            assert "sign-in" not in colleague.post(address(route)).url, route
            before = everything()


def test_a_number_that_names_no_record_is_not_found(sales):
    for route in PRIVATE:
        if route.pattern.converters:
            url = address(route, pk=10**30)
            assert 404 in {sales.get(url).status_code, sales.post(url).status_code}, route


def test_public_pages_tell_nothing_of_a_selection_that_the_address_names(records):
    for path in ("/", "/enquiry/", "/report/"):
        page = Client().get(f"{path}?{COMPRESSOR}&revises={SHARED_ID}").text
        assert "ROTEX 90" in page
        assert "Müller" not in page
        assert "K-101" not in page


def test_the_sales_group_has_no_right_in_the_catalogue_or_over_accounts(db):
    rights = Group.objects.get(name=SALES_ENGINEERS).permissions
    assert set(rights.values_list("content_type__app_label", flat=True)) - {"motor_lists"} == {"sales"}
