import re

import pytest
from playwright.sync_api import expect

from selection.company.models import Company
from selection.sales import spam
from selection.sales.models import Enquiry
from tests.support.browser import PHONE
from tests.support.sales import COMPRESSOR, DUTIES, PUMP, pdf_text, sheets_of, squeezed


def test_a_customer_s_enquiry_ends_as_the_engineer_s_revised_report(new_page, mailbox, engineer, site):
    customer = new_page(viewport=PHONE)
    customer.goto(f"/?{COMPRESSOR}")
    customer.get_by_role("link", name="Ask for a quote").click()
    customer.get_by_label("Your name").fill("Plant Buyer")
    customer.get_by_label("E-mail").fill("buyer@example.org")
    customer.get_by_label("Company").fill("Example Works")
    customer.wait_for_timeout(1000 * spam.QUICKEST_PERSON_S)
    customer.get_by_role("button", name="Send the enquiry").dblclick()
    expect(customer.get_by_role("heading", name="Thank you")).to_be_visible()

    page = new_page(user=engineer)
    page.goto("/inbox/")
    expect(page.get_by_role("link", name="Plant Buyer")).to_have_count(1)
    [(recipients, mail)] = mailbox
    assert recipients == ["sales@example.org"]
    page.goto(re.search(rf"{site}/inbox/\d+/", mail.get_content())[0])
    page.get_by_role("link", name="Turn into a project").click()
    expect(page.get_by_label("Customer")).to_have_value("Example Works")
    page.get_by_label("Project", exact=True).fill("Compressor hall")
    page.get_by_label("Tag").fill("K-101")
    page.get_by_role("button", name="Create the project").click()
    page.get_by_role("link", name="K-101", exact=True).click()

    page.get_by_role("link", name="Revise").click()
    page.locator("[name=power_kw]").fill("250")
    expect(page.locator("#coupling-name")).not_to_contain_text("ROTEX 90")
    on_the_page = page.locator(
        "#proof :is(.equation, .check-figures, .percent, .order dd)"
    ).all_text_contents()
    page.get_by_role("link", name=re.compile("^Save")).click()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("link", name="Revision 2")).to_be_visible()

    report = page.request.get(page.get_by_role("link", name="PDF in English").get_attribute("href"))
    printed = pdf_text(report.body())
    assert len(on_the_page) > 20
    assert [text for text in on_the_page if squeezed(text) not in printed] == []
    assert squeezed("Customer Example Works Project Compressor hall Tag K-101") in printed


