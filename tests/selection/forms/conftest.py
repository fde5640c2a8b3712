import pytest

from selection.forms import read_inputs
from tests.support.links import SMALL_MOTOR


@pytest.fixture
def read(snapshot):
    """The 22 kW motor, with these inputs on top."""
    return lambda **texts: read_inputs(SMALL_MOTOR | texts, snapshot)
