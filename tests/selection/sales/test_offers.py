import re
from datetime import timedelta
from decimal import Decimal

import pytest
from django.test import Client
from django.utils import timezone

from catalogue.models import Hub, HubMaterial, Rating
from selection.company.models import Company
from selection.reports.for_customers import for_customers
from selection.reports.reservations import other_marked_inputs
from selection.sales import filing
from selection.sales.models import Customer, Offer, Project
from tests.support.sales import COMPRESSOR, DUTIES, PUMP, pdf_pages, pdf_text, sheets_of, squeezed


@pytest.fixture
def project(save, edit):
    pump, compressor = save(PUMP, tag="P_101", quantity=3), save(COMPRESSOR, quantity=2)
    edit(pump, net_price="100.10", article_number="A-17", lead_time="two weeks")
    edit(compressor, net_price="1,250.00")
    return pump.project


@pytest.fixture
def fetch(sales):
    def get(address):
        response = sales.get(address)
        assert response.status_code == 200
        return response.content

    return get


@pytest.fixture
def pdf(fetch):
    return lambda project, query="": fetch(f"/projects/{project.pk}/offer.pdf?{query}")


@pytest.fixture
def sheets(fetch):
    return lambda project: sheets_of(fetch(f"/projects/{project.pk}/offer.xlsx"))


def missing(text, *expected):
    return [each for each in expected if squeezed(each) not in text]


def test_the_covering_page_has_the_positions_and_their_totals(project, pdf):
    Company.objects.create(
        name="Example Drives", address="1 Mill Road\nLeeds", offer_terms_en="Valid for 30 days."
    )
    Customer.objects.update(address="Werkstraße 1\n12345 Musterstadt")
    assert not missing(
        pdf_pages(pdf(project))[0],
        *(
            "Example Drives 1 Mill Road, Leeds",
            "Draft, not issued",
            "Müller Werke Werkstraße 1 12345 Musterstadt",
        ),
        *("1 P_101 · ROTEX", "Article number: A-17 · Lead time: two weeks", "3 €100.10 €300.30"),
        *("2 K-101 · ROTEX 90", "2 €1,250.00 €2,500.00", "Total, net 5 €2,800.30", "Valid for 30 days."),
    )


def test_it_is_in_the_customer_s_language_and_the_company_s_currency(project, pdf, sheets):
    Company.objects.create(currency="CHF")
    Customer.objects.update(language="de")
    assert not missing(pdf_text(pdf(project)), "Angebot", "Antriebsseite", "Summe, netto 5 2.800,30 CHF")
    assert sheets(project)["Positionen"][-1]["Gesamt (CHF)"] == 2800.3
    assert not missing(pdf_text(pdf(project, "language=en")), "Total, net 5 CHF2,800.30")


def test_an_enquiry_gives_the_offer_its_language_quantity_and_reference(client, send, sales, pdf):
    client.cookies["django_language"] = "de"
    reference = client.get(send(quantity=7).url).context["reference"]
    [enquiry] = sales.get("/inbox/").context["page"]
    sales.post(f"/inbox/{enquiry.pk}/project/", {"customer": "Example Works", "project": "Hall"})
    assert not missing(pdf_text(pdf(Project.objects.get())), f"Ihre Anfrage {reference}", "Gesamt 7")


@pytest.mark.parametrize("name", DUTIES)
def test_every_kind_of_result_is_offered_without_prices_and_with_all_that_is_open(save, pdf, sheets, name):
    saved = save(DUTIES[name])
    explanation, text = saved.explanation, pdf_text(pdf(saved.project))
    marked = [line["text"] for line in other_marked_inputs(explanation)]
    limits = [value[key] for value in explanation.get("assumed", []) for key in ("label", "typical", "limit")]
    open_points = (*explanation["open_points"], *explanation["warnings"], *explanation["remedies"])
    assert not missing(text, *for_customers(list(open_points), "en"))
    annex = pdf_text(pdf(saved.project, "annex=1"))
    assert not missing(annex, explanation["status_label"], *marked, *limits)
    assert not re.search("Enter(the|it|both)|[:,]enter", annex)
    assert "€" not in text
    assert not [
        heading
        for rows in sheets(saved.project).values()
        for row in rows
        for heading in row
        if "EUR" in heading
    ]


