"""A project that the first release saved, in format 1."""

import html
import lzma
import re
from pathlib import Path

import pytest

from tests.support.sales import pdf_text, sheets_of, squeezed
from tests.support.visitor import Visitor

DATABASE = Path(__file__).parents[2] / "compatibility" / "version-1" / "database.sqlite3.xz"
SET_PASSWORD = """
from django.contrib.auth.models import User
user = User.objects.get(username="sales")
user.set_password("only for this test")
user.save()
"""
TAGS = ["compressor", "nameplate", "diesel", "estimate", "drive train", "data sheet", "installed", "US units"]


@pytest.fixture(scope="module")
def sales(new_installation):
    installation = new_installation(empty=True)
    installation.sqlite_file.parent.mkdir()
    installation.sqlite_file.write_bytes(lzma.decompress(DATABASE.read_bytes()))
    installation.python(SET_PASSWORD)
    with installation.serve() as server:
        visitor = Visitor(server.url)
        visitor.sign_in("sales", "only for this test")
        yield visitor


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
