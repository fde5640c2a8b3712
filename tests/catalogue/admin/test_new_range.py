"""A new range from one form, and a pasted table for one that exists."""

import pytest
from django.contrib.auth.models import Permission, User

from catalogue.models import Range, Source
from catalogue.revision import current_revision
from tests.support.admin_pages import (
    OpenForm,
    address,
    latest_change,
    range_,
    rating,
    signed_in,
    stored_catalogue,
)

TABLE = (
    "Size\tTKN [Nm]\tTKmax [Nm]\tMax. bore\tPrice\n"
    "20\t50\t100\t25\t9\n30\t120\t240\t35\t12\n40\t300\t600\t45\t20\n"
)
NEW = {
    "name": "Flexo S",
    "maker": "Acme",
    "source_title": "Couplings",
    "source_edition": "2026",
    "table": TABLE,
}


@pytest.fixture
def new_range(maintainer):
    return OpenForm(maintainer, address(Range, "add"))


def test_one_form_makes_a_draft_with_its_source_sizes_ratings_and_hubs_as_one_entry(new_range, maintainer):
    before = stored_catalogue()
    assert "How the table was read" in new_range.save(NEW).text
    assert stored_catalogue() == before
    page = new_range.save()
    made = range_("flexo-s")
    assert page.redirect_chain[0][0] == address(made, "table", "ratings")
    assert (made.draft, made.source.key, made.source.citation) == (
        True,
        "acme-2026",
        "Couplings · Acme · 2026",
    )
    assert made == Range.objects.last()
    assert list(made.ratings.values_list("size__size", "size__order", "t_kn_nm", "t_kmax_nm")) == [
        ("20", 1, 50, 100),
        ("30", 2, 120, 240),
        ("40", 3, 300, 600),
    ]
    assert list(made.hubs.values_list("bore_max_mm", "source")) == [
        (bore, made.source_id) for bore in (25, 35, 45)
    ]
    OpenForm(maintainer, address(latest_change(), "revert")).save()
    assert stored_catalogue() == before


def test_a_table_or_a_column_changed_after_the_preview_is_shown_again_first(new_range):
    new_range.save(NEW)
    new_range.save(table=TABLE.replace("300", "310"))
    new_range.save(column4="hub.mass_kg")
    assert not Range.objects.filter(name="Flexo S").exists()
    new_range.save()
    assert (rating("40", "standard", "flexo-s").t_kn_nm, range_("flexo-s").hubs.last().mass_kg) == (310, 20)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ({"source_title": ""}, "Choose the publication"),
        ({"source": "1"}, "not both"),
        ({"key": "rotex"}, "Another row already has the same key"),
        ({"table": "only words"}, "No row with figures"),
        ({"table": TABLE.replace("240", "24")}, "Line 3: maximum torque"),
        ({"table": TABLE + "<b>\t<i>\n"}, "“&lt;i&gt;” is not a number"),
    ],
)
def test_a_refused_range_keeps_all_that_was_typed_and_leaves_no_source(new_range, typed, words):
    before = current_revision()
    typed = typed | ({"source": str(range_().source_id)} if "source" in typed else {})
    new_range.save(NEW | typed)
    assert words in new_range.save().text
    assert (NEW | typed).items() <= new_range.values.items()
    assert current_revision() == before


def test_a_source_that_is_typed_again_is_not_added_twice_and_a_name_gets_a_free_key(maintainer):
    for _time in range(2):
        OpenForm(maintainer, address(Range, "add")).save(NEW, table="")
    assert range_("flexo-s").source == range_("flexo-s-2").source == Source.objects.get(publisher="Acme")


def test_a_new_source_and_new_ratings_need_their_rights(db):
    user = User.objects.create_user("other", is_staff=True)
    user.user_permissions.set(Permission.objects.filter(codename__endswith="_range"))
    form = OpenForm(signed_in(user), address(Range, "add"))
    assert form.client.post(form.address, form.values | NEW | {"table": ""}).status_code == 403
    assert not Source.objects.filter(publisher="Acme").exists()


def test_a_paste_into_a_range_changes_adds_and_clears_and_leaves_the_rest(maintainer):
    form = OpenForm(maintainer, address(range_(), "paste"))
    table = "Size;TKN;TKW;TKmax\n90,0;2450;–;\n32;130;;260"
    assert "The range has several elements." in form.save(table=table).text
    assert "1 new, 1 changed" in form.save(element="92 sha t-pur").text
    form.save()
    assert (rating().t_kn_nm, rating().t_kw_nm, rating().t_kmax_nm) == (2450, None, 4800)
    assert rating("28").size.order < rating("32").size.order < rating("38").size.order


def test_a_copy_derives_its_key(maintainer):
    OpenForm(maintainer, address(range_("poly"), "copy")).save(name="POLY")
    assert range_("poly-2").draft