def test_an_empty_project_gives_a_draft_and_no_offer(db, pdf, sheets, issue):
    project = filing.find_or_create_project("Example Works", "Hall")
    assert not missing(pdf_text(pdf(project)), "Total 0")
    assert sheets(project)["Parts"] == []
    assert "needs at least one position" in issue(project).text


def test_a_total_names_the_positions_that_it_leaves_out(project, save, pdf):
    save(PUMP, tag="no price")
    assert not missing(
        pdf_text(pdf(project)), "€2,800.30 The total leaves out the positions without a price (Pos. 3)."
    )


def test_the_calculations_are_an_optional_annex(project, pdf):
    equations = [
        text
        for saved in project.positions
        for check in saved.explanation["checks"]
        for text in check["equations"]
    ]
    assert not missing(pdf_text(pdf(project, "annex=1")), "Calculation for position 2", *equations)
    assert missing(pdf_text(pdf(project)), *equations) == equations


def test_an_annex_that_would_be_too_long_is_refused_with_its_limit(project, sales, monkeypatch):
    monkeypatch.setattr("selection.sales.views.offers.MANY_POSITIONS", 1)
    page = sales.get(f"/projects/{project.pk}/offer.pdf?annex=1", follow=True).text
    assert "An annex holds up to 1 calculations, and this offer has 2." in page


def test_the_workbook_adds_up_equal_parts_with_their_spare_elements(project, save, sheets):
    save(PUMP.replace("load_shaft_mm=32", "load_shaft_mm=30"), tag="other bore", quantity=4)
    Rating.objects.update(article_number="EL", list_price=Decimal("9.90"))
    Hub.objects.update(article_number="HUB")
    workbook = sheets(project)
    first, *_, total, _note = workbook["Positions"]
    assert [first[name] for name in ("Pos.", "Tag", "Quantity", "Unit price (EUR)")] == [1, "P_101", 3, 100.1]
    assert (total["Quantity"], total["Total (EUR)"]) == (9, 2800.3)
    pumps = [row for row in workbook["Parts"] if row["Coupling"] != "ROTEX 90"]
    assert [(row["Part"], row["Quantity"], row["Article number"], row["Positions"]) for row in pumps] == [
        ("Hub", 3, "HUB", "Pos. 1"),
        ("Hub", 7, "HUB", "Pos. 1; 3"),
        ("Hub", 4, "HUB", "Pos. 3"),
        ("Element", 7, "EL", "Pos. 1; 3"),
        ("Spare element", 7, "EL", "Pos. 1; 3"),
    ]
    assert [row["List price (EUR)"] for row in pumps] == [None, None, None, 9.9, 9.9]


def test_two_equal_hubs_of_one_coupling_count_twice(save, sheets):
    saved = save(PUMP.replace("load_shaft_mm=32", "load_shaft_mm=42"), quantity=3)
    assert [row["Quantity"] for row in sheets(saved.project)["Parts"] if row["Part"] == "Hub"] == [6]


def test_an_issued_offer_keeps_its_number_and_content_whatever_changes(
    project, issue, fetch, pdf, edit, save, sales, change_rating
):
    issue(project)
    offer = Offer.objects.get()
    addresses = [f"/offers/{offer.pk}/offer.{end}" for end in ("pdf", "pdf?annex=1", "xlsx")]
    before = [fetch(address) for address in addresses]
    assert missing(pdf_text(before[0]), f"Offer {offer.number}", "Draft") == ["Draft"]
    assert pdf(project) == before[0]

    pump, compressor = project.positions
    edit(pump, net_price="1", quantity=9, number=2)
    save(f"{PUMP}&revises={compressor.pk}", tag="renamed")
    change_rating().size.delete()
    Rating.objects.update(list_price=5)
    Company.objects.create(name="Another name", currency="USD", accent_colour="#aa0000")
    Customer.objects.update(name="Another customer", language="de")
    sales.cookies["django_language"] = "de"
    sales.post(f"/projects/{project.pk}/delete/")
    assert [fetch(address) for address in addresses] == before
    assert missing(
        pdf_text(pdf(project)), "Entwurf", f"Ersetzt {offer.number}", f"Angebot {offer.number}"
    ) == [f"Angebot {offer.number}"]


