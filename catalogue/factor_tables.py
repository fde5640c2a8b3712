"""The steps of each factor table gathered under its name, for the admin and the public page."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogue.models import (
    ApplicationFactor,
    ApplicationModifier,
    CatalogueRow,
    ClassFallback,
    MachineClass,
    Source,
)
from catalogue.models.application import Driver
from catalogue.models.factors import FactorStep
from catalogue.models.integrity import APPLICATION_PARTS, TABLE_USERS
from catalogue.models.products import GENERAL_TABLE


@dataclass
class FactorTable:
    template: ClassVar[str] = "catalogue/_factor_steps.html"

    name: str
    steps: list[Any] = field(default_factory=list)
    users: list[CatalogueRow] = field(default_factory=list)
    """The ranges or elements that name it."""

    @property
    def sources(self) -> list[Source]:
        return list(dict.fromkeys(step.source for step in self.steps))


class PrintedClass(NamedTuple):
    name: str
    factors: list[list[float | None]]
    """For each driver, by its hours."""
    stands_for: list[str]
    """Our classes that fall back on it."""


@dataclass
class ApplicationTable(FactorTable):
    """Set as makers print it: a line for each load class, and columns by driver and hours."""

    template: ClassVar[str] = "catalogue/_application_table.html"

    parts: dict[Any, list[Any]] = field(default_factory=lambda: defaultdict(list))

    @property
    def sources(self) -> list[Source]:
        rows = [*self.steps, *self.parts[ApplicationModifier], *self.parts[MachineClass]]
        return list(dict.fromkeys(row.source for row in rows))

    @property
    def drivers(self) -> list[tuple[str, list[float]]]:
        hours = self._hours()
        engines = [cylinders for cylinders in hours if cylinders]
        return [(_driver_name(cylinders, engines), limits) for cylinders, limits in hours.items()]

    @property
    def classes(self) -> list[PrintedClass]:
        hours = self._hours()
        factors = {
            (step.load_class, step.cylinders_from, step.hours_up_to): step.factor for step in self.steps
        }
        return [
            PrintedClass(
                name,
                [
                    [factors.get((name, cylinders, limit)) for limit in limits]
                    for cylinders, limits in hours.items()
                ],
                [row.get_our_class_display() for row in self.parts[ClassFallback] if row.load_class == name],
            )
            for name in dict.fromkeys(step.load_class for step in self.steps)
        ]

    @property
    def modifier_steps(self) -> list[tuple[str, list[ApplicationModifier]]]:
        groups = defaultdict(list)
        for step in self.parts[ApplicationModifier]:
            groups[step.get_quantity_display()].append(step)
        return list(groups.items())

    @property
    def machines_by_class(self) -> list[tuple[str, list[str]]]:
        groups = defaultdict(list)
        for row in self.parts[MachineClass]:
            groups[row.load_class].append(row.machine.name)
        return list(groups.items())

    def _hours(self) -> dict[int | None, list[float]]:
        """By the least number of cylinders, which a motor lacks."""
        found = defaultdict(set)
        for step in self.steps:
            found[step.cylinders_from].add(step.hours_up_to)
        return {
            cylinders: sorted(found[cylinders]) for cylinders in sorted(found, key=lambda each: each or 0)
        }


def _driver_name(cylinders: int | None, engines: list[int]) -> str:
    name = str(capfirst((Driver.ENGINE if cylinders else Driver.MOTOR).label))
    if not cylinders or engines == [1]:
        return name
    last = next((more - 1 for more in engines if more > cylinders), None)
    span = (
        f"≥ {cylinders}" if last is None else f"{cylinders} … {last}" if last > cylinders else str(cylinders)
    )
    return f"{name}, {_('cylinders')}: {span}"


def parts_of(kind: type[FactorStep]) -> list[type[FactorStep]]:
    """The kinds of step that share their tables' names with this one. The first is the one that is named."""
    family: list[type[FactorStep]] = [ApplicationFactor, *APPLICATION_PARTS]
    return family if kind in family else [kind]


def factor_tables(kind: type[FactorStep], *, with_drafts: bool) -> list[FactorTable]:
    """Without drafts, only the tables that a published range uses, and the general one."""
    kind, *parts = parts_of(kind)
    tables: dict[str, Any] = {}
    for step in kind.with_references():
        tables.setdefault(step.table, (ApplicationTable if parts else FactorTable)(step.table)).steps.append(
            step
        )
    for part in parts:
        for row in part.with_references().filter(table__in=list(tables)):
            tables[row.table].parts[part].append(row)
    model, column = TABLE_USERS[kind]
    column = "factor_table" if parts else column  # the general method names its table without saying so
    for user in model.with_references():
        if table := tables.get(getattr(user, column)):
            range_: Any = getattr(user, "range", user)
            if with_drafts or range_.is_public:
                table.users.append(user)
    return [table for table in tables.values() if with_drafts or table.users or table.name == GENERAL_TABLE]
