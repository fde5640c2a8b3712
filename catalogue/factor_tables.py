"""The steps of each factor table gathered under its name, for the admin and the public page."""

from dataclasses import dataclass, field
from typing import Any

from catalogue.models import CatalogueRow, Source
from catalogue.models.factors import FactorStep
from catalogue.models.integrity import TABLE_USERS


@dataclass
class FactorTable:
    name: str
    steps: list[Any] = field(default_factory=list)
    users: list[CatalogueRow] = field(default_factory=list)
    """The ranges or elements that name it."""

    @property
    def sources(self) -> list[Source]:
        return list(dict.fromkeys(step.source for step in self.steps))


def factor_tables(kind: type[FactorStep], *, with_drafts: bool) -> list[FactorTable]:
    """Without drafts, a table that only drafts use is left out with them."""
    tables: dict[str, FactorTable] = {}
    for step in kind.with_references():
        tables.setdefault(step.table, FactorTable(step.table)).steps.append(step)
    model, column = TABLE_USERS[kind]
    hidden = set()
    for user in model.with_references():
        if table := tables.get(getattr(user, column)):
            range_: Any = getattr(user, "range", user)
            if with_drafts or not range_.draft:
                table.users.append(user)
            else:
                hidden.add(table.name)
    return [table for table in tables.values() if table.users or table.name not in hidden]
