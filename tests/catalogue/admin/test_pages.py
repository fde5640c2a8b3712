"""What holds for every page of the admin: rights, query counts, and bad addresses."""

import pytest
from django.contrib.auth.models import Group, Permission, User
from django.contrib.contenttypes.models import ContentType
from django.urls import reverse

from catalogue.apps import MAINTAINERS
from catalogue.exchange.updates import update_waits
from catalogue.maintenance.copying import copy_range
from catalogue.models import (
    RANGE_TABLES,
    TABLES,
    ChangeSet,
    Flange,
    Hub,
    Key,
    Range,
    Rating,
    Size,
    TemperatureFactor,
)
from catalogue.revision import current_revision
from tests.support.admin_pages import (
    OpenForm,
    address,
    count_queries,
    latest_change,
    range_,
    rating,
    signed_in,
)


def pages_of(range_row):
    return [
        *(address(range_row, page) for page in ("change", "copy", "history", "paste")),
        *(address(range_row, "table", table) for table in RANGE_TABLES),
        reverse("admin:catalogue_coverage") + f"?range={range_row.pk}",
    ]


def general_pages():
    return [
        *(address(model, page) for model in TABLES.values() for page in ("changelist", "add")),
        address(ChangeSet, "changelist"),
        address(Key, "sheet"),
        address(TemperatureFactor, "table", "pur"),
        address(rating()),
        reverse("admin:catalogue_coverage"),
        reverse("admin:catalogue_makers"),
    ]


def query_counts(client, pages):
    def load(page):
        assert client.get(page).status_code == 200, page

    ContentType.objects.get_for_models(*TABLES.values())  # looked up once in a process
    update_waits()  # and this once for each revision
    return [count_queries(lambda page=page: load(page)) for page in pages]


def staff_with(*codenames):
    user = User.objects.create_user("other", is_staff=True)
    user.user_permissions.set(Permission.objects.filter(codename__in=codenames))
    return signed_in(user)


def test_the_maintainers_have_the_catalogues_rights_and_no_other(maintainer):
    granted = Group.objects.get(name=MAINTAINERS).permissions.values_list("codename", flat=True)
    actions = ("add", "change", "delete", "view")
    expected = {f"{action}_{model._meta.model_name}" for model in TABLES.values() for action in actions}
    assert set(granted) == expected | {"view_changeset"}
    assert maintainer.get(reverse("admin:auth_user_changelist")).status_code == 403


def test_the_start_page_leads_to_every_table(maintainer):
    page = maintainer.get(reverse("admin:index")).text
    assert all(address(model, "changelist") in page for model in (*TABLES.values(), ChangeSet))


def test_the_start_page_offers_shipped_data_only_while_some_is_new(maintainer, monkeypatch):
    offer = f'{reverse("admin:catalogue_update")}"'
    assert offer not in maintainer.get(reverse("admin:index")).text
    monkeypatch.setattr("catalogue.exchange.updates.update_waits", lambda: True)
    assert offer in maintainer.get(reverse("admin:index")).text


def test_staff_without_the_catalogues_rights_see_none_of_it(db):
    rating("14").delete()
    outsider = staff_with("view_user")
    for page in [*general_pages(), *pages_of(range_()), address(latest_change(), "revert")]:
        assert outsider.get(page).status_code == outsider.post(page).status_code == 403, page
    assert "ROTEX" not in outsider.get(reverse("admin:index")).text


@pytest.mark.parametrize(
    ("rights", "typed"),
    [
        (["view_size"], {"row{pk}-gap_mm": "1"}),
        (["change_size"], {"new1-size": "2", "new1-order": "2"}),
        (["change_size", "add_size"], {"row{pk}-remove": "on"}),
    ],
)
def test_a_sheet_asks_for_the_right_to_change_add_and_delete(db, rights, typed):
    size = Size.objects.create(range=range_("buckle"), size="1")
    before = current_revision()
    form = OpenForm(staff_with("view_range", *rights), address(size.range, "table", "sizes"))
    typed = {name.format(pk=size.pk): value for name, value in typed.items()}
    assert form.client.post(form.address, form.values | typed).status_code == 403
    assert current_revision() == before


