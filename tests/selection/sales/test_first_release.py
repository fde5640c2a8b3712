"""A project that the first release saved, in format 1."""

import html
import re

import pytest

from tests.compatibility.versions import SET_PASSWORDS, VERSIONS, signed_in
from tests.support.sales import pdf_text, sheets_of, squeezed

TAGS = ["compressor", "nameplate", "diesel", "estimate", "drive train", "data sheet", "installed", "US units"]


@pytest.fixture(scope="module")
def sales(upgraded_installation):
    installation = upgraded_installation(VERSIONS[0])
    installation.python(SET_PASSWORDS)
    with installation.serve() as server:
        yield signed_in(server, "sales")


def test_its_selections_are_positions_of_one_piece_in_the_order_of_saving(sales):
    assert re.findall(r'name="\d+-quantity" value="(\d+)"', sales.get("/projects/1/").text) == ["1"] * 10
    workbook = sheets_of(sales.get("/projects/1/offer.xlsx").content)
    assert [(row["Tag"], row["Quantity"]) for row in workbook["Positions"][:8]] == [(tag, 1) for tag in TAGS]
    of_size_90 = [
        (row["Part"], row["Quantity"]) for row in workbook["Parts"] if row["Coupling"] == "ROTEX 90"
    ]
    assert of_size_90 == [("Hub", 2), ("Hub", 2), ("Element", 2), ("Spare element", 2)]
    assert "Flange" in {row["Part"] for row in workbook["Parts"]}
    assert squeezed("Calculation for position 10") in pdf_text(
        sales.get("/projects/1/offer.pdf?annex=1").content
    )


def test_a_revision_has_the_number_of_the_first(sales):
    assert squeezed("Selection 2, revision 2") in pdf_text(sales.get("/selections/11/report.pdf").content)


def test_a_stricter_verdict_is_put_down_to_the_rules_and_not_to_the_catalogue(sales):
    pages = [html.unescape(sales.get(f"/selections/{number}/").text) for number in range(1, 12)]
    flagged = [page for page in pages if 'id="difference"' in page]
    assert flagged
    for page in flagged:
        assert "With today’s catalogue" not in page
        assert "Today’s catalogue judges" not in page
        assert "before this site’s rules were revised" in page
        assert "have changed as well" not in page
