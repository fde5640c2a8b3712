"""Names that hold HTML, typst markup, a formula or a line break stay text everywhere."""

import pytest
from django.utils.html import escape
from hypothesis import given
from hypothesis import strategies as st

from selection.company.models import Company
from selection.sales.models import Enquiry
from selection.sales.text import folded, one_line
from tests.support.sales import COMPRESSOR, HOSTILE_NAMES, pdf_text, squeezed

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
    for url in ("/inbox/", enquiry, f"{enquiry}project/"):
        page = sales.get(url).text
        assert escape(one_line(name)) in page, url
        assert "<img" not in page, url
    assert squeezed(name) in pdf_text(sales.get(f"{enquiry}report.pdf").content)


@given(st.text(st.characters() | st.sampled_from("\x00\r\n\x1f\x85\u2028\u202e\ud800")))
def test_any_text_becomes_one_line_that_every_database_takes(text):
    for line in (one_line(text), folded(text)):
        assert len(line.splitlines()) <= 1
        assert b"\x00" not in line.encode()
    assert one_line(one_line(text)) == one_line(text)
