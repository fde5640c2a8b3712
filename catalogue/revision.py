"""Which state the catalogue is in, so that a worker can tell whether its snapshot is current."""

from typing import NamedTuple

from catalogue.models import CatalogueState


class Revision(NamedTuple):
    number: int
    # Random at each change: after a rollback or a restore the same number can mean other rows.
    token: str


def current_revision() -> Revision:
    """Exactly one query."""
    for number, token in CatalogueState.objects.values_list("number", "token"):
        return Revision(number, token)
    return Revision(0, "")


def bump_revision() -> None:
    """Only for writes in raw SQL, inside their transaction: writes through the models move the revision."""
    CatalogueState.bump()


def claim_shipped_load() -> bool:
    """True once in a database's life. Call it in the transaction that loads; a second caller waits for it."""
    CatalogueState.lock()
    return bool(CatalogueState.objects.filter(shipped_loaded=False).update(shipped_loaded=True))
