"""A spacer, a drum, a zone and vertical shafts reach the report and the offer."""

from tests.support.sales import pdf_text, squeezed

PUMP = "power_kw=22&speed_rpm=1470&load_kind=centrifugal-pump&drive_shaft_mm=48&load_shaft_mm=32"
SAID = {
    f"{PUMP}&shaft_gap_mm=150": ("150 mm between the shaft ends, made to order",),
    f"{PUMP}&ex_zone=1&vertical=yes": ("ATEX version for zone 1", "carries no weight", "Ø48 mm H7", "JS9"),
    f"{PUMP}&brake=drum&brake_diameter_mm=250&brake_torque_nm=150": ("type BTAN, Ø250 × 95 mm",),
}


def test_the_report_and_the_offer_repeat_the_parts_list(sales, save):
    for query, texts in SAID.items():
        saved = save(query)
        report = pdf_text(sales.get(f"/selections/{saved.pk}/report.pdf").content)
        offer = pdf_text(sales.get(f"/projects/{saved.project.pk}/offer.pdf").content)
        for name, paper in (("report", report), ("offer", offer)):
            assert [text for text in texts if squeezed(text) not in paper] == [], name