def test_an_enquiry_and_a_list_of_fifty_motors_end_as_a_priced_offer(new_page, engineer, tmp_path):
    customer = new_page(viewport=PHONE, locale="de")
    customer.goto(f"/enquiry/?{PUMP}")
    customer.get_by_label("Menge").fill("4")
    typed = {"Ihr Name": "Einkauf", "E-Mail": "einkauf@straße.example", "Telefon": "030 123456"}
    for label, text in (typed | {"Firma": "Beispielwerk"}).items():
        customer.get_by_label(label).press_sequentially(text)
    customer.wait_for_timeout(1000 * spam.QUICKEST_PERSON_S)
    customer.get_by_role("button", name="Anfrage senden").click()
    reference = customer.locator("#reference").inner_text()

    page = new_page(user=engineer)
    page.goto(f"/inbox/?q={reference}")
    page.get_by_role("link", name="Einkauf").click()
    answer = page.get_by_role("link", name="Answer by e-mail").get_attribute("href")
    assert answer.startswith(
        f"mailto:einkauf@xn--strae-oqa.example?subject=Ihre%20Anfrage%20{reference}&body="
    )
    page.get_by_role("link", name="Turn into a project").click()
    page.get_by_label("Project", exact=True).fill("Pumpenhaus")
    page.get_by_label("Tag").fill("P-0")
    page.get_by_role("button", name="Create the project").click()

    rows = "".join(f"M-{number},{number},1470,centrifugal-pump\n" for number in range(1, 51))
    (tmp_path / "motors.csv").write_text(f"tag,power_kw,speed_rpm,load_kind\n{rows}")
    page.get_by_role("link", name="Motor lists").click()
    page.get_by_label("Motor list", exact=True).set_input_files(tmp_path / "motors.csv")
    page.get_by_role("button", name="Show the preview").click()
    page.get_by_role("button", name="Size all 50 rows").click()
    page.get_by_role("link", name="Put into a project").click()
    page.get_by_label("Customer").fill("Beispielwerk")
    page.get_by_label("Project", exact=True).fill("Pumpenhaus")
    page.get_by_role("button", name="Put into a project").dblclick()
    page.get_by_role("button", name="Take all changes").dblclick()
    expect(page.locator(".positions tbody tr")).to_have_count(51)

    page.get_by_label("Net price, P-0", exact=True).fill("120.50")
    page.get_by_label("Quantity, M-50", exact=True).fill("2")
    page.get_by_label("Position, M-50", exact=True).fill("1")
    page.get_by_label("Net price, M-50", exact=True).fill("1,000")
    page.keyboard.press("Enter")
    expect(page.locator("#total")).to_have_text("€2,482.00")
    page.get_by_label("Net price, M-1", exact=True).fill("18")
    page.get_by_role("button", name="Offer", exact=True).click()
    page.get_by_role("button", name="Issue the offer").dblclick()
    expect(page.locator("#offers tbody tr")).to_have_count(1)

    def download(name):
        link = page.locator("#offers").get_by_role("link", name=name, exact=True)
        return page.request.get(link.get_attribute("href")).body()

    printed, number = pdf_text(download("PDF")), page.locator("#offers tbody th").inner_text()
    for expected in (f"Angebot {number}", reference, "1 M-50 · ", "51 M-49 · ", "Summe, netto 55 2.500,00 €"):
        assert squeezed(expected) in printed
    spares = [row["Menge"] for row in sheets_of(download("Excel"))["Teile"] if row["Teil"] == "Ersatzelement"]
    assert sum(spares) == 55


def test_an_enquiry_is_sent_by_keyboard_without_javascript(new_page):
    page = new_page(java_script_enabled=False, locale="de")
    page.goto(f"/enquiry/?{DUTIES['estimate']}&ask=factory-check")
    page.get_by_label("Ihr Name").focus()
    for text in ("Einkauf", "einkauf@example.org", "Beispielwerk", "030 123456", "Bitte prüfen"):
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    page.wait_for_timeout(1000 * spam.QUICKEST_PERSON_S)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Vielen Dank")).to_be_visible()
    assert Enquiry.objects.values_list("kind", "language", "note").get() == (
        "factory-check",
        "de",
        "Bitte prüfen",
    )


@pytest.mark.parametrize(
    "setting",
    [{}, {"viewport": PHONE, "color_scheme": "dark", "locale": "de"}],
    ids=["desktop", "dark German phone"],
)
def test_the_pages_are_accessible_and_fit_with_an_awkward_accent(
    new_page, engineer, save, enquiry, issue, change_rating, assert_accessible, setting
):
    Company.objects.create(accent_colour="#00001a" if setting else "#ffee00")
    saved = save(customer="Donaudampfschifffahrtsgesellschaftskapitänswerke" * 2)
    issue(saved.project)
    change_rating(t_kmax_nm=3000)
    page = new_page(user=engineer, **setting)
    for url in (
        *(each.get_absolute_url() for each in (saved, saved.project, enquiry)),
        *("/projects/?q=hall", "/inbox/", "/selections/no-longer-passing/"),
        *(f"/projects/{saved.project_id}/offer/{end}" for end in ("", "details/")),
        *("/customers/", f"/customers/{saved.project.customer_id}/delete/"),
        *(f"/enquiry/?{DUTIES['estimate']}", f"/selections/save/?{COMPRESSOR}"),
    ):
        page.goto(url)
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"], url
