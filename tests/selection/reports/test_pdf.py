import io
from urllib.parse import urlencode, urlsplit

import pytest
from django.utils import formats, timezone
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from pypdf import PdfReader

from catalogue.models import Range
from selection.company.models import Company
from tests.support.generated import sample_of
from tests.support.sales import COMPRESSOR, DUTIES, GENERATOR, pdf_pages, pdf_text, squeezed


@pytest.fixture
def report(db, client):
    def get(query=COMPRESSOR, **details):
        response = client.get(f"/report.pdf?{query}&{urlencode(details)}")
        assert response["Content-Type"] == "application/pdf", response.text
        return response.content

    return get


def texts_of(explanation):
    yield from explanation["sources"]
    for line in explanation["basis"]:
        yield line["text"]
    for factor in explanation["factors"]:
        yield from (factor["value"], factor["step"])
    for check in explanation["checks"]:
        yield from (check["title"], check["summary"] + check["percent"], *check["equations"], *check["notes"])
    for section in explanation["sections"]:
        yield from section["paragraphs"]
        yield from (figure["description"] for figure in section["figures"])
        yield from ("".join(row) for table in section["tables"] for row in table["rows"])


def for_the_buyer(explanation):
    yield from (explanation[key] for key in ("title", "status_label", "lead", "assumption"))
    for key in ("warnings", "open_points", "remedies", "notes"):
        yield from explanation[key]
    yield from (line["text"] for line in explanation["order"])
    yield from (line["label"] for line in explanation["not_checked"])


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("name", DUTIES)
def test_the_report_holds_the_page_s_figures_and_its_first_page_serves_a_buyer(
    report, client, name, language
):
    on_the_page = client.get(f"/?{DUTIES[name]}", headers={"Accept-Language": language}).context[
        "explanation"
    ]
    pages = pdf_pages(report(DUTIES[name], language=language))
    assert [text for text in texts_of(on_the_page) if squeezed(text) not in "".join(pages)] == []
    assert [text for text in for_the_buyer(on_the_page) if squeezed(text) not in pages[0]] == []


def test_the_published_example_is_printed_with_its_numbers_put_in(report):
    text = pdf_text(report())
    assert squeezed("T_S = T_AS · M_A · S_A = 2058 · 0.698 · 1.8 = 2587 Nm") in text
    assert squeezed("3751 Nm ≤ T_Kmax = 4800 Nm") in text


def test_the_first_page_names_company_project_date_revision_and_the_customer_s_duty(report, snapshot):
    logo, company = io.BytesIO(), Company(name="Example Drives")
    Image.new("RGB", (300, 60), "red").save(logo, "PNG")
    company.set_logo(logo.getvalue())
    company.save()
    pdf = report(project="Hall 2", tag="K-101")
    for expected in (
        "Example Drives",
        "Project Hall 2 Tag K-101 Duty 160 kW · 1485 rpm · 70 °C",
        f"{formats.date_format(timezone.localdate())} · Catalogue revision {snapshot.revision.number}",
        "shaft-hub connection are the customer’s to verify",
    ):
        assert squeezed(expected) in pdf_pages(pdf)[0]
    assert [each.image.size for each in PdfReader(io.BytesIO(pdf)).pages[0].images] == [(300, 60)]


def test_values_that_nobody_typed_are_marked(report):
    assert squeezed("2.5 × assumed") in pdf_text(report(DUTIES["nameplate"]))
    estimated = pdf_text(report(DUTIES["estimate"]))
    assert squeezed("Orders 2; 4; 6; 8; 10; 12 estimate") in estimated
    assert squeezed("Estimated excitations Harmonic order Amplitude Phase Comes from 2 1751 Nm") in estimated


def test_a_coupling_that_fails_is_not_offered_for_ordering(report):
    for name in ("installed", "nothing fits"):
        assert squeezed("What to order") not in pdf_text(report(DUTIES[name]))


def test_the_link_leads_back_to_the_same_result_at_the_public_address(report, client, settings):
    settings.PUBLIC_URL = "https://couplings.example.org"
    first_page = PdfReader(io.BytesIO(report(DUTIES["US units"], project="Hall 2"))).pages[0]
    link = urlsplit(first_page["/Annots"][0].get_object()["/A"]["/URI"])
    assert (link.netloc, "Hall" in link.query) == ("couplings.example.org", False)
    explanation = client.get(f"{link.path}?{link.query}").context["explanation"]
    assert (explanation["title"], explanation["units"]) == ("ROTEX 90, 92 ShA T-PUR", "us")


def test_only_the_installed_typeface_is_used(report):
    pages = PdfReader(io.BytesIO(report(DUTIES["diesel"]))).pages
    fonts = {
        font.get_object()["/BaseFont"] for page in pages for font in page["/Resources"]["/Font"].values()
    }
    assert {name.partition("+")[2].partition("-")[0] for name in fonts} == {"SourceSansPro"}


def test_the_longest_names_and_the_most_orders_still_leave_one_page_for_the_buyer(report):
    orders = "&".join(f"order_{n}={n / 2}&order_{n}_amplitude_nm=30" for n in range(1, 49))
    query = f"{GENERATOR}&drive_inertia_kgm2=1.4&speed_min_rpm=700&estimated=1&{orders}"
    first, second, *_ = pdf_pages(
        report(query, language="de", **dict.fromkeys(("project", "tag"), "W" * 200))
    )
    assert first.count("W") >= 400
    assert second.startswith("Eingaben")


@sample_of(4, in_full=200)
@given(st.text(max_size=60))
def test_any_project_name_gives_a_report(report, name):
    assert "ROTEX90" in pdf_pages(report(project=name))[0]


def test_a_name_that_is_too_long_is_refused_at_its_field(db, client):
    response = client.post(f"/report.pdf?{COMPRESSOR}", {"project": "x" * 201})
    assert (response.status_code, list(response.context["form"].errors)) == (400, ["project"])


def test_a_draft_range_is_never_printed(admin_client):
    Range.objects.filter(key="rotex").update(draft=True)
    assert admin_client.get(f"/report.pdf?{COMPRESSOR}&range=rotex&drafts=1").status_code == 400
