"""A later release's shipped data meets a catalogue that maintainers have worked on."""

import shutil
from fnmatch import fnmatchcase

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from catalogue.exchange import shipped
from catalogue.exchange.updates import EVERYTHING, Choice, offered_update, take_update, update_waits
from catalogue.exchange.updates.offer import Corrections
from catalogue.maintenance.history import ChangesOfSet
from catalogue.maintenance.revert import plan_revert
from catalogue.models import (
    ChangeSet,
    Element,
    HubMaterial,
    Range,
    Rating,
    Size,
    Source,
    TemperatureFactor,
    change_set,
)
from tests.support.tables import stored_rows

pytestmark = pytest.mark.django_db

ROTEX_90 = "rotex,90,92-sha-t-pur,2400,4800,"
ALL_OVERWRITTEN = Choice(overwrites_all=True)


class Release:
    def __init__(self, folder):
        self.folder = folder

    def change(self, file, old, new):
        path = self.folder / file
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), "utf-8")

    def withdraw(self, file, beginning):
        path = self.folder / file
        lines = path.read_text("utf-8").splitlines(keepends=True)
        path.write_text("".join(line for line in lines if not line.startswith(beginning)), "utf-8")

    def add(self, file, *lines):
        path = self.folder / file
        path.parent.mkdir(exist_ok=True)
        with path.open("a", encoding="utf-8") as stream:
            stream.writelines(f"{line}\n" for line in lines)

    def weaken_rotex_90(self):
        self.change("ktr/ratings.csv", ROTEX_90, "rotex,90,92-sha-t-pur,2300,4600,")
        self.add("ktr/#corrections.csv", "ratings,rotex · 90 · 92-*,t_kn_nm,yes,Rated lower.,Niedriger.")

    def add_a_maker(self, maker="Muster"):
        self.add("standard/sources.csv", "muster-2030,Muster,Catalogue,2030")
        self.add("muster/ranges.csv", "key,maker,name,source", f"flex,{maker},FLEX,muster-2030")
        self.add(
            "muster/elements.csv", "range,key,name,hub_materials,source", "flex,red,Red,Al-D,muster-2030"
        )
        self.add("muster/sizes.csv", "range,size", "flex,1")
        self.add("muster/ratings.csv", "range,size,element,t_kn_nm,source", "flex,1,red,50,muster-2030")


@pytest.fixture
def release(tmp_path, monkeypatch):
    monkeypatch.setattr(shipped, "SHIPPED_FOLDER", shutil.copytree(shipped.SHIPPED_FOLDER, tmp_path / "data"))
    return Release(tmp_path / "data")


def rotex_90():
    return Rating.objects.filter(range__name="ROTEX", size__size="90", element__key="92-sha-t-pur")


def torques():
    return rotex_90().values_list("t_kn_nm", "t_kmax_nm").get()


def taken(choice=EVERYTHING):
    plan = take_update(choice)
    assert plan.findings.errors == []
    return plan


def revert(entry):
    with change_set(ChangeSet.Kind.REVERT):
        undoing = plan_revert(list(ChangesOfSet(entry)[:]))
        assert undoing.problems == []
        undoing.proposal.write()


def test_a_new_installation_is_offered_nothing():
    plan = offered_update()
    assert (plan.changes_anything, plan.own, plan.left_out, update_waits()) == (False, [], [], False)


def test_every_listed_correction_names_a_shipped_row_or_withdraws_one():
    names = {(row.name.model, row.name.text) for row in shipped.shipped_rows()}
    for line in Corrections().listed:
        model = shipped.TABLES[line["table"]]
        is_shipped = any(kind is model and fnmatchcase(name, line["rows"]) for kind, name in names)
        assert is_shipped == bool(line["columns"]), line


def test_only_the_cell_that_a_maintainer_changed_is_kept(release):
    release.weaken_rotex_90()
    rotex_90().update(t_kn_nm=2350)
    plan = taken()
    assert torques() == (2350, 4600)
    assert [own.differences for own in plan.own] == [[("t_kn_nm", "2350", "2300")]]
    assert plan.misses_a_safety_correction
    assert taken(Choice(overwritten=[plan.own[0].token])).tables["ratings"].changed[0].concerns_safety
    assert torques() == (2300, 4600)


def test_a_figure_that_was_changed_and_changed_back_is_nobody_s_own(release):
    release.weaken_rotex_90()
    rotex_90().update(t_kn_nm=2350)
    rotex_90().update(t_kn_nm=2400)
    assert (taken().own, torques()) == ([], (2300, 4600))


def test_a_row_whose_halves_would_contradict_each_other_is_kept_whole(release):
    release.weaken_rotex_90()
    rotex_90().update(t_kn_nm=4700)
    assert (len(taken().own[0].differences), torques()) == (2, (4700, 4800))


def test_a_renamed_range_is_corrected_and_not_added_again(release):
    release.weaken_rotex_90()
    Range.objects.filter(key="rotex").update(key="our-jaw")
    assert (taken().counts, torques()) == ({"added": 0, "changed": 1, "deleted": 0}, (2300, 4600))


