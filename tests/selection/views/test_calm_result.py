"""What the sizing page shows before anything is opened, and what it keeps for those who ask."""

import json
from html import unescape
from html.parser import HTMLParser

import pytest

from selection.forms.examples import EXAMPLES
from selection.forms.offering import SITUATION_DETAILS, SITUATIONS
from tests.support.drive_trains import ENGINE_AND_GENERATOR, as_page_inputs
from tests.support.links import DIESEL, GENERATING_SET, SMALL_MOTOR, WHEEL_LOADER, link

pytestmark = pytest.mark.django_db
LIVE = {"HX-Request": "true"}
PUMP, CONVEYOR = (example[2] for example in EXAMPLES[:2])
WEAK_KEYS = CONVEYOR | {"drive_shaft_mm": "45", "load_shaft_mm": "45"}
SET_FROM_NAMEPLATES = {
    name: GENERATING_SET[name] for name in ("drive_kind", "power_kw", "speed_rpm", "load_kind")
}
SET_FROM_NAMEPLATES |= {"cylinders": "6"}


class Unfolded(HTMLParser):
    """Collects the words outside closed `details`, and those of their summaries. A drawing's count too."""

    def __init__(self, markup):
        super().__init__()
        self.words, self.is_folded = [], []
        self.feed(markup)

    def handle_starttag(self, tag, attrs):
        if tag == "details":
            self.is_folded.append("open" not in dict(attrs))
        elif tag == "summary":
            self.is_folded.append(self.is_folded.pop() and "summary")
        elif tag in ("title", "desc"):
            self.is_folded.append(True)

    def handle_endtag(self, tag):
        if tag in ("details", "title", "desc"):
            self.is_folded.pop()
        elif tag == "summary":
            self.is_folded.append(bool(self.is_folded.pop()))

    def handle_data(self, data):
        if True not in self.is_folded:
            self.words += data.split()


def shown(client, parameters, language="en"):
    page = client.get(link(parameters), headers={"Accept-Language": language}).text
    return " ".join(Unfolded(page[page.index('<div id="result">') : page.index("</main>")]).words)


def state_of(client, parameters, **more):
    return json.loads(client.get(link(parameters, **more), headers=LIVE).context["state"])


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize(
    ("parameters", "most"),
    [
        (PUMP, 300),
        (PUMP | {"spacer": "yes", "ex_zone": "1"}, 300),
        (PUMP | {"drive_kind": "variable-frequency"}, 300),
        (CONVEYOR, 350),
        (WEAK_KEYS, 350),
        (GENERATING_SET, 450),
        (SET_FROM_NAMEPLATES, 450),
    ],
)
def test_a_result_is_short_before_anything_is_opened(client, parameters, most, language):
    assert 80 < len(shown(client, parameters, language).split()) <= most


def test_what_to_order_and_its_limits_show_and_our_sources_and_ranks_are_folded(client):
    text, page = shown(client, CONVEYOR), client.get(link(CONVEYOR)).text
    for words in (
        "What to order",
        "Ask for a quote",
        "Shaft-hub joint",
        "It holds while all of these are true",
    ):
        assert words in text
    for words in ("older catalogue", "is not recommended because", "Drive Technology", "Gap to set"):
        assert (words, words in page, words in text) == (words, True, False)


def test_an_open_result_has_no_other_name(client):
    text = shown(client, SET_FROM_NAMEPLATES).lower()
    assert "open" in text
    assert not [name for name in ("provisional", "not proven", "recommended") if name in text]


def test_a_weak_key_is_told_of_once(client):
    assert shown(client, WEAK_KEYS).count("of the permitted pressure") == 1


@pytest.mark.parametrize(
    ("fold", "words"), [("fitting", "Gap to set"), ("options", "Softest"), ("working", "Catalogue revision")]
)
def test_a_live_update_works_out_a_fold_once_it_is_opened(client, fold, words):
    assert words not in client.get(link(PUMP), headers=LIVE).text
    assert words in client.get(link(PUMP, unfolded=f"checks,{fold}"), headers=LIVE).text


