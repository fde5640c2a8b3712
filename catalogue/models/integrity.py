"""Rules between rows: steps do not overlap, and whatever a row names exists."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.dispatch import receiver
from django.utils.translation import gettext as _

from catalogue.display import figure
from catalogue.models.application import (
    ASK_THE_MAKER,
    ApplicationFactor,
    ApplicationModifier,
    ClassFallback,
    MachineClass,
)
from catalogue.models.base import CatalogueRow, cleaning
from catalogue.models.columns import split_list
from catalogue.models.factors import FactorStep, HubMaterial, ShockFactor, StartFactor, TemperatureFactor
from catalogue.models.machines import DrivenMachine
from catalogue.models.products import Element, Range
from catalogue.models.standard_parts import Key

Rows = Mapping[Any, Iterable[Any]]  # model -> all of its rows, saved or not

# Who names a table of each kind, and in which field.
TABLE_USERS: dict[type[FactorStep], tuple[type[CatalogueRow], str]] = {
    TemperatureFactor: (Element, "temperature_table"),
    StartFactor: (Range, "start_table"),
    ShockFactor: (Range, "shock_table"),
    ApplicationFactor: (Range, "application_table"),
}
# These belong to the table of application factors that has their name.
APPLICATION_PARTS = (ApplicationModifier, MachineClass, ClassFallback)
INVOLVED: tuple[type[CatalogueRow], ...] = (
    Range,
    Element,
    *TABLE_USERS,
    *APPLICATION_PARTS,
    HubMaterial,
    Key,
)


class Problem(NamedTuple):
    row: CatalogueRow
    field: str
    message: str


def overlaps(steps: Iterable[CatalogueRow], low: str, high: str) -> Iterator[Problem]:
    """Both steps of each overlap, since either may be the one that was just typed."""
    spans = [(getattr(step, low), getattr(step, high), step) for step in steps]
    spans = [span for span in spans if all(isinstance(end, int | float) for end in span[:2])]
    message = _("Overlaps the step from %(low)s to %(high)s. Steps may touch, but not overlap.")
    furthest = None
    for span in sorted(spans, key=lambda span: span[:2]):
        if furthest and span[0] < furthest[1]:
            yield Problem(span[2], low, message % {"low": figure(furthest[0]), "high": figure(furthest[1])})
            yield Problem(furthest[2], high, message % {"low": figure(span[0]), "high": figure(span[1])})
        if not furthest or span[1] > furthest[1]:
            furthest = span


def catalogue_problems(rows: Rows | None = None) -> list[Problem]:
    """The faults between rows. A table that ``rows`` leaves out is read from the database, in one query."""
    given = rows or {}
    tables: dict[Any, list[Any]] = {
        model: list(given[model] if model in given else model.objects.all()) for model in INVOLVED
    }
    found = list(overlaps(tables[Key], "over_mm", "up_to_mm"))
    by_name = defaultdict(list)
    for step in tables[TemperatureFactor]:
        by_name[step.table].append(step)
    for steps in by_name.values():
        found += overlaps(steps, "from_c", "up_to_c")
    for kind, (model, field) in TABLE_USERS.items():
        names = {step.table for step in tables[kind]}
        found += [
            Problem(row, field, _("There is no factor table “%(name)s”.") % {"name": name})
            for row in tables[model]
            if (name := getattr(row, field)) and name not in names
        ]
    materials = {material.key for material in tables[HubMaterial]}
    found += [
        Problem(element, "hub_materials", _("There is no hub material “%(name)s”.") % {"name": name})
        for element in tables[Element]
        for name in split_list(element.hub_materials or "")
        if name not in materials
    ]
    return [*found, *_application_problems(tables)]


def _application_problems(tables: Rows) -> Iterator[Problem]:
    classes = defaultdict(set)
    for step in tables[ApplicationFactor]:
        classes[step.table].add(step.load_class)
    for model in APPLICATION_PARTS:
        for row in tables[model]:
            name = getattr(row, "load_class", None)
            if row.table not in classes:
                yield Problem(row, "table", _("There is no factor table “%(name)s”.") % {"name": row.table})
            elif name and name != ASK_THE_MAKER and name not in classes[row.table]:
                message = _("The table “%(table)s” has no factor for the class “%(name)s”.")
                yield Problem(row, "load_class", message % {"table": row.table, "name": name})


def problems_caused(before: Rows, after: Rows) -> list[Problem]:
    """The faults that a change brings. One that was there already must not block every other edit."""
    known = {(type(row), row.pk, field, message) for row, field, message in catalogue_problems(before)}
    return [
        problem
        for problem in catalogue_problems(after)
        if (type(problem.row), problem.row.pk, problem.field, problem.message) not in known
    ]


def problems_if_saved(row: CatalogueRow) -> dict[str, str]:
    """What saving this row would break, in itself or in a row that names it, by its own fields."""
    model = type(row)
    if isinstance(row, DrivenMachine):
        stored = list(DrivenMachine.objects.all())
        return dict(row.taken_names(stored, (other for other in stored if other.pk != row.pk)))
    if model not in INVOLVED:
        return {}
    before: dict[Any, list[Any]] = {each: list(each.objects.all()) for each in INVOLVED}
    after = before | {model: [other for other in before[model] if other.pk != row.pk] + [row]}
    found = {}
    for problem in problems_caused(before, after):
        if problem.row is row:
            found[problem.field] = problem.message
        elif type(problem.row) is not model:
            found[row.NATURAL_KEY[0]] = _("“%(row)s” still uses the old name.") % {"row": problem.row}
    return found


@receiver(cleaning)
def _refuse_problems(row: CatalogueRow, **kwargs: Any) -> None:
    if faults := problems_if_saved(row):
        raise ValidationError(faults)
