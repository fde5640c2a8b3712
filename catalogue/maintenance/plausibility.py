"""Figures that are possible but unlikely. They are stored once the maintainer has confirmed them."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalogue.display import figure
from catalogue.models import (
    RANGE_TABLES,
    ApplicationFactor,
    ApplicationModifier,
    CatalogueRow,
    Element,
    Hub,
    Rating,
    ServiceFactor,
    ShockFactor,
    Size,
    StartFactor,
    TemperatureFactor,
)
from catalogue.models.columns import validate_signed
from catalogue.models.factors import Shock
from catalogue.models.fitting import Screw
from catalogue.models.recording import batches

# A slipped point is a factor of 10. Half of that leaves room for the uneven steps of a real range.
SLIP = 5
USUAL_STEP = 2
LARGEST_USUAL_FACTOR = 5
SMALLEST_USUAL_FACTOR = 0.5
LARGEST_USUAL_DAMPING = 3
LARGEST_USUAL_OVERLOAD = 8
USUAL_OVERLOADS = (1.5, 2, 2.5, 3)  # makers set T_Kmax by such a rule, and change it between designs

RISING_WITH_SIZE = ("t_kn_nm", "t_kmax_nm", "t_kw_nm")
# What must be equal for rows of different sizes to be neighbours.
SERIES: dict[type[CatalogueRow], tuple[str, ...]] = {
    model: tuple(model.column(name).attname for name in model.NATURAL_KEY if name != "size")
    for model in RANGE_TABLES.values()
    if "size" in model.NATURAL_KEY
} | {Screw: ("range_id", "joint", "thread")}  # the torque leaps with the thread


class Doubt(NamedTuple):
    row: CatalogueRow
    field: str
    message: str
    compared_with: CatalogueRow | None = None

    def __str__(self) -> str:
        return f"{self.row.full_name()}, {self.row.column(self.field).verbose_name}: {self.message}"

    def is_about(self, row: CatalogueRow) -> bool:
        """Also of a row that has no id yet."""
        return type(row) is type(self.row) and row.key_values() == self.row.key_values()


def doubts() -> list[Doubt]:
    """All of the catalogue's, with one query a table."""
    return [*range_doubts(), *factor_doubts()]


def doubts_about(ids: Mapping[Any, Collection[int]]) -> list[Doubt]:
    """Those that involve these rows, given by model."""
    range_ids: set[int] = set()
    for model in ids.keys() & {Element, *SERIES}:
        for batch in batches(ids[model]):
            range_ids.update(model.objects.filter(pk__in=batch).values_list("range_id", flat=True))
    return involving(ids, [*range_doubts(range_ids), *factor_doubts()])


def involving(ids: Mapping[Any, Collection[int]], found: Iterable[Doubt]) -> list[Doubt]:
    return [
        doubt
        for doubt in found
        if any(row and row.pk in ids.get(type(row), ()) for row in (doubt.row, doubt.compared_with))
    ]


def range_doubts(range_ids: Collection[int] | None = None) -> list[Doubt]:
    if range_ids is not None and not range_ids:
        return []

    def rows_of(model: type[CatalogueRow]) -> list[Any]:
        rows = model.with_references().order_by("id")
        return list(rows if range_ids is None else rows.filter(range__in=range_ids))

    models: list[type[CatalogueRow]] = [Element, *SERIES]
    return doubts_among({model: rows_of(model) for model in models})


def doubts_among(rows: Mapping[Any, Iterable[Any]]) -> list[Doubt]:
    """The rows of whole ranges by model, with those that they refer to attached. It needs no query."""

    def place_of_size(row: Any) -> tuple[int, int]:
        size = row if isinstance(row, Size) else row.size
        return size.order, size.pk

    tables = {model: sorted(rows[model], key=place_of_size) for model in SERIES}
    found: list[Doubt] = []
    for model, same in SERIES.items():
        figures = [
            column.name
            for column in model.columns()
            # A position may pass through zero, so its ratio to a neighbour's says nothing.
            if column.get_internal_type() == "FloatField" and validate_signed not in column.validators
        ]
        for series in _grouped(tables[model], *same):
            for name in figures:
                found += _series_doubts([row for row in series if getattr(row, name)], name)
    found += _shared_positions(tables[Size])
    found += [doubt for rating in tables[Rating] for doubt in _rating_doubts(rating)]
    found += [doubt for hub in tables[Hub] for doubt in _hub_doubts(hub)]
    found += [doubt for element in rows[Element] for doubt in _damping_doubts(element)]
    return _one_for_each_cell(found)


