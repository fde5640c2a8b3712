"""An offer's head, free lines, rates and rounding, and what it changes against the one before."""

import io
import re
from decimal import Decimal

import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from selection.company.models import Company
from selection.explanation.check_wording import GAPS
from selection.explanation.remarks import ADVICE
from selection.forms.doubts import RULES
from selection.reports.for_customers import for_customers
from selection.sales.models import FreeLine, Offer, Project
from selection.sales.money import Totals, money, read_amount
from selection.sales.offers.drafting import draft
from tests.support.forms import Editor
from tests.support.sales import COMPRESSOR, HOSTILE_NAMES, PUMP, pdf_text, sheets_of, squeezed


@pytest.fixture
def pump(save, edit):
    saved = save(PUMP, tag="P-1", quantity=3)
    edit(saved, net_price="100.15")
    return saved


@pytest.fixture
def details(sales, pump):
    return lambda by=sales: Editor(by, f"/projects/{pump.project_id}/offer/details/")


@pytest.fixture
def document(sales, pump):
    return lambda suffix: sales.get(f"/projects/{pump.project_id}/offer.{suffix}").content


def missing(pdf, *expected):
    text = pdf_text(pdf)
    return [each for each in expected if squeezed(each) not in text]


def test_the_pdf_and_the_workbook_have_the_head_the_lines_and_sums_that_add_up(
    pump, save, edit, details, document
):
    Company.objects.create(tax_rate=19, offer_valid_days=45, covering_text_en="Thank you for asking.")
    edit(save(PUMP, tag="P-2"), net_price="500", optional="on")
    lines = {"new0-text": HOSTILE_NAMES[2], "new0-quantity": "2", "new0-net_price": "12,5"}
    details().save({"contact": HOSTILE_NAMES[1], "customer_reference": "RFQ 7", "discount": "7,5 %", **lines})
    assert not missing(
        document("pdf"),
        *(HOSTILE_NAMES[1], "Your reference RFQ 7", "Valid until", "Thank you for asking.", HOSTILE_NAMES[2]),
        *("optional, not in the total 1 €500.00 (€500.00)", "Rated torque 190 Nm · Factor 1.32 · Weight"),
        "Sum of the positions €325.45 Discount 7.5 % -€24.41 Total, net €301.04 Tax 19 % €57.20",
        "Total with tax €358.24",
    )
    workbook = document("xlsx")
    totals = [row["Total (EUR)"] for row in sheets_of(workbook)["Positions"]]
    assert totals == [300.45, None, 25, None, 325.45, -24.41, 301.04, 57.2, 358.24]
    sheet = load_workbook(io.BytesIO(workbook))["Positions"]
    assert [cell.value for row in sheet for cell in row if cell.data_type == "f"] == [
        *("=D2*E2", "=D3*E3", "=D4*E4", "=SUM(F2:F4)", "=-ROUND(F6*E7/100,2)"),
        *("=F6+F7", "=ROUND(F8*E9/100,2)", "=F8+F9"),
    ]
    assert draft(Project.objects.get(), "en")["valid_days"] == 45


@pytest.mark.parametrize(
    ("currency", "typed", "total"), [("KWD", "1.125", "3.375"), ("JPY", "1,125", "3375")]
)
def test_a_price_has_the_digits_of_its_currency(pump, edit, currency, typed, total):
    Company.objects.create(currency=currency)
    assert edit(pump, net_price="1.1255" if currency == "KWD" else "1.5").status_code == 400
    edit(pump, net_price=typed)
    assert draft(pump.project, "en")["total"]["value"] == total


@given(
    st.lists(st.decimals(0, 10**7, places=3), max_size=5),
    *[st.decimals(0, 100, places=3)] * 2,
    st.sampled_from([("JPY", 0), ("EUR", 2), ("KWD", 3)]),
    st.sampled_from(["en", "de"]),
)
def test_the_sums_add_up_as_they_are_printed(amounts, discount, tax_rate, currency, language):
    code, digits = currency
    with translation.override(language):
        printed = (
            re.sub(r"[^0-9.,]", "", money(each, code))
            for each in Totals.of(amounts, discount, tax_rate, code)
        )
        subtotal, taken_off, net, tax, gross = (read_amount(each, digits) for each in printed)
    assert (subtotal - taken_off, net + tax) == (net, gross)


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("discount", "101"),
        ("tax_rate", "-1"),
        ("valid_days", "0"),
        ("new0-net_price", "NaN"),
        ("new0-text", ""),
    ],
)
def test_a_bad_entry_is_refused_at_its_field_with_the_rest_kept(details, field, text):
    page = details().save(
        {"contact": "Purchasing", "new0-text": "Freight", "new0-net_price": "9", field: text}
    )
    assert f'id="id_{field}_error"' in page
    assert 'value="Purchasing"' in page
    assert (Project.objects.get().contact, FreeLine.objects.count()) == ("", 0)


