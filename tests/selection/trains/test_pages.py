import pytest

from tests.support.drive_trains import ENGINE_AND_GENERATOR, as_page_inputs
from tests.support.links import link
from tests.support.sales import pdf_text, squeezed

pytestmark = pytest.mark.django_db
TRAIN = as_page_inputs(ENGINE_AND_GENERATOR)


def test_a_chain_is_drawn_with_its_modes_on_the_page_and_in_the_report(client, post):
    page = client.get(link(TRAIN))
    answer = post("select", ENGINE_AND_GENERATOR).json()["recommended"]
    shown = page.context["outcome"].shown
    assert (shown.coupling.size, shown.f_e_hz) == (answer["size"], pytest.approx(answer["values"]["f_e_hz"]))
    report = pdf_text(client.get(f"/report.pdf{link(TRAIN)[1:]}").content)
    for text in ("Masses and springs", "Mode 11", "Campbell diagram", "Cylinder 6 – Flywheel"):
        assert (text in page.text, squeezed(text) in report) == (True, True)
