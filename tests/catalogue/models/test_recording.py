import pytest
from django.db.models import F

from catalogue.maintenance.history import ChangesOfSet
from catalogue.models import ChangeSet, NemaFrame, Rating, Size, change_set
from catalogue.revision import current_revision
from tests.support.admin_pages import latest_change, new_maintainer, range_, rating

pytestmark = pytest.mark.django_db


def saved(row, **cells):
    for name, value in cells.items():
        setattr(row, name, value)
    row.save()


def bulk_updated(row):
    row.t_kw_nm = 600
    Rating.objects.bulk_update([row], ["t_kw_nm"])


WRITES = {
    "save": (lambda: saved(rating(), t_kw_nm=600), (0, 1, 0)),
    "update": (lambda: Size.objects.filter(range=range_("poly")).update(order=F("order") + 1), (0, 13, 0)),
    "bulk_update": (lambda: bulk_updated(rating()), (0, 1, 0)),
    "create": (lambda: NemaFrame.objects.create(frame="X", shaft_in=1), (1, 0, 0)),
    "bulk_create": (lambda: NemaFrame.objects.bulk_create([NemaFrame(frame="X", shaft_in=1)]), (1, 0, 0)),
    "delete": (lambda: rating().delete(), (0, 0, 1)),
    "queryset delete": (lambda: Rating.objects.filter(range=range_("poly")).delete(), (0, 0, 13)),
    "cascade": (lambda: range_("buckle").delete(), (0, 0, 3)),
}


@pytest.mark.parametrize(("write", "counts"), WRITES.values(), ids=WRITES)
def test_every_way_of_writing_leaves_history_and_moves_the_revision_once(write, counts):
    before = current_revision()
    write()
    change = latest_change()
    assert (change.added, change.changed, change.deleted) == counts
    assert change.revision == current_revision().number == before.number + 1
    assert current_revision().token != before.token


def test_saving_what_is_already_there_leaves_no_trace():
    before = current_revision(), ChangeSet.objects.count()
    rating().save()
    Size.objects.update(discontinued=False)
    assert (current_revision(), ChangeSet.objects.count()) == before


def test_a_change_set_keeps_one_record_a_row_with_its_first_and_last_value():
    with change_set():
        saved(rating(), t_kn_nm=2500)
        saved(rating(), t_kn_nm=2600)
    [change] = ChangesOfSet(latest_change())[:]
    assert (change.old.t_kn_nm, change.new.t_kn_nm, change.changed_fields()) == (2400, 2600, ["t_kn_nm"])


def test_a_change_set_that_fails_leaves_rows_history_and_revision_alone():
    before = current_revision(), latest_change()
    with pytest.raises(RuntimeError), change_set():
        saved(rating(), t_kn_nm=2500)
        raise RuntimeError
    assert (current_revision(), latest_change()) == before
    assert rating().t_kn_nm == 2400


def test_the_history_still_names_a_user_whose_account_is_gone():
    user = new_maintainer("former-maintainer")
    with change_set(ChangeSet.Kind.FORM, user):
        saved(rating(), t_kn_nm=2500)
    user.delete()
    assert latest_change().user_name == "former-maintainer"


def test_the_slices_of_a_change_set_cover_each_row_once():
    range_("poly").delete()
    changes = ChangesOfSet(latest_change())
    sliced = [change for start in range(0, len(changes), 7) for change in changes[start : start + 7]]
    assert len({(change.table, change.row.pk) for change in sliced}) == len(sliced) == latest_change().deleted
