"""Two people have one page open."""

import io
from decimal import Decimal

import pytest
from django import forms
from django.contrib.auth.models import Group, User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import QueryDict
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from catalogue.models import Hub, Source
from couplingsite.editing.merging import MergingForm
from selection.company.models import Company
from selection.motor_lists.models import MotorList
from selection.sales.models import Customer, Enquiry, Offer, Project
from tests.support.admin_pages import address, range_, rating
from tests.support.forms import Editor, PageForms
from tests.support.sales import PUMP

ASKED = "so your changes have not been saved"
COMPANY = "/admin/company/company/1/change/"


@pytest.fixture
def both(anna, ben):
    return lambda page, action="": (Editor(anna, page, action), Editor(ben, page, action))


class ThreeTexts(MergingForm, forms.Form):
    a = forms.CharField(required=False)
    b = forms.CharField(required=False)
    c = forms.CharField(required=False)


texts = st.fixed_dictionaries(dict.fromkeys("abc", st.sampled_from(["", "x", 'y"ü'])))


@given(seen=texts, stored=texts, typed=texts)
def test_no_edit_of_either_side_is_lost_without_asking(seen, stored, typed):
    data = QueryDict(mutable=True)
    data.update(
        PageForms("/", f'<form method="post">{ThreeTexts(initial=seen).seen_field()}').forms[0].values
    )
    data.update(typed)
    form = ThreeTexts(data, initial=stored)
    contested = [name for name in "abc" if len({seen[name], stored[name], typed[name]}) == 3]
    assert form.is_valid() == (not contested)
    assert [(each.theirs, each.yours) for each in form.conflicts] == [
        (stored[n], typed[n]) for n in contested
    ]
    assert form.cleaned_data == {n: stored[n] if typed[n] == seen[n] else typed[n] for n in "abc"}


def test_two_prices_for_one_position_are_both_shown_and_saving_again_decides(both, position):
    first, second = both(position.project.get_absolute_url(), "positions")
    price, lead_time = f"{position.pk}-net_price", f"{position.pk}-lead_time"
    first.save({price: "80", f"{position.pk}-quantity": "4"})
    page = second.save({price: "95,5", lead_time: "May"})
    assert ASKED in page and ">80.00<" in page and ">95,5<" in page
    assert (second.form.values[price], second.form.values[lead_time]) == ("95,5", "May")
    assert list(position.revisions.values_list("net_price", "lead_time")) == [(80, "")]
    assert ASKED not in second.save()
    assert list(position.revisions.values_list("net_price", "lead_time", "quantity")) == [
        (Decimal("95.5"), "May", 4)
    ]


def test_a_price_can_be_cleared_and_the_same_price_twice_is_no_conflict(both, position):
    first, second = both(position.project.get_absolute_url(), "positions")
    price = f"{position.pk}-net_price"
    first.save({price: "80"})
    assert ASKED not in second.save({price: "80.00"})
    second.save({price: ""})
    assert position.revisions.get().net_price is None


def test_a_program_that_says_what_it_saw_in_the_released_way_is_asked_too(anna, position):
    position.revisions.update(net_price=80)
    edit, price = f"/projects/{position.project_id}/positions/", f"{position.pk}-net_price"
    assert ASKED in anna.post(edit, {price: "90", f"initial-{price}": "70.00"}).text
    anna.post(edit, {price: "", f"initial-{price}": "80.00"})
    assert position.revisions.get().net_price is None


def test_a_projects_note_and_a_customers_address_survive_a_save_of_another_field(both, project):
    first, second = both(f"/projects/{project.pk}/edit/")
    first.save(note="Call on\r\nMonday")
    assert "have been kept too" in second.save(name="Outfall")
    assert list(Project.objects.values_list("name", "note")) == [("Outfall", "Call on\nMonday")]
    first, second = both(project.customer.get_absolute_url())
    first.save(address="1 Weir Lane")
    second.save(language="de")
    assert list(Customer.objects.values_list("address", "language")) == [("1 Weir Lane", "de")]


def test_two_statuses_for_one_enquiry_are_shown_by_their_names(both, new_enquiry):
    first, second = both(new_enquiry().get_absolute_url())
    first.save(status="answered")
    assert '<td class="new">Answered</td>' in second.save(status="closed")
    assert Enquiry.objects.get().status == "answered"
    second.save()
    assert Enquiry.objects.get().status == "closed"


def test_pricing_or_revising_what_was_archived_meanwhile_says_so_and_leaves_it_there(anna, ben, position):
    pricing = Editor(ben, position.project.get_absolute_url(), "positions")
    revising = Editor(ben, f"/selections/save/?{PUMP}&temperature_c=25&revises={position.pk}")
    Editor(anna, position.get_absolute_url(), "archive").save()
    page = pricing.save({f"{position.pk}-net_price": "80"}, offer="")
    assert "has been archived meanwhile" in page and "Net price: 80" in page
    assert "It has been archived" in revising.save()
    assert list(position.revisions.values_list("archived", "net_price")) == [(True, 80)] * 2