def factor_doubts() -> list[Doubt]:
    temperature_steps, start_steps = TemperatureFactor.objects.all(), StartFactor.objects.all()
    shock_steps = sorted(ShockFactor.objects.all(), key=lambda step: Shock.values.index(step.shock))
    application_steps = ApplicationFactor.objects.order_by("hours_up_to")
    # Each kind of step, rising, with what its neighbours share.
    kinds: list[tuple[Iterable[Any], tuple[str, ...]]] = [
        (temperature_steps, ("table",)),
        (start_steps, ("table",)),
        (shock_steps, ("table",)),
        (application_steps, ("table", "driver", "cylinders_from", "load_class")),
        (ApplicationModifier.objects.all(), ("table", "quantity")),
        (ServiceFactor.objects.all(), ("key",)),
    ]
    every_step = [step for steps, _same in kinds for step in steps]
    found = [
        Doubt(step, "factor", _("%(value)s is unusually large.") % {"value": figure(step.factor)})
        for step in every_step
        if step.factor > LARGEST_USUAL_FACTOR
    ]
    found += [
        Doubt(step, "factor", _("%(value)s is unusually small.") % {"value": figure(step.factor)})
        for step in every_step
        if step.factor < SMALLEST_USUAL_FACTOR
    ]
    found += _engines_below_motors(list(application_steps))
    for steps, same in kinds:
        for table in _grouped(steps, *same):
            for before, step in pairwise(table):
                found += _step_doubts(before, step)
    return _one_for_each_cell(found)


def slipped(values: Sequence[float]) -> set[int]:
    """The places of the figures that are about ten times off from what their neighbours suggest.

    >>> slipped([685, 1280, 24000, 3300, 4800]), slipped([685, 1280, 2400, 3300, 48000])
    ({2}, {4})
    >>> slipped([10, 35, 9.5])
    {2}
    """
    inner = {
        place
        for place in range(1, len(values) - 1)
        if _stands_out(values[place], values[place - 1], values[place + 1])
    }
    ends = set()
    for end, inward in ((0, 1), (len(values) - 1, -1)):
        if len(values) < 3 or end + inward in inner or end + 2 * inward in inner:
            continue
        nearest, second = values[end + inward], values[end + 2 * inward]
        step = min(max(nearest / second, 1 / USUAL_STEP), USUAL_STEP)
        if _apart(values[end], nearest * step) >= SLIP:
            ends.add(end)
    if len(values) == 3 and len(ends) == 2:  # each end misleads about the other; the one that falls is wrong
        ends = {0} if values[0] > values[1] else {2}
    return inner | ends


def _stands_out(value: float, before: float, after: float) -> bool:
    between = min(before, after) <= value <= max(before, after)
    return not between and _apart(value, math.sqrt(before * after)) >= SLIP


def _apart(first: float, second: float) -> float:
    return max(first / second, second / first)


def _series_doubts(series: list[Any], name: str) -> Iterator[Doubt]:
    values = [getattr(row, name) for row in series]
    slips = slipped(values)
    for place in sorted(slips):
        neighbours = values[max(place - 1, 0) : place] + values[place + 1 : place + 2]
        message = _(
            "%(value)s is far from the neighbouring sizes (%(others)s). Has the decimal point slipped?"
        )
        terms = {"value": figure(values[place]), "others": "; ".join(map(figure, neighbours))}
        yield Doubt(series[place], name, message % terms)
    if name not in RISING_WITH_SIZE:
        return
    for smaller, place in _steps_in_size(series):
        follows_rule = name == "t_kmax_nm" and all(map(_is_by_rule, (series[smaller], series[place])))
        if values[place] < values[smaller] and smaller not in slips and not follows_rule:
            message = _("%(value)s is less than the %(other)s of the smaller size %(size)s.")
            terms = {"value": figure(values[place]), "other": figure(values[smaller])}
            yield Doubt(
                series[place], name, message % (terms | {"size": series[smaller].size}), series[smaller]
            )