def test_two_editors_of_the_details_keep_both_their_changes(details, colleague):
    details().save({"new0-text": "Freight", "new0-net_price": "9"})
    line = f"line{FreeLine.objects.get().pk}"
    mine, theirs = details(), details(colleague)
    theirs.save({"contact": "Purchasing", f"{line}-net_price": "11"})
    mine.save({"discount": "3", f"{line}-quantity": "2"})
    assert Project.objects.values_list("contact", "discount").get() == ("Purchasing", 3)
    assert FreeLine.objects.values_list("quantity", "net_price").get() == (2, 11)
    details().save({f"{line}-remove": "on"})
    assert not FreeLine.objects.exists()


def test_a_new_offer_names_the_one_it_supersedes_and_marks_what_changed(
    pump, save, edit, issue, sales, document
):
    kept, dropped = save(PUMP, tag="P-2"), save(PUMP, tag="P-3")
    issue(pump.project, "language=de")
    save(f"{COMPRESSOR}&revises={pump.pk}", tag="P-1"), save(PUMP, tag="P-4")
    sales.post(f"/selections/{dropped.pk}/archive/")
    edit(kept, lead_time="May")
    issue(pump.project)
    second, first = Offer.objects.all()
    assert not missing(
        document("pdf"),
        *(f"Offer {second.number}", f"Supersedes {first.number}", "No longer offered: P-3."),
        *("Changed: coupling (was ROTEX 38", "price (was €100.15)", "The net total was €300.45."),
    )
    marks = [row["Changes"] for row in sheets_of(document("xlsx"))["Positions"][1:3]]
    assert marks == ["Changed: lead time", "New in this offer"]


def test_going_back_to_an_earlier_price_is_a_new_offer(pump, edit, issue, sales):
    for price in ("1", "2", "1"):
        edit(pump, net_price=price), issue(pump.project)
    assert [each.total for each in Offer.objects.all()] == ["€3.00", "€6.00", "€3.00"]
    assert "no new offer was made" in sales.get(issue(pump.project).url).text


def test_a_bore_from_a_frame_is_marked_and_asked_for_once(put_in):
    put_in(
        "Tag,kW,rpm,Frame,Shaft\nA,15,1470,160L,\nB,22,1470,180L,\nC,15,1470,160L,42\nD,20 hp,1770,256T,\n"
    )
    content = draft(Project.objects.get(), "en")
    assert ["to be confirmed" in str(each["order"]) for each in content["positions"]] == [
        True,
        True,
        False,
        True,
    ]
    assert [row["positions"] for row in content["to_confirm"] if "frame" in row["text"]] == ["1, 2, 4"]


@pytest.mark.parametrize("language", ["en", "de"])
def test_no_advice_sends_a_customer_to_the_form(language):
    to_the_form = re.compile(
        r"\b[Ee]nter\b|\bAdd\b|Simulate|[Gg]eben Sie [^.]* ein[.,:;]|eingeben|Simulieren"
    )
    with translation.override(language):
        texts = map(str, (*GAPS.values(), *ADVICE.values(), *(rule.message for rule in RULES.values())))
        assert [text for text in for_customers(list(texts), language) if to_the_form.search(text)] == []


def test_a_copy_keeps_the_price_and_an_emptied_quantity_is_refused(pump, sales):
    sales.post(
        f"/selections/{pump.pk}/copy/", {"customer": "Müller Werke", "project": "Hall 2", "tag": "P-2"}
    )
    page = Editor(sales, pump.project.get_absolute_url(), "positions").save({f"{pump.pk}-quantity": ""})
    assert "Enter a quantity." in page
    assert list(pump.project.positions.values_list("quantity", "net_price")) == [(3, Decimal("100.15"))] * 2


def test_a_position_that_no_longer_passes_is_not_also_called_suitable(save, sales, change_rating):
    saved = save()
    change_rating(t_kmax_nm=3000)
    for address in (saved.project.get_absolute_url(), "/projects/?q=rotex"):
        page = sales.get(address).text
        assert ("No longer passes" in page, "Suitable" in page) == (True, False)
