"""Two pages check every selection once, and must still follow each change at once."""

from decimal import Decimal

import pytest

from selection.company.models import Company
from selection.sales.models import Customer, Project
from selection.sales.recheck import Recheck
from tests.support.sales import PUMP


@pytest.fixture
def rechecks(monkeypatch):
    made, make = [], Recheck.__init__
    monkeypatch.setattr(
        Recheck, "__init__", lambda self, *arguments: (made.append(1), make(self, *arguments))[1]
    )
    return made


def test_the_offer_page_is_drafted_again_only_after_a_change(save, sales, rechecks, change_rating):
    saved = save()
    position, page = saved.revisions, f"/projects/{saved.project_id}/offer/"
    digests = [sales.get(page).context["form"]["seen"].value()]
    rechecks.clear()
    assert sales.get(page).context["form"]["seen"].value() == digests[0]
    assert not rechecks
    for change in (
        lambda: position.update(net_price=Decimal("80.01")),
        lambda: position.update(quantity=2),
        lambda: position.update(lead_time="May"),
        lambda: position.update(article_number="A-1"),
        lambda: Project.objects.update(name="Annex"),
        lambda: Customer.objects.update(address="1 Weir Lane"),
        lambda: Company.objects.create(offer_terms_en="30 days"),
        lambda: change_rating(t_kn_nm=1000),
        lambda: save(PUMP, tag="second"),
        lambda: position.update(archived=True),
    ):
        change()
        digests.append(sales.get(page).context["form"]["seen"].value())
    assert len(set(digests)) == len(digests)


def test_a_selection_is_checked_once_for_a_revision_of_the_catalogue(save, sales, rechecks, change_rating):
    def counts():
        context = sales.get("/selections/no-longer-passing/").context
        return context["checked"], context["page"].paginator.count

    compressor = save()
    assert counts() == (1, 0)
    save(PUMP, tag="pump")
    rechecks.clear()
    assert counts() == counts() == (2, 0)
    assert len(rechecks) == 1
    change_rating(t_kn_nm=1000)
    assert counts() == (2, 1)
    compressor.revisions.update(archived=True)
    assert counts() == (1, 0)
