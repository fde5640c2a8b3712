import subprocess
import sys
from urllib.parse import urlencode

import pytest
from ezdxf import bbox
from ezdxf.addons.drawing import Frontend, RenderContext, layout, svg

from catalogue.models import Range, Size
from selection.explanation import explain
from selection.forms import read_inputs
from selection.sizing import size
from tests.support.cad_files import dimension_texts, read_dxf, read_step
from tests.support.links import GENERATING_SET, SMALL_MOTOR, link
from tests.support.sales import pdf_text, squeezed

pytestmark = pytest.mark.django_db
CHECK = {"power_kw": "2", "speed_rpm": "1470", "use": "check"}
ROTEX = CHECK | {"coupling": "rotex/92-sha-t-pur/42", "drive_shaft_mm": "42", "load_shaft_mm": "32"}


@pytest.fixture
def get(client):
    return lambda suffix, parameters, **more: client.get(f"/coupling.{suffix}?{urlencode(parameters | more)}")


def first_of(catalogue, range_key, position=2):
    coupling = next(each for (key, _), each in catalogue.series.items() if key == range_key).couplings[
        position
    ]
    return coupling, CHECK | {"coupling": f"{range_key}/{coupling.element.key}/{coupling.size}"}


def test_the_dxf_is_the_section_in_millimetres_whatever_the_page_shows(get):
    response = get("dxf", ROTEX, units="us")
    assert response["Content-Disposition"] == 'attachment; filename="rotex-42-92-sha-t-pur.dxf"'
    drawing = read_dxf(response.content)
    space = drawing.modelspace()
    assert (drawing.header["$INSUNITS"], drawing.dimstyles.get("COUPLING").dxf.dimlfac) == (4, 1)
    assert bbox.extents(space.query("*[layer=='OUTLINE']")).size.vec2.isclose((126, 95))
    assert sorted(dimension_texts(drawing)) == sorted(
        ["50", "26", "50", "126", "Ø42", "Ø32", "Ø75", "Ø75", "Ø95"]
    )
    assert sorted(each.get_measurement() for each in space.query("DIMENSION")) == pytest.approx(
        [26, 32, 42, 50, 50, 75, 75, 95, 126]
    )
    assert [each.dxf.pattern_name for each in space.query("HATCH")] == ["ANSI31"] * 8
    style = drawing.dimstyles.get("COUPLING").dxf
    for name in ("dimtxt", "dimasz", "dimexo", "dimexe", "dimgap", "dimlfac", "dimdec"):
        assert drawing.header[f"${name.upper()}"] == style.get(name)
    assert "(simplified)" in space.query("TEXT")[0].dxf.text


def test_the_dxf_renders(get):
    drawing, backend = read_dxf(get("dxf", ROTEX).content), svg.SVGBackend()
    Frontend(RenderContext(drawing), backend).draw_layout(drawing.modelspace())
    assert backend.get_string(layout.Page(0, 0)).count("<path") > 40


def test_the_step_file_has_each_hub_with_its_bore(get):
    content = get("step", ROTEX).content
    drive, element, load = read_step(content)
    assert (drive.cylinders, load.cylinders) == ([42, 75, 95], [32, 75, 95])
    assert (drive.start, element.start, load.start, load.end) == pytest.approx((0, 50, 76, 126), abs=1e-4)
    assert b"(simplified)" in content


@pytest.mark.parametrize(
    "range_key",
    [
        "poly-norm",
        "bowex",
        "bowex-hew-compact",
        "gearex",
        "revolex-kx-d",
        "rathi-tyre-flex",
        "rathi-rgth",
        "toolflex",
        "radex-nc",
    ],
)
def test_each_kind_reads_back_with_the_catalogues_sizes(get, catalogue, range_key):
    coupling, parameters = first_of(catalogue, range_key)
    first, last = coupling.drive_hubs[0], coupling.load_hubs[0]
    length = coupling.length_mm or first.length_mm + coupling.gap_mm + last.length_mm
    solids = read_step(get("step", parameters).content)
    assert all(solid.is_valid for solid in solids)
    extent = solids[-1].end - solids[0].start, max(solid.diameter for solid in solids)
    assert extent == pytest.approx((length, coupling.outer_diameter_mm), abs=1e-4)
    assert (solids[0].cylinders[0], solids[-1].cylinders[0]) == (first.bore_max_mm, last.bore_max_mm)
    texts = dimension_texts(read_dxf(get("dxf", parameters).content))
    assert {f"{length:g}", f"Ø{coupling.outer_diameter_mm:g}", f"max. Ø{first.bore_max_mm:g}"} <= set(texts)


def test_a_spacer_type_has_its_printed_length_and_gap(get):
    parameters = ROTEX | {"coupling": "rotex/92-sha-t-pur/24", "drive_shaft_mm": "24", "load_shaft_mm": "20"}
    parameters |= {"shaft_gap_mm": "100", "spacer": "yes"}
    solids = read_step(get("step", parameters).content)
    assert (len(solids), solids[-1].start - solids[0].end, solids[-1].end) == pytest.approx(
        (5, 100, 145), abs=1e-4
    )
    assert {"100", "145"} <= set(dimension_texts(read_dxf(get("dxf", parameters).content)))


