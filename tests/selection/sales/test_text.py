"""Names that hold HTML, typst markup, a formula or a line break stay text everywhere."""

import io

import pytest
from django.utils.html import escape
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from selection.company.models import Company
from selection.sales.models import Enquiry
from selection.sales.text import folded, one_line
from tests.support.sales import COMPRESSOR, DUTIES, HOSTILE_NAMES, pdf_text, sheets_of, squeezed

hostile = pytest.mark.parametrize(
    "name", HOSTILE_NAMES, ids=["html", "typst", "formula", "break", "template"]
)


@hostile
def test_names_stay_text_on_the_team_s_pages_and_in_the_report(save, sales, change_rating, name):
    Company.objects.create(name=one_line(name))
    saved = save(customer=name, project=name, tag=name, note=name)
    change_rating(t_kmax_nm=3000)
    selection, project, customer = (
        each.get_absolute_url() for each in (saved, saved.project, saved.project.customer)
    )
    for url in (
        *(selection, f"{selection}copy/", project, f"{project}edit/", f"{project}delete/", customer),
        *("/projects/?q=rotex", "/selections/no-longer-passing/"),
        f"/selections/save/?{COMPRESSOR}&revises={saved.pk}",
    ):
        content = sales.get(url).text.partition("<main")[2]
        assert escape(one_line(name)) in content, url
        assert "<img" not in content, url
    report = sales.get(f"{selection}report.pdf")
    assert "\n" not in report["Content-Disposition"]
    for label in ("Customer", "Project", "Tag"):
        assert label + squeezed(name) in pdf_text(report.content)


@hostile
def test_names_stay_text_in_the_mail_and_the_inbox(mailbox, send, sales, name):
    send(name=name, company=name, note=name)
    [(recipients, mail)] = mailbox
    assert (recipients, mail["Bcc"], mail.get_content_type()) == (["sales@example.org"], None, "text/plain")
    assert squeezed(mail["Subject"]).endswith(squeezed(name))
    assert one_line(name) in mail.get_content()
    enquiry = Enquiry.objects.get().get_absolute_url()
    assert f"Dear {one_line(name)}," in sales.get(enquiry).context["answer"].body
    for url in ("/inbox/", enquiry, f"{enquiry}project/"):
        page = sales.get(url).text
        assert escape(one_line(name)) in page, url
        assert "<img" not in page, url
    assert squeezed(name) in pdf_text(sales.get(f"{enquiry}report.pdf").content)


@hostile
def test_names_stay_text_in_the_offer(save, edit, issue, sales, name):
    text = one_line(name)
    Company.objects.create(name=text, address=text, offer_terms_en=text)
    saved = save(DUTIES["installed"], customer=name, project=name, tag=name)
    sales.post(saved.project.customer.get_absolute_url(), {"name": name, "address": name})
    edit(saved, article_number=name, lead_time=name)
    project = saved.project.get_absolute_url()
    for url in (project, f"{project}offer/", f"/?{COMPRESSOR}&revises={saved.pk}"):
        content = sales.get(url).text.partition("<main")[2]
        assert (escape(text) in content, "<img" in content) == (True, False), url
    issue(saved.project, **{f"accept_{saved.pk}": "on"})
    printed = pdf_text(sales.get(f"{project}offer.pdf?annex=1").content)
    for label in ("Project", "Article number:", "Lead time:", "Terms", "Pos. 1 ·", "Tag", name):
        assert squeezed(label + name) in printed, label
    workbook = sales.get(f"{project}offer.xlsx").content
    position = sheets_of(workbook)["Positions"][0]
    assert [position[heading] for heading in ("Tag", "Article number", "Lead time")] == [text] * 3
    cells = (cell for sheet in load_workbook(io.BytesIO(workbook)) for row in sheet for cell in row)
    assert {cell.data_type for cell in cells} == {"s", "n"}


@given(st.text(st.characters() | st.sampled_from("\x00\r\n\x1f\x85\u2028\u202e\ud800")))
def test_any_text_becomes_one_line_that_every_database_takes(text):
    for line in (one_line(text), folded(text)):
        assert len(line.splitlines()) <= 1
        assert b"\x00" not in line.encode()
    assert one_line(one_line(text)) == one_line(text)
