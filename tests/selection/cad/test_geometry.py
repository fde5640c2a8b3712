import math
from itertools import combinations
from xml.etree import ElementTree

import pytest
from django.template import Context, Template
from hypothesis import given, settings
from hypothesis import strategies as st
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common

from selection.cad.joints import DESIGNS, PLASTIC_GEAR
from selection.cad.published import published_sizes
from selection.cad.section import section_of
from selection.cad.shapes import edges, tidied
from selection.cad.sizes import HubSize, Sizes
from selection.cad.step import step_file
from selection.charts.section import HubShape, flywheel_section, section_svg, shaft_section
from selection.engine.duty import Duty
from selection.engine.fit.assembly import assemble
from tests.support.cad_files import read_step, volume_of

KINDS = DESIGNS.keys() - {PLASTIC_GEAR}


def turned_volume(profile):
    """By Pappus's theorem."""
    return (
        abs(sum((bx - ax) * (ar**2 + ar * br + br**2) for (ax, ar), (bx, br) in edges(profile))) * math.pi / 3
    )


def crosses_itself(outline):
    def side(a, b, c):
        return round((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]), 7)

    return any(
        side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0
        for (a, b), (c, d) in combinations(edges(tidied(outline)), 2)
    )


def assert_reads_back(sizes):
    section = section_of(sizes, as_envelope=True)
    solids = read_step(step_file(section, "A coupling", ["simplified"]))
    assert [solid.is_valid for solid in solids] == [True] * len(section.solids)
    assert [solid.volume for solid in solids] == pytest.approx(
        [turned_volume(each.profile) for each in section.solids], rel=1e-4
    )
    widest = max(sizes.flange or 0, sizes.outer, *(hub.diameter or 0 for hub in sizes.hubs))
    extent = (
        min(each.start for each in solids),
        max(each.end for each in solids),
        max(each.diameter for each in solids),
    )
    assert extent == pytest.approx((0, sizes.length, widest), abs=1e-4)
    return solids


@st.composite
def hubs(draw, outer):
    diameter, length = outer * draw(st.floats(0.3, 1.05)), outer * draw(st.floats(0.1, 1.2))
    bore = min(diameter, outer) * draw(st.floats(0.15, 0.85))
    ends = [
        {},
        {"keys": 2},
        {"keys": 1, "has_bush": True},
        {"is_clamping": True},
        {"taper": (0.8 * bore, bore)},
    ]
    return HubSize(length, draw(st.sampled_from([diameter, None])), bore, **draw(st.sampled_from(ends)))


@st.composite
def any_sizes(draw):
    outer, has_spacer = draw(st.floats(10, 1500)), draw(st.booleans())
    both, gap = (
        (draw(hubs(outer)), draw(hubs(outer))),
        outer * draw(st.floats(0.01, 0.6)) * (1 + 5 * has_spacer),
    )
    if draw(st.integers(0, 5)) == 5:
        flange = draw(st.sampled_from([None, 1.4 * outer]))
        return Sizes(
            "flange", both[:1], outer, None, both[0].length + gap, flange=flange, is_rigid=has_spacer
        )
    length = both[0].length + gap + both[1].length
    return Sizes(draw(st.sampled_from(sorted(DESIGNS))), both, outer, gap, length, has_spacer=has_spacer)


@settings(max_examples=settings().max_examples // 3)
@given(any_sizes())
def test_any_sizes_read_back_as_valid_solids_of_those_sizes(sizes):
    assert_reads_back(sizes)


@pytest.mark.parametrize("design", DESIGNS)
def test_the_solids_of_each_design_do_not_overlap(design):
    both = HubSize(50, 70, 40, keys=1, has_bush=True), HubSize(60, 80, 30, keys=1)
    solids = assert_reads_back(Sizes(design, both, 150, 20, 130))
    for a, b in combinations(solids, 2):
        assert volume_of(BRepAlgoAPI_Common(a.shape, b.shape).Shape()) == pytest.approx(0, abs=1e-3)


def test_every_shipped_size_has_a_sound_section_with_only_published_dimensions(catalogue):
    duty, seen = Duty(drive={"power_kw": 1, "speed_rpm": 1000}), {}
    for series in catalogue.series.values():
        for coupling in series.couplings:
            assembly = assemble(duty, coupling, catalogue=catalogue)
            seen[published_sizes(duty, assembly, catalogue)] = assembly
    assert len(seen) > 300
    for sizes, assembly in seen.items():
        section, own = section_of(sizes), [mount.hub for mount in assembly.mounts if mount.hub]
        published = [assembly.gap_mm, assembly.length_mm, assembly.coupling.outer_diameter_mm]
        published += [figure for hub in own for figure in (hub.length_mm, hub.diameter_mm)]
        shown = {round(each.value, 6) for each in (*section.lengths, *section.diameters)}
        assert shown <= {round(each, 6) for each in published if each}, assembly.coupling.size
        assert not any(crosses_itself(solid.profile) for solid in section.solids), sizes


def test_what_is_not_published_gets_no_dimension():
    section = section_of(Sizes("tyre", (HubSize(length=32, bore=30), HubSize(bore=30)), outer=133))
    texts = ElementTree.fromstring(section_svg("Section", section, "{:g}".format)).findall("{*}text")
    assert [text.text for text in texts] == ["32", "Ø133"]


def test_each_kind_has_an_outline_of_its_own_without_figures():
    template = Template("{% load drawings %}{% kind_drawing kind %}")
    drawings = {template.render(Context({"kind": kind})) for kind in KINDS}
    assert len(drawings) == 10
    assert not any(ElementTree.fromstring(each).findall("{*}text") for each in drawings)
    assert template.render(Context({"kind": "magnetic"})) == ""


def test_a_section_from_plain_figures_shows_the_labels_that_it_is_given():
    def texts(drawing):
        return {text.text for text in ElementTree.fromstring(drawing).findall("{*}text")}

    hub = HubShape(50, 75, 42, "2 in", "<bore>")
    assert texts(shaft_section("Section", hub, hub, 95, 26, "Ø95", "")) == {"2 in", "<bore>", "Ø95"}
    assert texts(flywheel_section("Section", hub, 200, "", "SAE 10")) == {"2 in", "<bore>", "SAE 10"}
