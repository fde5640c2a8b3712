import io
from functools import cache

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from pypdf import PdfReader

from selection.reports import compiler, typesetting
from tests.support.sales import COMPRESSOR, DUTIES, pdf_text, squeezed

NAMES = "泵站 ポンプ 펌프 ปม"


def with_orders(count, decimals):
    rows = (
        f"order_{n}={n / 2:.{decimals}f}&order_{n}_amplitude_nm={30:.{decimals}f}"
        for n in range(1, count + 1)
    )
    return "&".join([DUTIES["diesel"], *rows])


def test_a_link_that_is_too_long_for_a_pdf_is_left_out_and_said_to_be(db, client):
    pdf = client.get(f"/report.pdf?{with_orders(48, 72)}").content
    assert squeezed("too many inputs for a link") in pdf_text(pdf)
    assert not any(page.get("/Annots") for page in PdfReader(io.BytesIO(pdf)).pages)


def test_a_long_printed_address_stays_whole_and_within_the_margin(db, client):
    pdf = client.get(f"/report.pdf?{with_orders(3, 60)}").content
    link = PdfReader(io.BytesIO(pdf)).pages[0]["/Annots"][0].get_object()["/A"]["/URI"]
    assert len(link) > 700
    assert squeezed(link) in pdf_text(pdf)
    starts = []
    for page in PdfReader(io.BytesIO(pdf)).pages:
        page.extract_text(
            visitor_text=lambda text, cm, tm, *_: starts.append((cm[4] + tm[4] * cm[0], text.strip()))
        )
    assert max(x for x, text in starts if text) < 595 - 45
    assert max(len(text) for _, text in starts) < 200


def font_with(characters):
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0)), pen.lineTo((500, 700)), pen.lineTo((900, 0)), pen.closePath()
    glyph, names = pen.glyph(), {ord(each): f"uni{ord(each):04X}" for each in characters}
    order, builder = [".notdef", *names.values()], FontBuilder(1000)
    builder.setupGlyphOrder(order)
    builder.setupCharacterMap(names)
    builder.setupGlyf(dict.fromkeys(order, glyph))
    builder.setupHorizontalMetrics(dict.fromkeys(order, (1000, 100)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Triangles", "styleName": "Regular", "psName": "Triangles"})
    builder.setupOS2()
    builder.setupPost()
    return builder


@pytest.fixture
def system_fonts(tmp_path, monkeypatch):
    """An empty folder stands for all that the system has."""
    folder = tmp_path / "fonts"
    folder.mkdir()
    (tmp_path / "fonts.conf").write_text(f"<fontconfig><dir>{folder}</dir></fontconfig>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    for module, name in ((compiler, "fonts"), (typesetting, "_has_glyphs")):
        monkeypatch.setattr(module, name, cache(getattr(module, name).__wrapped__))
    return folder


def test_a_font_of_the_system_prints_what_ours_cannot(db, client, system_fonts):
    font_with(NAMES.replace(" ", "")).save(system_fonts / "triangles.ttf")
    pdf = client.post(f"/report.pdf?{COMPRESSOR}", {"customer": NAMES}).content
    fonts = PdfReader(io.BytesIO(pdf)).pages[0]["/Resources"]["/Font"].values()
    assert any("Triangles" in font.get_object()["/BaseFont"] for font in fonts)
    assert squeezed(NAMES) in pdf_text(pdf)
    assert "boxes" not in pdf_text(pdf)


@pytest.mark.parametrize("name", [*NAMES.split(), "Łódź Αθήνα Київ"])
def test_without_such_a_font_the_report_says_so(db, client, system_fonts, name):
    text = pdf_text(client.post(f"/report.pdf?{COMPRESSOR}", {"customer": name}).content)
    assert (squeezed("the server has no font for them") in text) == (name in NAMES)