def test_a_deleted_range_stays_deleted_unless_it_is_asked_back():
    ratings = Rating.objects.count()
    Range.objects.filter(key="poly").delete()
    plan = taken()
    assert ([own.name for own in plan.own], plan.changes_anything, plan.left_out) == (["poly"], False, [])
    taken(ALL_OVERWRITTEN)
    assert (Rating.objects.count(), offered_update().own) == (ratings, [])


def test_prices_the_offer_and_figures_of_one_s_own_survive_even_overwriting():
    Range.objects.filter(key="poly").update(on_offer=False, draft=True)
    rotex_90().update(list_price="12.50", article_number="A 1")
    Rating.objects.filter(range__key="rathi-l").update(t_kw_nm=0.1)
    Size.objects.create(range=Range.objects.get(key="rotex"), size="200")
    assert not taken(ALL_OVERWRITTEN).changes_anything


def test_one_maker_comes_with_what_it_cites_and_nothing_else(release):
    release.weaken_rotex_90()
    release.add_a_maker()
    plan = taken(Choice(["muster"]))
    assert (plan.counts["added"], plan.saved.subject, torques()) == (5, "Muster", (2400, 4800))
    assert Rating.objects.get(range__key="flex").source.key == "muster-2030"


def test_a_new_range_of_a_maker_that_is_for_reference_is_so_too(release):
    release.add_a_maker("Renold")
    Range.objects.filter(maker="Renold").update(on_offer=False)
    taken()
    assert not Range.objects.get(key="flex").on_offer


def test_shipped_rows_do_not_mix_into_a_maintainer_s_range_of_the_same_key(release):
    release.add_a_maker()
    Range.objects.create(key="flex", name="Ours", source=Source.objects.first())
    assert {own.table for own in taken().own} == {"ranges"}
    assert list(Range.objects.filter(key="flex").values_list("name", "sizes")) == [("Ours", None)]


def test_a_row_that_needs_what_a_maintainer_renamed_is_left_out_with_its_cause(release):
    release.add_a_maker()
    HubMaterial.objects.filter(key="Al-D").update(key="alu")
    assert taken().left_out == [("element flex · red", "There is no hub material “Al-D”.")]
    assert Size.objects.filter(range__key="flex") and not Element.objects.filter(range__key="flex")


def test_a_withdrawn_row_goes_unless_a_maintainer_changed_it(release):
    release.withdraw("ktr/temperature_factors.csv", ("pur,80,", "t-pur,110,"))
    TemperatureFactor.objects.filter(table="pur", from_c=80).update(factor=2.3)
    plan = taken()
    assert [change.name for change in plan.tables["temperature_factors"].deleted] == ["t-pur · 110"]
    assert [own.name for own in plan.own] == ["pur · 80"]


def test_a_reverted_update_leaves_the_catalogue_as_it_was_and_is_offered_again(release):
    release.weaken_rotex_90()
    release.add_a_maker()
    release.withdraw("ktr/temperature_factors.csv", "t-pur,110,")
    before = stored_rows()
    first = taken()
    assert not update_waits()
    revert(first.saved)
    assert stored_rows() == before
    again = offered_update()
    assert (again.counts, again.own, update_waits()) == (first.counts, [], True)


def test_a_second_release_follows_the_first_and_respects_what_was_done_between(release):
    release.weaken_rotex_90()
    release.add_a_maker()
    taken()
    Range.objects.filter(key="flex").delete()
    rotex_90().update(t_kmax_nm=4800)
    release.change("ktr/ratings.csv", ",2300,4600,", ",2200,4400,")
    taken()
    assert (torques(), Range.objects.filter(key="flex").exists()) == ((2200, 4800), False)


def test_the_command_marks_safety_and_takes_a_maker_by_name(release, capsys):
    release.weaken_rotex_90()
    call_command("update_catalogue", "--dry-run")
    assert "t_kn_nm 2400 -> 2300 [safety]" in capsys.readouterr().out
    call_command("update_catalogue", "--maker", "SATI")
    assert torques() == (2400, 4800)
    with pytest.raises(CommandError, match="Possible are: standard, ktr"):
        call_command("update_catalogue", "--maker", "nobody")


def test_the_admin_applies_what_it_previewed_as_one_entry(release, client, maintainer):
    release.weaken_rotex_90()
    release.add_a_maker("<b>Muster")
    page = client.get(reverse("admin:catalogue_update")).text
    assert [
        text for text in ("Rated lower.", "safety correction", "&lt;b&gt;Muster") if text not in page
    ] == []
    address = reverse("admin:catalogue_update_preview") + "?maker=ktr"
    token = client.get(address).context["plan"].revision_token
    assert (client.post(address, {"revision": "stale"}).url, torques()) == (address, (2400, 4800))
    client.post(address, {"revision": token})
    entry = ChangeSet.objects.first()
    assert (entry.kind, entry.user, entry.changed, entry.added) == ("update", maintainer, 1, 0)
    assert entry.can_be_reverted


@pytest.mark.parametrize("page", ["admin:catalogue_update", "admin:catalogue_update_preview"])
def test_other_staff_may_not_update(client, django_user_model, page):
    client.force_login(django_user_model.objects.create_user("sales", is_staff=True))
    assert client.post(reverse(page) + "?maker=ktr").status_code == 403
