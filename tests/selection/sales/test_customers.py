"""Finding customers and numbers, and deleting all that holds a customer's data."""

import pytest

from selection.motor_lists.models import MotorList
from selection.sales import filing
from selection.sales.models import Customer, Enquiry, Offer, Project
from tests.support.forms import Editor
from tests.support.sales import PUMP


def test_a_customer_without_a_project_is_listed_and_found(sales):
    filing.find_or_create_project("Müller Werke", "Hall").delete()
    for address in ("/customers/", "/customers/?q=MÜLLER", "/projects/?q=werke"):
        assert "Müller Werke" in sales.get(address).text
    assert "Müller Werke" not in sales.get("/customers/?q=other").text


def test_one_search_finds_each_number_and_its_parts(save, issue, enquiry, sales):
    project = save(PUMP).project
    issue(project)
    offer = Offer.objects.get()
    for record, number, name in (
        (offer, offer.number, "offers"),
        (enquiry, enquiry.reference, "enquiries"),
        (project, project.number, "page"),
    ):
        for text in (
            number,
            number.lower(),
            number[-4:],
            number[2:],
            number[:6],
            f"Re: Your letter {number}.",
        ):
            assert list(sales.get("/projects/", {"q": text}).context[name]) == [record], text
    reference = enquiry.reference
    for text, is_found in (
        (reference[-4:], True),
        (f"Your enquiry {reference}", True),
        (f"E-1999{reference[6:]}", False),
    ):
        assert bool(sales.get("/inbox/", {"q": text}).context["page"]) == is_found, text


@pytest.mark.parametrize("keeps_one", [False, True])
def test_deleting_a_customer_shows_and_removes_loose_enquiries_and_lists(send, put_in, sales, keeps_one):
    filing.find_or_create_project("Water Works North", "Other")
    send(company="WATER WORKS Ltd", email="a@example.org"), send(company="", email="A@example.org")
    (
        send(company="Water Works North", email="b@example.org"),
        send(company="Their planner", email="c@example.org"),
    )
    planner = Enquiry.objects.get(company="Their planner")
    sales.post(f"/inbox/{planner.pk}/project/", {"customer": "Water Works", "project": "Old"})
    sales.post(f"/projects/{Project.objects.get(name='Old').pk}/delete/")
    for name in ("first.csv", "previewed.csv"):
        put_in("Tag,kW,rpm\nP-1,11,1470\n", name)
    put_in("Tag,kW,rpm\nP-1,11,1470\n", "north.csv", "Water Works North")
    deleting = Editor(sales, f"/customers/{Customer.objects.get(name='Water Works').pk}/delete/")
    for shown in ("WATER WORKS Ltd", "A@example.org", "Their planner", "first.csv", "previewed.csv"):
        assert shown in deleting.response.text
    kept = Enquiry.objects.get(company="")
    deleting.save(**{"keep": f"enquiry-{kept.pk}"} if keeps_one else {})
    assert {each.company for each in Enquiry.objects.all()} == {"Water Works North", *[""] * keeps_one}
    assert [each.name for each in MotorList.objects.all()] == ["north.csv"]
