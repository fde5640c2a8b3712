"""Merge three states, cell by cell: what was shipped, what is stored, and what is shipped now."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.db import models
from django.utils.translation import gettext as _

from catalogue.exchange.index import RowIndex, key_of, references
from catalogue.exchange.plan import Change, Difference, shown
from catalogue.exchange.shipped import STANDARD_PARTS, Reference, ShippedRow, shipped_rows
from catalogue.exchange.updates.lineage import Lineage, lineages
from catalogue.exchange.updates.offer import Corrections, LeftOut, OwnChange, UpdatePlan
from catalogue.models import (
    COMMERCIAL_COLUMNS,
    RANGE_TABLES,
    TABLE_NAMES,
    TABLES,
    ApplicationFactor,
    CatalogueRow,
    Problem,
    Range,
    catalogue_problems,
)
from catalogue.models.factors import FactorStep
from catalogue.models.integrity import APPLICATION_PARTS, INVOLVED

# The business of whoever runs the site. No release has a say in them.
LOCAL_COLUMNS = (*COMMERCIAL_COLUMNS, "draft", "on_offer", "hidden")

Group = tuple[type[CatalogueRow], str]  # a range or a factor table, by its name


def work_out(plan: UpdatePlan) -> None:
    """A shipped row that would not go together with the maintainers' rows is left out, with its cause."""
    shipped = list(shipped_rows())
    history = {model: lineages(model) for model in TABLES.values()}
    held_back: dict[Reference, str] = {}
    while True:
        planner = Planner(UpdatePlan(plan.choice), history, held_back)
        problems = planner.merge(shipped)
        blamed = {
            planner.written[id(row)]: cause for row, _column, cause in problems if id(row) in planner.written
        }
        if not blamed:
            break
        held_back |= blamed
    for row, column, cause in problems:
        planner.plan.findings.refuse(TABLE_NAMES[type(row)], f"{Change(row).name}: {cause}", None, column)
    plan.take_over(planner.plan)


def _group_of(row: ShippedRow) -> Group | None:
    model, cells = row.name.model, row.cells
    if model is Range or "range" in cells:
        return Range, cells["key"] if model is Range else cells["range"].key[0]
    if issubclass(model, FactorStep):
        return ApplicationFactor if model in APPLICATION_PARTS else model, cells["table"]
    return None


