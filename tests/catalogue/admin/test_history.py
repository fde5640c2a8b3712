import pytest
from django.contrib.auth.models import Permission, User
from hypothesis import given
from hypothesis import strategies as st

from catalogue.exchange.importer import import_files
from catalogue.maintenance.history import ChangesOfSet
from catalogue.maintenance.revert import plan_revert
from catalogue.models import ChangeSet, Hub, Range, Rating, Size, TemperatureFactor
from catalogue.revision import current_revision
from couplingsite.spreadsheets.reader import files_at
from tests.support.admin_pages import (
    OpenForm,
    address,
    latest_change,
    range_,
    rating,
    signed_in,
    stored_catalogue,
)
from tests.support.generated import sample_of

pytestmark = pytest.mark.usefixtures("small_catalogue")


def revert(client, change, **answers):
    return OpenForm(client, address(change, "revert")).save(answers)


def act(client, model, action, rows):
    data = {"action": action, "_selected_action": [row.pk for row in rows], "post": "yes"}
    return client.post(address(model, "changelist"), data)


def by_sheet(client):
    first, _, last = TemperatureFactor.objects.filter(table="buckle")
    typed = {f"row{first.pk}-from_c": "-10", f"row{last.pk}-remove": "on"}
    new = {"new1-from_c": "80", "new1-up_to_c": "95", "new1-factor": "2"}
    OpenForm(client, address(TemperatureFactor, "table", "buckle")).save(typed | new)


CHANGES = {
    "form": ("form", lambda client: OpenForm(client, address(rating())).save(t_kn_nm="2500", t_kw_nm="")),
    "sheet": ("form", by_sheet),
    "action": ("action", lambda client: act(client, Size, "discontinue", range_().sizes.all())),
    "delete": ("delete", lambda client: client.post(address(range_(), "delete"), {"post": "yes"})),
    "bulk delete": ("delete", lambda client: act(client, Hub, "delete_selected", Hub.objects.all()[:20])),
    "copy": (
        "copy",
        lambda client: OpenForm(client, address(range_("poly"), "copy")).save(key="k", name="N"),
    ),
}


@pytest.mark.parametrize(("kind", "change"), CHANGES.values(), ids=CHANGES)
def test_every_kind_of_change_is_recorded_and_can_be_reverted_and_redone(maintainer, kind, change):
    before, revision = stored_catalogue(), current_revision().number
    change(maintainer)
    after, recorded = stored_catalogue(), latest_change()
    assert after != before
    assert (recorded.kind, recorded.user_name, recorded.revision) == (kind, "maintainer", revision + 1)
    assert recorded.subject in maintainer.get(address(recorded)).text
    revert(maintainer, recorded)
    assert stored_catalogue() == before
    assert (latest_change().kind, current_revision().number) == ("revert", revision + 2)
    revert(maintainer, latest_change())
    assert stored_catalogue() == after


def test_an_import_is_reverted_as_a_whole(maintainer, tmp_path):
    before = stored_catalogue()
    (tmp_path / "sizes.csv").write_text("range,size,order,gap_mm\nrotex,90,11,50\nrotex,200,18,\n")
    import_files(files_at(tmp_path))
    assert (latest_change().kind, latest_change().added, latest_change().changed) == ("import", 1, 1)
    revert(maintainer, latest_change())
    assert stored_catalogue() == before


def test_a_rows_history_shows_who_when_old_and_new(maintainer):
    OpenForm(maintainer, address(rating())).save(t_kn_nm="2500")
    page = maintainer.get(address(rating(), "history")).text
    assert f'maintainer, <time datetime="{latest_change().time.isoformat()}"' in page
    assert '<td class="old">2400</td>' in page
    assert '<td class="new">2500</td>' in page


def test_the_history_of_a_range_leaves_out_other_ranges(maintainer):
    rating().delete()
    own = latest_change()
    Hub.objects.filter(range=range_("poly")).delete()
    listed = maintainer.get(address(ChangeSet, "changelist"), {"range": range_().pk}).context["cl"]
    assert list(listed.result_list) == [own, ChangeSet.objects.get(kind="shipped")]


def test_one_row_of_a_change_can_be_reverted_alone(maintainer):
    act(maintainer, Size, "discontinue", range_().sizes.all()[:2])
    first, second = ChangesOfSet(latest_change())[:]
    OpenForm(maintainer, address(latest_change(), "revert") + f"?table=size&record={first.record_id}").save()
    assert list(Size.objects.filter(discontinued=True)) == [second.row]