def test_a_link_to_a_comparison_shows_it_unfolded(client):
    assert "Side by side" in shown(client, PUMP | {"compare": "rotex/98-sha-t-pur"})


@pytest.mark.parametrize(
    ("more", "offered"),
    [
        ({}, []),
        ({"load_kind": "centrifugal-pump"}, ["spacer", "vertical", "ex_zone"]),
        ({"load_kind": "hoist"}, ["brake", "reversing"]),
        ({"load_kind": "crusher"}, []),
        ({"load_kind": "crusher", "shaft_gap_mm": "140"}, ["spacer", "shaft_gap_mm"]),
        ({"load_kind": "crusher", "vertical": "yes"}, ["vertical"]),
    ],
)
def test_a_situation_is_offered_where_it_is_likely_or_in_use(client, more, offered):
    assert state_of(client, SMALL_MOTOR | more)["offered"] == offered
    page = client.get(link(SMALL_MOTOR | more)).text
    first_screen = page[: page.index('id="more-detail"')]
    for name in (*SITUATIONS, *SITUATION_DETAILS):
        assert (page.count(f' id="{name}"'), f' id="{name}"' in first_screen) == (1, name in offered), name


def test_the_expert_switch_is_remembered_until_it_is_turned_off(client):
    def offers_the_start():
        return "/start-up/" in client.get(link(PUMP)).text

    assert not offers_the_start()
    client.get(link(PUMP, typed_in="si", expert="yes"), headers=LIVE)
    assert offers_the_start()
    client.get(link(PUMP, typed_in="si"), headers=LIVE)
    assert not offers_the_start()


@pytest.mark.parametrize(
    "parameters",
    [as_page_inputs(ENGINE_AND_GENERATOR), GENERATING_SET | {"order_1_phase_deg": "20"}, {"use": "sheet"}],
)
def test_a_link_with_experts_inputs_shows_them_for_that_visit_alone(client, parameters):
    assert client.get(link(parameters)).context["is_expert"]
    assert not client.get(link(GENERATING_SET)).context["is_expert"]


def test_vibration_is_asked_for_only_where_the_verdict_waits_for_it(client):
    inverter = state_of(client, PUMP, drive_kind="variable-frequency")
    assert (inverter["needsVibration"], inverter["summaries"]["vibration"]) == (False, "")
    assert state_of(client, DIESEL)["needsVibration"]


@pytest.mark.parametrize("parameters", [SET_FROM_NAMEPLATES, DIESEL, WHEEL_LOADER, GENERATING_SET])
def test_an_engine_is_never_asked_for_the_cylinders_that_it_has(client, parameters):
    page = client.get(link(parameters, cylinders="6")).text
    result = page[page.index('<div id="proof"') :]
    assert not [
        ask for ask in ("number of cylinders", "nter the cylinders", "needs the cylinders") if ask in result
    ]


def test_a_misfire_without_cylinders_asks_for_them(client):
    lines = client.get(link(GENERATING_SET)).context["explanation"]["not_checked"]
    assert [line["text"] for line in lines if "Misfire" in line["label"]] == ["Enter the number of cylinders"]


@pytest.mark.parametrize("power", ["4", "11", "22", "55", "90", "160"])
@pytest.mark.parametrize("gap", ["", "140"])
def test_a_spacer_result_never_offers_itself(client, power, gap):
    duty = {"power_kw": power, "speed_rpm": "1470", "load_kind": "centrifugal-pump", "spacer": "yes"}
    result = client.get(link(duty, shaft_gap_mm=gap), headers=LIVE).context["explanation"]
    assert result["title"] not in result["whatever_inertia"]


def test_a_suggested_coupling_is_a_button_that_checks_it(client):
    (name, *_) = state_of(client, SMALL_MOTOR, coupling="rotex 38")["suggestions"]["coupling"]
    assert f'name="coupling" value="{name}"' in unescape(
        client.get(link(SMALL_MOTOR, coupling="rotex 38")).text
    )
    pressed = client.get(f"{link(SMALL_MOTOR, coupling='rotex 38')}&coupling={name}")
    assert pressed.context["explanation"]["title"] == name
