"""The public pages of a site that does not offer KTR's couplings."""

import pytest
from django.urls import reverse

from catalogue.models import Range
from selection.engine.verdict.lookup import wanted_series

pytestmark = pytest.mark.django_db
PUMP = {"power_kw": "22", "speed_rpm": "1470", "load_kind": "centrifugal-pump"}


@pytest.fixture(params=["no", "hidden"])
def state(request, admin_client):
    admin_client.post(reverse("admin:catalogue_makers"), {"maker": "KTR", "on_offer": request.param})
    return request.param


def test_the_examples_and_old_links_give_other_makers_couplings(client, state):
    start = client.get("/")
    assert "KTR" not in start.text
    assert len(start.context["examples"]) == 2
    for _title, _text, query in start.context["examples"]:
        assert client.get(f"/?{query}").context["explanation"]["order"]
    for wish, name in [
        ({"range": "rotex", "element": "92-sha-pur"}, "ROTEX, 92 ShA PUR"),
        ({"maker": "KTR"}, "KTR"),
        ({"kind": "bellows"}, "Bellows coupling"),
    ]:
        page = client.get("/", PUMP | wish)
        assert page.context["outcome"].shown.coupling.range.maker != "KTR"
        assert f"this wish was not used: {name}." in page.text
    assert "not among the choices" in client.get("/", PUMP | {"range": "rotexx"}).text


def test_a_reference_range_is_only_found_and_a_hidden_one_is_gone(client, state):
    is_known, address = state == "no", Range.objects.get(key="rotex").get_absolute_url()
    link = f'href="{address}'
    assert link not in client.get("/catalogue/").text
    assert (link in client.get("/catalogue/?q=rotex").text) == is_known
    assert (client.get(address).status_code == 200) == is_known
    assert ('"maker": "KTR"' in client.get("/api/v1/couplings?q=rotex+38").text) == is_known


def test_every_ranges_own_button_leads_to_its_couplings(client):
    for range_ in Range.objects.filter(key__in=["buckle", "radex-nc"]):
        assert not client.get(range_.sizing_address).context["errors"]
    assert "sheet_basis=buckle" in Range.objects.get(key="buckle").sizing_address


@pytest.mark.parametrize(
    ("kind", "range_"), [("disc", "radex-nc"), ("bellows", "toolflex"), ("jaw", "rotex")]
)
def test_a_kind_finds_its_range_even_if_that_is_backlash_free(client, kind, range_):
    page = client.get("/", {"power_kw": "2.2", "speed_rpm": "1450", "kind": kind})
    outcome = page.context["outcome"]
    offered = {each.range.key for each in wanted_series(outcome.duty, outcome.snapshot.catalogue)}
    assert (range_ in offered, "rotex-gs" in offered, outcome.shown.coupling.range.kind) == (
        True,
        False,
        kind,
    )
