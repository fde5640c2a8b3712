import pytest
from django.contrib.auth.models import User
from django.http import QueryDict

from selection.rows.snapshot import current_snapshot
from selection.sales import filing
from selection.sales.live import LiveResult, inputs_of
from selection.sales.models import Enquiry
from tests.support.admin_pages import signed_in
from tests.support.sales import PUMP

_frozen = {}


@pytest.fixture
def anna(db):
    return signed_in(User.objects.create_superuser("anna", password="secret"))


@pytest.fixture
def ben(db):
    return signed_in(User.objects.create_superuser("ben", password="secret"))


@pytest.fixture
def frozen(db):
    if not _frozen:
        snapshot = current_snapshot()
        _frozen.update(LiveResult.of(inputs_of(QueryDict(PUMP).dict(), snapshot), snapshot).frozen())
    return _frozen


@pytest.fixture
def project(db):
    return filing.find_or_create_project("Waterworks", "Intake")


@pytest.fixture
def position(project, frozen):
    return filing.add_selection(project, frozen, tag="P-1", note="", author="anna")


@pytest.fixture
def new_enquiry(frozen):
    def make():
        contact = {"kind": "quote", "name": "Buyer", "email": "buyer@example.org", "language": "en"}
        return Enquiry.objects.create(fingerprint=str(Enquiry.objects.count()), **contact, **frozen)

    return make