def test_a_taper_bush_is_a_solid_of_its_own_with_the_bore(get):
    _hub, bush, *_ = read_step(get("step", ROTEX, drive_hub_type="taper-bush", drive_shaft_mm="38").content)
    assert (bush.cylinders, bush.diameter) == ([38], pytest.approx(57.2, abs=0.1))


@pytest.mark.parametrize("suffix", ["dxf", "step"])
def test_with_too_few_dimensions_the_missing_ones_are_named_and_no_file_is_offered(
    get, client, catalogue, suffix
):
    for parameters, missing in (
        (GENERATING_SET, "the overall length"),
        (first_of(catalogue, "renold-tyreflex")[1], "the gap between the hubs"),
    ):
        response, page = get(suffix, parameters), client.get(link(parameters)).text
        assert (response.status_code, missing in response.text) == (404, True)
        assert (missing in page, "Schematic, not to scale" in page, f"/coupling.{suffix}" in page) == (
            True,
            True,
            False,
        )


def test_a_maintainers_overall_length_gives_a_flywheel_coupling_its_files(get):
    Size.objects.filter(range__key="bowex-elastic").update(length_mm=300)
    Range.objects.get(key="bowex-elastic").save()
    assert max(solid.end for solid in read_step(get("step", GENERATING_SET).content)) == pytest.approx(
        300, abs=1e-4
    )


def test_the_page_links_to_both_files_with_its_own_query(client):
    page = client.get(link(SMALL_MOTOR)).text
    assert all(f'"/coupling.{suffix}?power_kw=22&amp;speed_rpm=1470"' in page for suffix in ("dxf", "step"))


@pytest.mark.parametrize(
    ("parameters", "status", "reason"),
    [
        ({}, 400, "Enter the drive"),
        (SMALL_MOTOR | {"power_kw": "<b>"}, 400, "&lt;b&gt;"),
        (SMALL_MOTOR | {"range": "rotex", "temperature_c": "900"}, 404, "No coupling fits"),
    ],
)
def test_inputs_without_a_coupling_get_a_reason_and_no_file(get, parameters, status, reason):
    response = get("step", parameters)
    assert (response.status_code, reason in response.text) == (status, True)


def test_a_name_stays_text_in_both_files(get):
    rotex = Range.objects.get(key="rotex")
    rotex.name = "Ö'); \\ %%c 😀"
    rotex.save()
    assert len(read_step(get("step", ROTEX).content)) == 3
    assert (
        read_dxf(get("dxf", ROTEX).content)
        .modelspace()
        .query("TEXT")[0]
        .plain_text()
        .startswith("Ö'); \\ % %c 😀")
    )


def test_downloads_count_as_calculations(get, settings):
    settings.RATE_LIMIT = 2
    assert [get(suffix, ROTEX).status_code for suffix in ("dxf", "step", "dxf")] == [200, 200, 429]


def test_a_worker_loads_no_cad_library_until_a_dxf_is_asked_for():
    program = "import sys, selection.cad.dxf, selection.cad.step; print({'ezdxf', 'OCP'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"


def fitting_sheet(snapshot, parameters, with_inputs=True):
    sections = explain(size(read_inputs(parameters, snapshot), snapshot), with_inputs)["sections"]
    return next((section for section in sections if section["key"] == "fitting"), None)


def rows_of(section):
    return {name: text.replace("\u00a0", " ") for table in section["tables"] for name, text in table["rows"]}


def test_the_fitting_sheet_gives_the_gap_and_the_limits_at_the_highest_speed(snapshot):
    slow, fast = (
        rows_of(fitting_sheet(snapshot, ROTEX | {"speed_max_rpm": top})) for top in ("1470", "2900")
    )
    assert (slow["Gap to set between the hubs’ faces"], slow["Overall length of the coupling"]) == (
        "26 mm",
        "126 mm",
    )
    assert (slow["Radial offset"], fast["Radial offset"]) == ("0.32 mm", "0.21 mm")
    assert fitting_sheet(snapshot, ROTEX, with_inputs=False) is None


def test_the_fitting_sheet_lowers_its_limits_above_the_published_speeds(snapshot):
    printed, fast = (fitting_sheet(snapshot, ROTEX | {"speed_rpm": speed}) for speed in ("3000", "5000"))
    offsets = [float(rows_of(sheet)["Radial offset"].split()[0]) for sheet in (printed, fast)]
    assert offsets[1] == pytest.approx(offsets[0] * 3000 / 5000)
    assert "lowered here in proportion to the speed" in " ".join(fast["paragraphs"])


def test_the_fitting_sheet_says_how_far_the_hubs_overhang(snapshot):
    rows = rows_of(fitting_sheet(snapshot, ROTEX | {"shaft_gap_mm": "36"}))
    assert rows["Gap to set between the shaft ends"] == "36 mm"
    assert sum(
        float(text.split()[0]) for name, text in rows.items() if "stands out" in name
    ) == pytest.approx(10, abs=0.02)


def test_the_report_prints_the_fitting_sheet(client):
    text = pdf_text(client.get(f"/report.pdf?{urlencode(ROTEX)}").content)
    assert all(
        squeezed(words) in text for words in ("Fitting sheet", "Gap to set", "Permitted misalignment at")
    )
