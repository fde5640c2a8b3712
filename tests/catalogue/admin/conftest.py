import pytest

from tests.support.admin_pages import new_maintainer, signed_in


@pytest.fixture
def maintainer(db):
    return signed_in(new_maintainer())


@pytest.fixture
def german_maintainer(db):
    return signed_in(new_maintainer("pflege"), "de")