def _steps_in_size(series: list[Any]) -> Iterator[tuple[int, int]]:
    """The places of each row's smaller neighbour, and its own.

    Sizes of one outer diameter are one frame, as with more and more pins. Such a frame begins weaker than
    the one before ends, so their first sizes are compared.
    """
    runs = groupby(range(len(series)), lambda place: series[place].size.outer_diameter_mm or -place)
    frames = [list(places) for _diameter, places in runs]
    for before, frame in zip([[], *frames], frames, strict=False):
        if before:
            yield before[0 if len(frame) > 1 else -1], frame[0]
        yield from pairwise(frame)


def _is_by_rule(row: Any) -> bool:
    return any(math.isclose(row.t_kmax_nm, times * row.t_kn_nm, rel_tol=0.01) for times in USUAL_OVERLOADS)


def _engines_below_motors(steps: list[ApplicationFactor]) -> Iterator[Doubt]:
    for alike in _grouped(steps, "table", "load_class", "hours_up_to"):
        motor = next((step for step in alike if step.cylinders_from is None), None)
        for step in alike:
            if motor and step.factor < motor.factor:
                message = _("%(value)s is less than the %(other)s for a motor.")
                terms = {"value": figure(step.factor), "other": figure(motor.factor)}
                yield Doubt(step, "factor", message % terms, motor)


def _shared_positions(sizes: list[Size]) -> Iterator[Doubt]:
    for first, *others in _grouped(sizes, "range_id", "order"):
        for size in others:
            yield Doubt(size, "order", _("Size %(size)s has the same position.") % {"size": first}, first)


def _rating_doubts(rating: Rating) -> Iterator[Doubt]:
    if rating.t_kmax_nm and rating.t_kmax_nm > LARGEST_USUAL_OVERLOAD * rating.t_kn_nm:
        message = _("This is more than %(times)s times the rated torque.")
        yield Doubt(rating, "t_kmax_nm", message % {"times": LARGEST_USUAL_OVERLOAD})
    if rating.t_kw_nm and rating.t_kw_nm > rating.t_kn_nm:
        yield Doubt(rating, "t_kw_nm", _("This is more than the rated torque."))


def _hub_doubts(hub: Hub) -> Iterator[Doubt]:
    outside = hub.diameter_mm or hub.size.outer_diameter_mm
    if hub.bore_max_mm and outside and hub.bore_max_mm >= outside:
        message = _("This bore leaves no wall in a diameter of %(diameter)s mm.")
        yield Doubt(hub, "bore_max_mm", message % {"diameter": figure(outside)})


def _damping_doubts(element: Element) -> Iterator[Doubt]:
    psi, resonance_factor = element.relative_damping, element.resonance_factor
    if psi and psi > LARGEST_USUAL_DAMPING:
        yield Doubt(element, "relative_damping", _("%(value)s is unusually large.") % {"value": figure(psi)})
    elif psi and resonance_factor and _apart(resonance_factor, math.tau / psi) > USUAL_STEP:
        message = _("The relative damping would give about %(value)s.")
        yield Doubt(element, "resonance_factor", message % {"value": figure(round(math.tau / psi, 1))})


def _step_doubts(before: Any, step: Any) -> Iterator[Doubt]:
    if step.factor < before.factor:
        message = _("%(value)s is less than the %(other)s of the step before.")
        yield Doubt(
            step, "factor", message % {"value": figure(step.factor), "other": figure(before.factor)}, before
        )
    if isinstance(step, TemperatureFactor) and step.from_c > before.up_to_c:
        message = _("There is no factor from %(low)s to %(high)s °C.")
        yield Doubt(
            step, "from_c", message % {"low": figure(before.up_to_c), "high": figure(step.from_c)}, before
        )


def _grouped(rows: Iterable[Any], *same: str) -> Iterable[list[Any]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(getattr(row, name) for name in same)].append(row)
    return groups.values()


def _one_for_each_cell(found: list[Doubt]) -> list[Doubt]:
    first: dict[tuple[CatalogueRow, str], Doubt] = {}
    for doubt in found:
        first.setdefault((doubt.row, doubt.field), doubt)
    return list(first.values())