class Planner:
    def __init__(
        self, plan: UpdatePlan, history: dict[Any, dict[int, Lineage]], held_back: dict[Reference, str]
    ) -> None:
        self.plan, self.history, self.held_back = plan, history, held_back
        self.index, self.corrections = RowIndex(), Corrections()
        self.by_shipped_key: dict[tuple[Any, ...], list[Lineage]] = defaultdict(list)
        for model, found in history.items():
            for lineage in found.values():
                self.by_shipped_key[model, *map(lineage.shipped.get, model.NATURAL_KEY)].append(lineage)
        self.rows: dict[Reference, CatalogueRow] = {}  # stored or planned
        self.ids: dict[Reference, int] = {}  # also of those that were deleted
        self.not_chosen: dict[Reference, ShippedRow] = {}
        self.written: dict[int, Reference] = {}  # by the identity of a row
        self.folders: dict[Any, str] = {}  # by a range's id, or a factor table's name
        self.own_groups = self._own_groups()
        self.makers_on_offer: dict[str, bool] = defaultdict(bool)
        self.makers_shown: dict[str, bool] = defaultdict(bool)
        for range_ in self.index.rows(Range):
            self.makers_shown[range_.maker] |= not range_.hidden
            self.makers_on_offer[range_.maker] |= range_.on_offer

    def _own_groups(self) -> set[Group]:
        """Ranges and factor tables that are wholly the maintainers'. No shipped row may mix into them."""
        origins: dict[Group, set[bool]] = defaultdict(set)
        for model in TABLES.values():
            if model is Range or (issubclass(model, FactorStep) and model not in APPLICATION_PARTS):
                for row in self.index.rows(model):
                    origins[model, row.key_values()[0]].add(row.pk in self.history[model])
        return {group for group, is_shipped in origins.items() if is_shipped == {False}}

    def merge(self, shipped: list[ShippedRow]) -> list[Problem]:
        """Fill the plan, and give the faults that it would cause between rows."""
        known = {(id(row), column, cause) for row, column, cause in self._problems(set())}
        for row in shipped:
            self._merge(row)
        problems = self._problems(self._withdraw())
        return [each for each in problems if (id(each.row), each.field, each.message) not in known]

    def _problems(self, doomed: set[int]) -> list[Problem]:
        return catalogue_problems(
            {model: [row for row in self.index.rows(model) if id(row) not in doomed] for model in INVOLVED}
        )

    def _merge(self, shipped: ShippedRow) -> None:
        name, model = shipped.name, shipped.name.model
        key = (self.ids.get(part, 0) if isinstance(part, Reference) else part for part in name.key)
        earlier = self.by_shipped_key.get((model, *key), [])
        living = filter(None, (self.index.stored(model).get(each.pk) for each in earlier))
        stored = next(living, None) or self._namesake(name)
        deleted = next((each for each in earlier if each.deleted_by_maintainer), None)
        if stored:
            self.rows[name], self.ids[name] = stored, stored.pk
        elif deleted:
            self.ids[name] = deleted.pk
        if group := _group_of(shipped):
            self.folders[self.ids.get(name) if model is Range else group] = shipped.folder
        if not self.plan.choice.includes(shipped.folder):
            if not (stored or deleted or group):
                self.not_chosen[name] = shipped
        elif name in self.held_back:
            self.plan.left_out.append(LeftOut(name.full_text, self.held_back[name]))
        elif stored:
            self._update(shipped, stored)
        else:
            self._add(shipped, was_deleted=deleted is not None)

    def _namesake(self, name: Reference) -> CatalogueRow | None:
        """A row that a maintainer added under the same key."""
        if any(isinstance(part, Reference) and part not in self.rows for part in name.key):
            return None
        return self.index.find(name.model, tuple(self.rows.get(part, part) for part in name.key))

    def _row(self, name: Reference) -> CatalogueRow | None:
        """A maker's rows bring along the sources and other shared rows that they cite."""
        if needed := self.not_chosen.pop(name, None):
            self._add(needed, was_deleted=False)
        return self.rows.get(name)

    def _gives_way(self, own: OwnChange) -> bool:
        own.overwritten = self.plan.choice.overwrites(own.token)
        self.plan.own_changes[own.token] = own
        return own.overwritten

    def _add(self, shipped: ShippedRow, *, was_deleted: bool) -> None:
        name, model = shipped.name, shipped.name.model
        table, cited = (
            TABLE_NAMES[model],
            {c: v for c, v in shipped.cells.items() if isinstance(v, Reference)},
        )
        owners = [cited[column] for column in cited if _belongs_to(model, column)]
        if not all(self._row(owner) for owner in owners):
            return  # what it belongs to was deleted, left out or not chosen
        if was_deleted and not self._gives_way(OwnChange(table, name.text, _("Deleted here."))):
            return
        if (group := _group_of(shipped)) and group in self.own_groups:
            note = _("Entered here under a name that is now shipped too. Shipped rows would be added to it.")
            if not self._gives_way(OwnChange(TABLE_NAMES[group[0]], f"{group[1]} …", note)):
                return
        if lost := next((target for target in cited.values() if not self._row(target)), None):
            cause = _("It needs “%(name)s”, which was deleted here.") % {"name": lost.full_text}
            self.plan.left_out.append(LeftOut(name.full_text, cause))
            return
        row = model(**shipped.cells | {column: self.rows[target] for column, target in cited.items()})
        if isinstance(row, Range):
            row.on_offer = self.makers_on_offer.get(row.maker, True)
            row.hidden = not self.makers_shown.get(row.maker, True)
        self.index.add(row, key_of(row))
        self.rows[name], self.written[id(row)] = row, name
        self.plan.note("added", table, shipped.folder, Change(row))

    def _update(self, shipped: ShippedRow, row: CatalogueRow) -> None:
        table, text = TABLE_NAMES[type(row)], shipped.name.text
        newer = dict(self._differing_cells(shipped, row))
        own = {name for name in newer if self._is_own(row, name)}
        # A column that the file lacks says nothing against a figure that a maintainer has found.
        newer = {name: value for name, value in newer.items() if name in shipped.cells or name not in own}
        own &= newer.keys()
        if own and _contradicts(row, {name: newer[name] for name in newer.keys() - own}):
            own = set(newer)
        if own:
            differences = [
                Difference(name, shown(getattr(row, name)), shown(newer[name])) for name in sorted(own)
            ]
            if not self._gives_way(
                OwnChange(table, text, "", differences, self.corrections.of(table, text, own))
            ):
                newer = {name: value for name, value in newer.items() if name not in own}
        if newer and (fault := _contradicts(row, newer)):
            self.plan.left_out.append(LeftOut(shipped.name.full_text, fault))
        elif newer:
            old = {name: getattr(row, name) for name in newer}
            _fill(row, newer)
            self.written[id(row)] = shipped.name
            change = Change(row, old, self.corrections.of(table, text, newer))
            self.plan.note("changed", table, shipped.folder, change)

    def _differing_cells(self, shipped: ShippedRow, row: CatalogueRow) -> Iterator[tuple[str, Any]]:
        for column in row.columns():
            name = column.name
            if name in row.NATURAL_KEY or name in LOCAL_COLUMNS:
                continue
            value = shipped.cells[name] if name in shipped.cells else column.get_default()
            if isinstance(value, Reference) and not (value := self._row(value)):
                continue
            if value != getattr(row, name):
                yield name, value

    def _is_own(self, row: CatalogueRow, name: str) -> bool:
        lineage = self.history[type(row)].get(row.pk)
        return lineage is None or lineage.shipped[name] != row.serializable_value(name)

    def _withdraw(self) -> set[int]:
        """Delete what is shipped no longer, unless a row that stays needs it. Gives their identities."""
        still_shipped = {id(row) for row in self.rows.values()}
        doomed: set[int] = set()
        needed: set[int] = set()
        for table, model in reversed(TABLES.items()):
            columns = references(model)
            for row in self.index.rows(model):
                is_withdrawn = row.pk in self.history[model] and id(row) not in still_shipped
                if is_withdrawn and id(row) not in needed and self._delete(table, row):
                    doomed.add(id(row))
                else:
                    needed.update(id(getattr(row, column.name)) for column in columns)
        return doomed

    def _delete(self, table: str, row: CatalogueRow) -> bool:
        shipped = self.history[type(row)][row.pk].shipped
        kind = ApplicationFactor if type(row) in APPLICATION_PARTS else type(row)
        home = shipped["range"] if table in RANGE_TABLES else (kind, shipped.get("table"))
        folder = self.folders.get(home, STANDARD_PARTS)
        if not self.plan.choice.includes(folder):
            return False
        change = Change(row)
        change.corrections = self.corrections.of(table, change.name)
        if any(self._is_own(row, column.name) for column in row.columns()):
            note = _("Changed here, and no longer shipped.")
            if not self._gives_way(OwnChange(table, change.name, note, corrections=change.corrections)):
                return False
        self.plan.note("deleted", table, folder, change)
        return True


def _belongs_to(model: type[CatalogueRow], column: str) -> bool:
    return getattr(model.column(column).remote_field, "on_delete", None) is models.CASCADE


def _fill(row: CatalogueRow, cells: dict[str, Any]) -> None:
    for name, value in cells.items():
        setattr(row, name, value)


def _contradicts(row: CatalogueRow, cells: dict[str, Any]) -> str:
    """The first fault that the row would have with these cells."""
    stored = {name: getattr(row, name) for name in cells}
    _fill(row, cells)
    fault = next((message for _name, message in row.contradictions()), "")
    _fill(row, stored)
    return fault