@pytest.mark.usefixtures("small_catalogue")
def test_no_list_or_form_makes_more_queries_in_a_larger_catalogue(maintainer):
    pages = [reverse("admin:index"), *general_pages()]
    large = dict(zip(pages, query_counts(maintainer, pages), strict=True))
    Range.objects.exclude(key="rotex").delete()
    Size.objects.exclude(size="90").delete()
    TemperatureFactor.objects.filter(table="pur", from_c__gt=0).delete()
    assert dict(zip(pages, query_counts(maintainer, pages), strict=True)) == large


@pytest.mark.usefixtures("small_catalogue")
def test_no_page_of_a_range_makes_more_queries_for_more_rows(maintainer):
    Flange.objects.bulk_create(
        Flange(range=size.range, size=size, flange="8") for size in range_().sizes.all()
    )
    small = copy_range(range_(), "small", "Small")
    small.sizes.exclude(size="90").delete()
    small.elements.exclude(key="92-sha-t-pur").delete()
    assert query_counts(maintainer, pages_of(range_())) == query_counts(maintainer, pages_of(small))


@pytest.mark.usefixtures("small_catalogue")
def test_deleting_saving_and_reverting_make_no_query_for_each_row(maintainer):
    def counts(hubs):
        form = OpenForm(maintainer, address(range_(), "table", "hubs"))
        typed = {f"row{hub.pk}-preference": 50 for hub in hubs}
        saving = count_queries(lambda: maintainer.post(form.address, form.values | typed))
        change = latest_change()
        reading = query_counts(maintainer, [address(change), address(change, "revert")])
        reverting = count_queries(lambda: maintainer.post(address(change, "revert")))
        selection = {"action": "delete_selected", "_selected_action": [hub.pk for hub in hubs]}
        asking = count_queries(lambda: maintainer.post(address(Hub, "changelist"), selection))
        deleting = count_queries(
            lambda: maintainer.post(address(Hub, "changelist"), selection | {"post": "y"})
        )
        return saving, reading, reverting, asking, deleting

    hubs = list(Hub.objects.filter(range=range_())[:32])
    assert counts(hubs[:2]) == counts(hubs[2:])


def test_lists_are_searched_and_filtered(maintainer):
    def listed(**query):
        return list(maintainer.get(address(Rating, "changelist"), query).context["cl"].result_list)

    assert listed(q="rotex 180 peek") == list(Rating.objects.filter(size__size="180", element__key="peek"))
    assert listed(q="90", range__id__exact=range_().pk, element=rating().element_id) == [rating()]


@pytest.mark.parametrize("bad", ["9" * 30, "-1", "x", "%00", "%C2%B2", "%ED%A0%80"])
@pytest.mark.usefixtures("small_catalogue")
def test_a_bad_address_is_never_a_server_error(maintainer, bad):
    rating("14").delete()
    root, rotex = "/admin/catalogue", range_().pk
    for page in [
        *(
            f"{root}/range/{bad}/{view}/"
            for view in ("change", "copy", "history", "delete", "paste", "table/hubs")
        ),
        f"{root}/range/{rotex}/table/{bad}/",
        f"{root}/range/{range_('poly').pk}/table/ratings/?element={bad}&figure={bad}&page={bad}",
        f"{root}/temperaturefactor/table/{bad}/",
        f"{root}/coverage/?range={bad}",
        f"{root}/flange/?range__id__exact={bad}&element={bad}&q={bad}",
        f"{root}/range/?maker={bad}",
        f"{root}/changeset/?range={bad}&user_name={bad}",
        f"{root}/changeset/{bad}/change/",
        address(latest_change(), "revert") + f"?table=rating&record={bad}",
    ]:
        assert maintainer.get(page).status_code in (200, 302, 400, 404), page


@pytest.mark.usefixtures("small_catalogue")
def test_names_stay_text_on_every_page(maintainer):
    markup = "<img src=x>"
    poly = range_("poly")
    Range.objects.filter(pk=poly.pk).update(name=markup)
    poly.elements.update(name=markup)
    poly.sizes.filter(order=2).update(size=markup, outer_diameter_mm=9000)
    pages = [*pages_of(poly), address(poly, "delete"), address(latest_change()), poly.get_absolute_url()]
    for page in [*pages, reverse("admin:index"), reverse("admin:catalogue_coverage")]:
        text = maintainer.get(page).text
        assert markup not in text, page
        assert "&lt;img src=x&gt;" in text, page
