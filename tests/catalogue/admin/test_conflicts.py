import pytest

from catalogue.models import Hub, Range, Rating
from catalogue.revision import current_revision
from tests.support.admin_pages import OpenForm, address, new_maintainer, range_, rating, signed_in

pytestmark = pytest.mark.usefixtures("small_catalogue")

TOLD = "Someone else changed this while you were editing"


@pytest.fixture
def both_open(maintainer):
    colleague = signed_in(new_maintainer("colleague"))
    return lambda page: (OpenForm(colleague, page), OpenForm(maintainer, page))


def test_the_second_editor_is_told_who_changed_what_and_nothing_is_overwritten(both_open):
    first, second = both_open(address(rating()))
    first.save(t_kn_nm="2450")
    page = second.save(t_kn_nm="2500").text
    assert TOLD in page
    assert "colleague" in page
    assert '<td class="new">2450</td>' in page
    assert rating().t_kn_nm == 2450
    second.save()
    assert rating().t_kn_nm == 2500


def test_a_save_of_another_field_keeps_the_other_editors_changes_of_every_kind(both_open):
    first, second = both_open(address(range_()))
    first.save(draft="on", fail_safe="unknown", compact="false", cardanic=["single", "double"], atex="")
    theirs = Range.objects.values().get(key="rotex")
    assert TOLD in second.save(rank="5").text
    assert Range.objects.values().get(key="rotex") == theirs | {"rank": 5}


def test_an_import_or_script_in_between_is_kept_too(maintainer):
    form = OpenForm(maintainer, address(rating()))
    Rating.objects.filter(pk=rating().pk).update(t_kw_nm=600)
    assert TOLD in form.save().text
    assert rating().t_kw_nm == 600


def test_a_change_to_another_row_is_no_conflict(maintainer):
    form = OpenForm(maintainer, address(rating()))
    Rating.objects.filter(pk=rating("75").pk).update(t_kw_nm=300)
    form.save(t_kn_nm="2500")
    assert rating().t_kn_nm == 2500


@pytest.mark.parametrize("in_a_sheet", [False, True])
def test_a_double_click_saves_once_and_conflicts_with_nothing(both_open, in_a_sheet):
    size = rating().size
    page = address(range_(), "table", "sizes") if in_a_sheet else address(size)
    typed = {f"row{size.pk}-gap_mm" if in_a_sheet else "gap_mm": "46"}
    first, second = both_open(page)
    first.save(typed)
    after_the_first = current_revision()
    assert TOLD not in second.save(typed).text
    assert current_revision() == after_the_first


def test_a_sheet_merges_the_other_editors_rows_and_does_not_bring_back_a_deleted_one(both_open):
    changed, deleted, mine = Hub.objects.filter(range=range_("poly"))[:3]
    first, second = both_open(address(range_("poly"), "table", "hubs"))
    first.save(
        {f"row{changed.pk}-mass_kg": "7", f"row{changed.pk}-keyed": [], f"row{deleted.pk}-remove": "on"}
    )
    assert TOLD in second.save({f"row{mine.pk}-mass_kg": "9"}).text
    second.save()
    stored = Hub.objects.in_bulk([changed.pk, deleted.pk, mine.pk])
    assert {pk: (hub.mass_kg, hub.keyed) for pk, hub in stored.items()} == {
        changed.pk: (7, False),
        mine.pk: (9, True),
    }


def test_the_grid_keeps_what_was_added_and_deleted_in_the_meantime(maintainer):
    known, gone = rating(), rating("14")
    form = OpenForm(maintainer, address(range_(), "table", "ratings"))
    element = range_().elements.get(key="94-sha-t")
    Rating.objects.create(size=known.size, element=element, t_kn_nm=3000, source=known.source)
    Rating.objects.filter(pk=gone.pk).delete()
    assert TOLD in form.save({f"size{known.size_id}-element{known.element_id}-t_kn_nm": "2500"}).text
    form.save()
    assert (rating().t_kn_nm, rating(element="94-sha-t").t_kn_nm) == (2500, 3000)
    assert not Rating.objects.filter(size=gone.size, element=gone.element).exists()