def test_a_double_click_takes_one_number_and_no_number_comes_twice(project, issue, edit, save):
    issue(project), issue(project)
    first = Offer.objects.get()
    Offer.objects.update(issued_at=timezone.now() - timedelta(days=2))
    issue(project)
    numbers = {first.number, Offer.objects.first().number}
    filing.delete_customer(project.customer)
    issue(save(PUMP).project)
    assert len(numbers | {Offer.objects.get().number}) == 3


def test_only_what_was_looked_at_is_issued(project, sales, edit):
    address = f"/projects/{project.pk}/offer/"
    seen = sales.get(address).context["form"]["seen"].value()
    edit(project.positions[0], net_price="1")
    again = sales.post(address, {"seen": seen})
    assert ("has just changed" in again.text, Offer.objects.count()) == (True, 0)
    sales.post(address, {"seen": again.context["form"]["seen"].value()})
    assert Offer.objects.get().total == "€2,503.00"


@pytest.mark.parametrize("name", ["installed", "nothing fits", "no range", "compressor"])
def test_an_unsuitable_position_is_marked_everywhere_and_needs_a_tick(
    save, issue, pdf, sheets, change_rating, name
):
    project, bad = save(PUMP, tag="sound").project, save(DUTIES[name], tag="bad")
    change_rating(t_kmax_nm=3000)  # which breaks the compressor's, though it was saved as suitable
    assert not missing(pdf_pages(pdf(project))[0], "must not be ordered as they stand: Pos. 2 · bad")
    assert sheets(project)["Positions"][1]["Verdict"].startswith(("Unsuitable", "No longer passes"))
    assert list(issue(project).context["form"].errors) == [f"accept_{bad.pk}"]
    assert not Offer.objects.exists()
    issue(project, **{f"accept_{bad.pk}": "on"})
    assert not missing(pdf_pages(pdf(project))[0], Offer.objects.get().number, "must not be ordered")


def test_a_key_that_has_come_to_need_a_look_is_not_offered_as_plainly_suitable(save, sheets):
    saved = save(f"{PUMP}&hub_material=GJL")
    assert saved.basis.tone == "suitable"
    HubMaterial.objects.filter(key="GJL").update(permitted_pressure_mpa=78)
    workbook = sheets(saved.project)
    assert workbook["Positions"][0]["Verdict"] == "Suitable, but the keyed joint needs a look"
    assert "Checked again today: Keyway, load side (Warning)" in str(workbook["To confirm"])


def test_archived_and_earlier_selections_are_no_positions(project, save, sales, sheets):
    pump, compressor = project.positions
    sales.post(f"/selections/{pump.pk}/archive/")
    save(f"{COMPRESSOR}&revises={compressor.pk}", tag="revised")
    assert [(row["Pos."], row["Tag"]) for row in sheets(project)["Positions"] if row["Tag"]] == [
        (1, "revised")
    ]


def test_no_price_is_public(project, issue):
    for model in (Rating, Hub):
        model.objects.update(list_price=Decimal("731.57"))
    issue(project)
    visitor, duty = Client(), {"drive": {"power_kw": 22, "speed_rpm": 1470}}
    paths = (
        "/",
        "/enquiry/",
        "/report/",
        "/catalogue/",
        "/catalogue/ranges/rotex/",
        "/api/v1/couplings",
        "/motors/",
    )
    responses = [visitor.get(f"{path}?{PUMP}&q=rotex") for path in paths]
    responses.append(visitor.post("/api/v1/select", duty, content_type="application/json"))
    assert {response.status_code for response in responses} == {200}
    for text in (
        *(response.text for response in responses),
        pdf_text(visitor.get(f"/report.pdf?{PUMP}").content),
    ):
        assert "731.57" not in text
        assert "list_price" not in text
