import pytest

from catalogue.models import RANGE_TABLES, Range, Size, Source
from tests.support.admin_pages import OpenForm, address, range_, rating
from tests.support.duties import SCREW_COMPRESSOR, changed

ROTEX_90 = {"range": "rotex", "size": "90", "element": "92-sha-t-pur"}


@pytest.fixture
def ask(client):
    return lambda route, body: client.post(f"/api/v1/{route}", body, content_type="application/json")


def recommended(ask, duty=SCREW_COMPRESSOR):
    answer = ask("select", duty).json()["recommended"]
    return answer["range"], answer["size"]


def act(client, model, action, *rows):
    data = {"action": action, "_selected_action": [row.pk for row in rows]}
    return client.post(address(model, "changelist"), data, follow=True)


def test_an_edit_changes_the_next_public_result(maintainer, ask):
    assert recommended(ask) == ("rotex", "90")
    OpenForm(maintainer, address(rating())).save(t_kmax_nm="3000")
    assert recommended(ask) == ("rotex", "100")


def test_a_draft_is_hidden_from_the_api_until_it_is_published(maintainer, ask):
    act(maintainer, Range, "withdraw", range_())
    assert "rotex" not in ask("select", SCREW_COMPRESSOR).text
    assert ask("verify", SCREW_COMPRESSOR | {"coupling": ROTEX_90}).status_code == 422
    act(maintainer, Range, "publish", range_())
    assert recommended(ask) == ("rotex", "90")


def test_a_discontinued_size_is_no_longer_recommended_but_can_be_checked(maintainer, ask):
    act(maintainer, Size, "discontinue", rating().size)
    assert recommended(ask) == ("rotex", "100")
    assert ask("verify", SCREW_COMPRESSOR | {"coupling": ROTEX_90}).json()["status"] == "suitable"
    act(maintainer, Size, "offer_again", rating().size)
    assert recommended(ask) == ("rotex", "90")


@pytest.mark.parametrize("key", ["rotex", "bowex-elastic"])
def test_a_copy_is_a_draft_with_rows_of_its_own(maintainer, key):
    copy_page = act(maintainer, Range, "copy", range_(key)).redirect_chain[0][0]
    OpenForm(maintainer, copy_page).save(key="twin", name=range_(key).name)
    assert (range_("twin").draft, range_(key).draft) == (True, False)
    for model in RANGE_TABLES.values():
        original, twin = (model.with_references().filter(range__key=each) for each in (key, "twin"))
        assert [row.full_name() for row in twin] == [row.full_name() for row in original]
        assert not any(row.problems() for row in twin)


def test_a_published_copy_is_judged_like_its_original(maintainer, ask):
    OpenForm(maintainer, address(range_(), "copy")).save(key="twin", name="Twin")
    OpenForm(maintainer, address(range_("twin"))).save(draft=[])
    assert recommended(ask, changed(SCREW_COMPRESSOR, wanted={"range": "twin"})) == ("twin", "90")


@pytest.mark.parametrize("key", ["poly", "two words", "a\x00"])
def test_a_copy_needs_a_free_and_valid_key(maintainer, key):
    response = OpenForm(maintainer, address(range_(), "copy")).save(key=key, name="Twin")
    assert set(response.context["form"].errors) == {"key"}


def test_a_range_entered_by_hand_starts_as_a_draft_with_nothing_assumed(maintainer):
    OpenForm(maintainer, address(Range, "add")).save(key="new", name="New", source=Source.objects.first().pk)
    new = range_("new")
    assert (new.draft, new.fail_safe, new.start_table, new.shock_table) == (True, None, "", "")
    assert "elements and sizes first" in maintainer.get(address(new, "table", "ratings")).text
