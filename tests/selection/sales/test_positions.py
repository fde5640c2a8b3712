"""A project's selections are its positions."""

from decimal import Decimal

import pytest
from django.test import Client
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from catalogue.models import Hub, Rating
from selection.sales import filing, many_rows
from selection.sales.many_rows import Row, TooManyRowsError, file_rows
from selection.sales.money import money, read_amount
from selection.sales.positions import moved
from tests.support.sales import COMPRESSOR, PUMP


def positions(project, *fields):
    return list(project.positions.values_list(*fields, flat=len(fields) == 1))


def test_selections_line_up_as_saved_and_move_by_their_number(save, edit):
    first, _, third = (save(PUMP, tag=tag, quantity=n) for tag, n in (("C", 3), ("A", ""), ("B", 2)))
    assert positions(first.project, "tag", "quantity") == [("C", 3), ("A", 1), ("B", 2)]
    edit(third, number=1)
    assert positions(first.project, "tag") == ["B", "C", "A"]
    edit(first, number=99)
    assert positions(first.project, "tag", "quantity") == [("B", 2), ("A", 1), ("C", 3)]


@given(st.permutations(range(8)), st.lists(st.integers(0, 7), unique=True), st.permutations(range(1, 9)))
def test_positions_land_where_they_are_wished_and_the_rest_keep_their_order(order, chosen, numbers):
    wishes = dict(zip(chosen, numbers, strict=False))
    result = moved(order, wishes)
    assert {pk: result.index(pk) + 1 for pk in wishes} == wishes
    assert [pk for pk in result if pk not in wishes] == [pk for pk in order if pk not in wishes]


@pytest.mark.parametrize(
    ("language", "text", "amount"),
    [
        ("en", "1,250.5", "1250.50"),
        ("en", "1.250,50", "1250.50"),
        ("en", "1,250", "1250.00"),
        ("en", "12,5", "12.50"),
        ("de", "1.250", "1250.00"),
        ("de", "1\u202f250,-", "1250.00"),
        ("de", "1'250.05", "1250.05"),
        ("de", "0", "0.00"),
        *[("en", text, None) for text in ("1.250", "1,250,50", "-5", "1e3", "NaN", "12 5", "0,125", "٣")],
        ("de", "1,250", None),
    ],
)
def test_a_price_is_read_as_people_write_it_and_never_guessed(language, text, amount):
    with translation.override(language):
        assert read_amount(text) == (amount and Decimal(amount))


@given(st.decimals(0, 10**9, places=2), st.sampled_from(["en", "de"]))
def test_a_printed_price_reads_back_exactly(amount, language):
    with translation.override(language):
        assert read_amount(money(amount, "EUR").replace("€", "")) == amount


def test_prices_add_up_to_the_cent(save, edit, sales):
    first, second = save(PUMP), save(PUMP, tag="second")
    edit(first, quantity=3, net_price="€0.10", article_number="A-1", lead_time="2 weeks")
    edit(second, quantity=99999, net_price="9999999999.99")
    assert positions(first.project, "net_price", "article_number", "lead_time")[0] == (
        Decimal("0.10"),
        "A-1",
        "2 weeks",
    )
    assert sales.get(first.project.get_absolute_url()).context["total"] == "€999,989,999,999,000.31"


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("net_price", "much"),
        ("net_price", "1" * 11),
        ("quantity", "0"),
        ("quantity", "1.000"),
        ("number", "x"),
    ],
)
def test_a_bad_entry_is_marked_and_all_that_was_typed_comes_back(save, edit, field, text):
    saved = save(PUMP)
    response = edit(saved, lead_time="from stock", **{field: text})
    assert list(response.context["positions"][0]["form"].errors) == [field]
    assert 'value="from stock"' in response.text
    assert positions(saved.project, "lead_time") == [""]


def test_saving_an_older_page_keeps_a_colleague_s_entries(save, edit, sales, colleague):
    saved = save(PUMP)
    edit(saved, by=colleague, net_price="80", quantity=4)
    as_shown = {f"{start}{saved.pk}-quantity": 1 for start in ("", "initial-")} | {
        f"{saved.pk}-net_price": ""
    }
    sales.post(f"/projects/{saved.project_id}/positions/", as_shown | {f"{saved.pk}-lead_time": "May"})
    assert positions(saved.project, "quantity", "net_price", "lead_time") == [(4, 80, "May")]


def test_a_position_of_another_project_is_out_of_reach(save, sales):
    saved, other = save(PUMP), save(PUMP, project="Other")
    sales.post(f"/projects/{saved.project_id}/positions/", {f"{other.pk}-quantity": 5})
    assert positions(other.project, "quantity") == [1]


