"""A water works' twenty drives, from their first schedule through two revisions, in a browser."""

from decimal import Decimal

from playwright.sync_api import expect

from catalogue.models import TABLES, Size
from selection.company.models import Company
from tests.support.sales import pdf_pages, squeezed

FIRST = """Tag,Service,Qty,kW,rpm,Frame,Pump shaft (mm),Starter,Mounting,Ex zone,DBSE (mm)
P-101,Raw water pump,2,90,1485,280M,55,VFD,B3,,140
P-102,Raw water pump,1,90,1485,280M,55,VFD,B3,,140
P-201,Backwash pump,2,37,1475,225S,42,DOL,B3,,
P-202,Service water pump,2,11,2930,160M,24,DOL,B3,,
P-203,Drain pump,1,4,1440,112M,24,DOL,V1,,
P-301,High lift pump,3,250,1488,355M,75,Soft starter,B3,,
P-302,Booster pump,2,55,2970,250M,42,VFD,B3,,
P-303,Jockey pump,1,5.5,2900,132S,24,DOL,B3,,
P-401,Sludge pump,2,7.5,1450,132M,32,VFD,B3,,
P-402,Filtrate pump,1,3,1440,100L,24,DOL,B3,,
P-403,Methanol pump,2,2.2,1430,100L,24,DOL,B3,Zone 1,
B-501,Roots blower,2,45,1475,225M,55,VFD,B3,,
B-502,Exhaust fan,1,15,1460,160L,40,DOL,B3,,
B-503,Digester gas fan,1,18.5,2935,160L,38,DOL,B3,Zone 2,
K-601,Screw compressor,2,22,2940,180M,,Star-delta,B3,,
M-701,Agitator,4,5.5,1450,132S,38,VFD,B3,,
M-702,Mixer,2,11,1460,160M,42,DOL,B3,,
C-801,Screw conveyor,1,4,1440,112M,28,DOL,B3,,
C-802,Belt conveyor,1,7.5,1450,132M,38,DOL,B3,,
X-901,Lime slaker,1,9.2,1455,132M,38,DOL,B3,,
"""
SECOND = (
    FIRST.replace("Backwash pump,2,37,1475,225S", "Backwash pump,2,75,1480,280S")
    .replace("Agitator,4", "Agitator,6")
    .replace("C-802,Belt conveyor,1,7.5,1450,132M,38", "P-404,Centrate pump,2,5.5,1450,132S,28")
)
THIRD = SECOND.replace("Booster pump,2,55,2970,250M", "Booster pump,2,110,2975,315S").replace(
    "Exhaust fan,1,15,", "Exhaust fan,1,14,"
)


def test_a_tender_through_two_revisions(new_page, engineer, tmp_path):
    Company.objects.create(
        name="Example Drives Ltd",
        address="1 Mill Road\nLeeds LS1 4AB",
        sales_email="sales@example.org",
        tax_rate=20,
        covering_text_en="Thank you for your enquiry. We offer these couplings, bored and keyed.",
        offer_terms_en="Delivery FCA Leeds. Payment within 30 days. Our general terms of sale apply.",
    )
    for model in TABLES.values():
        if hasattr(model, "list_price"):
            model.objects.update(list_price=Decimal("48.35"))
    Size.objects.update(boring_price=19, atex_price=65)
    page = new_page(user=engineer)

    def press(name):
        page.get_by_role("button", name=name, exact=True).click()

    def put_in(name, text):
        (tmp_path / name).write_text(text)
        page.goto("/motor-lists/")
        page.get_by_label("Motor list", exact=True).set_input_files(tmp_path / name)
        press("Show the preview")
        press("Size all 20 rows")
        page.get_by_role("link", name="Put into a project").click()
        page.get_by_label("Customer").fill("Upper Valley Water")
        page.get_by_label("Project", exact=True).fill("Treatment works, stage 2")
        press("Put into a project")

    def price_and_issue():
        press("Fill empty prices from the list prices")
        page.locator("#positions").get_by_label("Tick all").check()
        page.get_by_label("Lead time of the ticked positions").fill("4 weeks")
        press("Give them this lead time")
        press("Offer")
        press("Issue the offer")
        link = page.locator("#offers").get_by_role("link", name="PDF", exact=True).first
        return pdf_pages(page.request.get(link.get_attribute("href")).body())

    put_in("schedule A.csv", FIRST)
    project = page.url
    page.get_by_role("link", name="Upper Valley Water").click()
    page.get_by_label("Address").fill("2 Weir Lane\nHalifax HX1 2AB")
    page.get_by_label("Standing discount").fill("12")
    press("Save")
    page.goto(f"{project}offer/details/")
    typed = {"contact": "Purchasing", "customer_reference": "RFQ 26-114", "discount": "3"}
    typed |= {"new0-text": "Freight and packing", "new0-net_price": "180"}
    typed |= {"new1-text": "Inspection certificates 3.1", "new1-quantity": "34", "new1-net_price": "24"}
    for name, text in typed.items():
        page.locator(f"[name={name}]").fill(text)
    page.locator("[name=new1-optional]").check()
    press("Save and go to the offer")
    page.goto(project)
    first = price_and_issue()

    put_in("schedule B.csv", SECOND)
    expect(page.locator(".counts a")).to_have_text(["Changed 2", "New rows 1", "Gone 1", "The same 17"])
    press("Take all changes")
    second = price_and_issue()

    put_in("schedule C.csv", THIRD)
    page.get_by_label("P-302").uncheck()
    press("Take the ticked changes")
    expect(page.locator("#positions")).to_contain_text("Outdated by a later schedule")
    page.go_back()
    page.reload()
    press("Take all changes")
    third = price_and_issue()

    expect(page.locator("#positions tbody tr")).to_have_count(20)
    assert max(map(len, (first, second, third))) <= 3
    for pages, texts in (
        (first, ("RFQ 26-114", "ATEX version", "Lime slaker", "bore to be confirmed", "Total with tax")),
        (second, ("No longer offered: C-802", "quantity (was 4)", "New in this offer", "The net total was")),
        (third, ("Changed: coupling (was", "duty (was 15 kW")),
    ):
        assert [text for text in texts if squeezed(text) not in "".join(pages)] == []