def test_a_revision_is_not_archived_or_replaced_unseen(anna, ben, position):
    archiving = Editor(ben, position.get_absolute_url(), "archive")
    revising = Editor(ben, f"/selections/save/?{PUMP}&temperature_c=28&revises={position.pk}")
    Editor(anna, f"/selections/save/?{PUMP}&temperature_c=25&revises={position.pk}").save(note="warmer")
    assert "anna has revised this meanwhile" in archiving.save()
    assert ASKED in revising.save(tag="P-9")
    revising.save()
    assert list(position.project.positions.values_list("revision", "tag", "note")) == [(3, "P-9", "warmer")]


def test_a_refused_form_keeps_the_entries_of_a_position_that_has_left_the_page(anna, position):
    editor = Editor(anna, position.project.get_absolute_url(), "positions")
    position.revisions.update(archived=True)
    editor.save({f"{position.pk}-net_price": "much", f"{position.pk}-lead_time": "May"})
    assert editor.form.values[f"{position.pk}-lead_time"] == "May"


def test_a_customer_is_not_deleted_with_an_offer_that_the_page_did_not_count(anna, ben, position):
    deleting = Editor(ben, f"/customers/{position.project.customer_id}/delete/")
    Editor(anna, f"/projects/{position.project_id}/offer/").save()
    assert "has not been deleted yet" in deleting.save()
    assert Offer.objects.exists()
    deleting.save()
    assert not Customer.objects.exists()


def test_what_was_typed_for_something_deleted_meanwhile_is_handed_back(anna, project):
    source = Source.objects.create(key="leaflet", title="Leaflet")
    editors = [Editor(anna, f"/projects/{project.pk}/edit/"), Editor(anna, address(source))]
    project.delete(), source.delete()
    for editor in editors:
        page = editor.save(note="An hour of thought")
        assert "deleted meanwhile" in page and "An hour of thought" in page


def test_users_and_groups_merge_too(both):
    user, group = User.objects.create(username="clara"), Group.objects.create(name="Visitors")
    first, second = both(f"/admin/auth/user/{user.pk}/change/")
    first.save(groups=[group.pk], is_active=[], email="c@example.org")
    assert ASKED in second.save(first_name="Clara", email="clara@example.org")
    second.save()
    assert list(
        User.objects.filter(pk=user.pk).values_list("groups", "is_active", "first_name", "email")
    ) == [(group.pk, False, "Clara", "clara@example.org")]
    first, second = both(f"/admin/auth/group/{group.pk}/change/")
    first.save(permissions=list(Group.objects.first().permissions.values_list("pk", flat=True)[:2]))
    second.save(name="Guests")
    assert Group.objects.get(name="Guests").permissions.count() == 2


def logo(colour):
    file = io.BytesIO()
    Image.new("RGB", (30, 10), colour).save(file, "PNG")
    return SimpleUploadedFile("logo.png", file.getvalue())


def test_the_companys_settings_merge_and_a_logo_outlasts_an_error_and_a_conflict(both):
    Company.objects.create(address="1 Weir Lane\nTown")
    first, second = both(COMPANY)
    assert "is kept" in second.save(new_logo=logo("red"), sales_email="nobody", name="Drives")
    first.save(new_logo=logo("blue"), address="2 Weir Lane")
    assert ASKED in second.save(sales_email="")
    second.save()
    company = Company.current()
    assert (company.name, company.address) == ("Drives", "2 Weir Lane")
    assert Image.open(io.BytesIO(company.logo)).getpixel((0, 0))[:3] == (255, 0, 0)


def test_a_sheet_tells_of_a_cell_typed_into_a_deleted_row_and_of_removing_a_changed_one(both):
    changed, deleted = Hub.objects.filter(range=range_("poly"))[:2]
    first, second = both(address(range_("poly"), "table", "hubs"))
    first.save({f"row{changed.pk}-mass_kg": "0.77", f"row{deleted.pk}-remove": "on"}, confirmed="")
    page = second.save({f"row{changed.pk}-remove": "on", f"row{deleted.pk}-length_mm": "31.25"})
    assert ASKED in page and ">31.25<" in page and ": 0.77<" in page
    assert Hub.objects.filter(pk=changed.pk).exists()


def test_a_ratings_form_shows_both_values_and_who_saved_the_other(both):
    first, second = both(address(rating()))
    first.save(t_kn_nm="2450")
    page = second.save(t_kn_nm="2500")
    assert "changed by anna</small>" in page and ">2450<" in page and ">2500<" in page


def test_a_lists_row_is_neither_corrected_nor_restored_over_a_colleagues_correction(anna, ben):
    anna.post(
        "/motor-lists/", {"file": SimpleUploadedFile("m.csv", b"tag,power_kw,speed_rpm\nP-1,22,1470\n")}
    )
    pk = MotorList.objects.get().pk
    Editor(anna, f"/motor-lists/{pk}/columns/", "columns").save(start="")

    def correcting(who, power):
        return Editor(who, f"/motor-lists/row/?power_kw={power}&speed_rpm=1470&list_row={pk}-2", "row")

    correcting(anna, 30).save()
    stale = [Editor(ben, f"/motor-lists/{pk}/", "restore"), correcting(ben, 45)]
    correcting(anna, 37).save()
    for editor in stale:
        assert "changed this row meanwhile" in editor.save()
    assert "power_kw=37" in MotorList.objects.get().corrections["2"]
    stale[0].save()
    assert not MotorList.objects.get().corrections