def test_a_revision_keeps_name_and_position_and_its_price_only_for_the_same_parts(save, edit, sales):
    first = save(PUMP, tag="", quantity=4)
    save(PUMP, tag="after")
    edit(first, net_price="80")
    warmer = save(f"{PUMP}&temperature_c=25&revises={first.pk}", tag="")
    assert (str(warmer), warmer.revision) == (f"Selection {first.pk}", 2)
    assert positions(first.project, "pk", "quantity", "net_price")[0] == (warmer.pk, 4, 80)
    larger = save(f"{COMPRESSOR}&revises={warmer.pk}", tag="")
    assert str(larger) == f"Selection {first.pk}"
    assert positions(first.project, "pk", "quantity", "net_price")[0] == (larger.pk, 4, None)
    assert "Its parts have changed" in sales.get(larger.get_absolute_url()).text


def test_a_price_for_a_selection_that_was_revised_meanwhile_is_handed_back(save, edit, sales):
    first = save(PUMP)
    save(f"{COMPRESSOR}&revises={first.pk}")
    assert "not saved for it: Net price: 80" in sales.get(edit(first, net_price="80").url).text
    assert positions(first.project, "net_price") == [None]


@pytest.mark.parametrize("headers", [{}, {"HX-Request": "true"}], ids=["page", "live update"])
def test_the_sizing_page_says_what_is_being_revised_and_its_main_button_saves(save, sales, headers):
    saved = save(PUMP)
    page = sales.get(f"/?{PUMP}&revises={saved.pk}", headers=headers).text
    assert "You are revising “K-101” of the project “Hall 2”" in page
    assert '<a class="button primary" href="/selections/save/?' in page
    assert "Ask for a quote" not in page
    assert "You are revising" not in sales.get(f"/?{PUMP}&revises=x", headers=headers).text


def test_a_visitor_s_live_update_with_that_address_still_costs_one_query(save, django_assert_num_queries):
    address = f"/?{PUMP}&revises={save(PUMP).pk}"
    with django_assert_num_queries(1):
        assert "Ask for a quote" in Client().get(address, headers={"HX-Request": "true"}).text


def test_list_prices_fill_only_empty_prices_of_positions_whose_parts_all_have_one(save, edit, sales):
    listed, typed, _ = save(PUMP), save(PUMP, tag="typed"), save(COMPRESSOR, tag="hubs have none")
    size = listed.basis.judgement.choice["size"]
    Rating.objects.update(list_price=Decimal("10.05"))
    Hub.objects.filter(size__size=size).update(list_price=Decimal("20.00"))
    edit(typed, net_price="1")
    assert "List price €50.05" in sales.get(listed.project.get_absolute_url()).text
    sales.post(f"/projects/{listed.project_id}/list-prices/", {"discount": "10"})
    assert positions(listed.project, "net_price") == [Decimal("45.05"), 1, None]


@pytest.fixture
def project(db):
    return filing.find_or_create_project("Example Works", "Hall")


def test_many_rows_are_filed_in_order_and_only_once(project, monkeypatch):
    monkeypatch.setattr(many_rows, "BATCH_ROWS", 2)
    rows = [
        Row("1", "", PUMP),
        Row("2", "", PUMP, 2),
        Row("3", "bad", "power_kw=x"),
        Row("4", "K", COMPRESSOR),
    ]
    filed = file_rows(project, rows, author="engineer")
    assert filed.summary == "Positions added: 3. Left out, since their inputs give no result: 1."
    assert file_rows(project, rows, author="engineer").unchanged == 3
    assert positions(project, "tag", "quantity") == [("", 1), ("", 2), ("K", 1)]
    assert "rotex 90" in project.positions.last().search_text


def test_filing_again_revises_a_corrected_row_and_keeps_an_engineer_s_revision(project, save):
    file_rows(project, [Row("1", "A", PUMP), Row("2", "B", PUMP)], author="engineer")
    by_hand = save(f"{COMPRESSOR}&revises={project.positions[0].pk}", tag="A")
    filed = file_rows(project, [Row("1", "A", PUMP), Row("2", "B", COMPRESSOR)], author="engineer")
    assert (filed.added, filed.revised, filed.unchanged) == (0, 1, 1)
    assert positions(project, "tag", "revision") == [("A", 2), ("B", 2)]
    assert project.positions[0] == by_hand


def test_a_second_click_that_overtakes_the_first_adds_nothing(project, monkeypatch):
    rows, calculate = [Row("1", "A", PUMP)], many_rows.calculated_batches

    def overtaken(*arguments):
        monkeypatch.undo()
        file_rows(project, rows, author="engineer")
        return calculate(*arguments)

    monkeypatch.setattr(many_rows, "calculated_batches", overtaken)
    assert file_rows(project, rows, author="engineer").unchanged == 1
    assert project.positions.count() == 1


def test_too_many_rows_are_refused_with_both_figures(project):
    with pytest.raises(TooManyRowsError, match=r"Up to 2000 rows .* has 2001"):
        file_rows(project, [Row("1", "", PUMP)] * 2001, author="engineer")