def test_a_revert_keeps_later_edits_of_other_cells(maintainer):
    OpenForm(maintainer, address(rating())).save(t_kn_nm="2500")
    undone = latest_change()
    OpenForm(maintainer, address(rating())).save(t_kw_nm="600")
    revert(maintainer, undone)
    assert (rating().t_kn_nm, rating().t_kw_nm) == (2400, 600)


def test_a_later_edit_of_the_same_cell_is_discarded_only_after_it_was_shown_and_agreed(maintainer):
    same_rating = Rating.objects.filter(pk=rating().pk)
    same_rating.update(t_kn_nm=2500)
    undone = latest_change()
    same_rating.update(t_kn_nm=2600)
    form = OpenForm(maintainer, address(undone, "revert"))
    assert "These later changes would be lost too." in form.save().text
    same_rating.update(t_kn_nm=2700)
    form.save(discard="on")
    assert rating().t_kn_nm == 2700
    form.save(discard="on")
    assert rating().t_kn_nm == 2400


def lower_both_torques():
    Rating.objects.filter(pk=rating().pk).update(t_kn_nm=1500)
    yield
    Rating.objects.filter(pk=rating().pk).update(t_kmax_nm=2000)


def delete_a_rating_then_its_size():
    rating().delete()
    yield
    range_().sizes.get(size="90").delete()


def add_a_size_then_its_hub():
    size = Size.objects.create(range=range_(), size="200", order=18)
    yield
    Hub.objects.create(size=size, part="1", source=range_().source)


def rename_a_range_then_reuse_its_key():
    Range.objects.filter(key="rotex").update(key="old")
    yield
    Range.objects.filter(key="poly").update(key="rotex")


def add_a_table_then_use_it():
    TemperatureFactor.objects.create(table="new", from_c=0, up_to_c=50, factor=1, source=range_().source)
    yield
    range_().elements.update(temperature_table="new")


@pytest.mark.parametrize(
    ("two_changes", "words"),
    [
        (lower_both_torques, "cannot be below the rated torque"),
        (delete_a_rating_then_its_size, "refers to a row that has been deleted"),
        (add_a_size_then_its_hub, "Still used by other rows (hubs: 1)"),
        (rename_a_range_then_reuse_its_key, "Another row already has the same key"),
        (add_a_table_then_use_it, "There is no factor table “new”"),
    ],
)
def test_a_revert_that_would_break_the_catalogue_is_refused_with_its_reason(maintainer, two_changes, words):
    steps = two_changes()
    next(steps)
    undone = latest_change()
    next(steps, None)
    before = stored_catalogue()
    assert words in revert(maintainer, undone, discard="on").text
    assert stored_catalogue() == before


def test_the_first_load_cannot_be_reverted(maintainer):
    assert maintainer.post(address(ChangeSet.objects.get(kind="shipped"), "revert")).status_code == 404


def test_reverting_needs_the_right_to_make_that_change(db):
    rating().delete()
    user = User.objects.create_user("corrector", is_staff=True)
    user.user_permissions.set(Permission.objects.filter(codename__in=["view_changeset", "change_rating"]))
    assert signed_in(user).post(address(latest_change(), "revert")).status_code == 403


EDITS = [
    lambda size: Size.objects.filter(pk=size.pk).delete(),
    lambda size: Size.objects.filter(pk=size.pk).update(size=f"{size.size}a"),
    lambda size: size.hubs.update(mass_kg=size.hubs.count() + size.order),
    lambda size: size.ratings.all().delete(),
    lambda size: Size.objects.create(range=size.range, size=f"new {current_revision().number}"),
]


@sample_of(8, in_full=500)
@given(st.lists(st.tuples(st.sampled_from(EDITS), st.integers(0, 3)), min_size=1, max_size=5))
def test_reverting_any_changes_from_last_to_first_restores_the_catalogue(db, edits):
    before, start = stored_catalogue(), current_revision().number
    for edit, place in edits:
        edit(range_("poly").sizes.all()[place])
    for change in list(ChangeSet.objects.filter(revision__gt=start)):
        planned = plan_revert(ChangesOfSet(change)[:])
        assert (planned.problems, planned.discarded) == ([], [])
        planned.proposal.write()
    assert stored_catalogue() == before
