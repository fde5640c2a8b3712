"""What the page of one range shows."""

from collections import defaultdict
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from catalogue.display import figure, label_of
from catalogue.models import RANGE_TABLES, CatalogueRow, Element, Hub, Range, Rating, split_list
from catalogue.models.products import CARDANIC
from catalogue.models.shaft_ends import BushBore, FrictionTorque
from catalogue.views.search import YES_OR_NO_FEATURES
from catalogue.views.tables import Cell, PrintedTable, printed_table
from catalogue.views.units import shown_figure
from couplingsite.quantities.figures import Figures, Units
from couplingsite.quantities.units import Quantity

NOT_PRINTED = ("range", "source", "preference", "order", "discontinued", "remark_en", "remark_de")
# These have their own place on the page. Any other table of a range follows them.
PLACED = ("elements", "sizes", "ratings", "hubs", "misalignment", "friction_torques")


class ElementTables(NamedTuple):
    element: Element
    hub_materials: tuple[str, ...]
    ratings: PrintedTable | None
    misalignment: PrintedTable | None


class TitledTable(NamedTuple):
    anchor: str
    title: Any
    table: PrintedTable


def features_of(range_: Range) -> list[str]:
    features = [str(Range.column(name).verbose_name) for name in YES_OR_NO_FEATURES if getattr(range_, name)]
    if range_.fail_safe is False:
        features.insert(0, _("not fail-safe"))
    features += [str(CARDANIC[kind]) for kind in split_list(range_.cardanic)]
    return features + [f"ATEX {category}" for category in split_list(range_.atex)]


def range_tables(range_: Range, units: Units = Units.SI) -> dict[str, Any]:
    rows = {name: _rows(model, range_) for name, model in RANGE_TABLES.items()}
    ratings_of, limits_of = _by_element(rows["ratings"]), _by_element(rows["misalignment"])
    bores = _stock_bores(range_, rows["hubs"])
    sections = [
        ("bushes", BushBore._meta.verbose_name_plural, _bush_table(bores, range_.maker)),
        (
            "friction-torques",
            FrictionTorque._meta.verbose_name_plural,
            _friction_table(rows["friction_torques"], units),
        ),
    ]
    sections += [
        (name.replace("_", "-"), model._meta.verbose_name_plural, _table(rows[name], units))
        for name, model in RANGE_TABLES.items()
        if name not in PLACED
    ]
    sections.append(("sizes", _("Dimensions"), _table(rows["sizes"], units)))
    sources = [
        range_.source,
        *(getattr(row, "source", None) for table in (*rows.values(), bores) for row in table),
    ]
    return {
        "elements": [
            ElementTables(
                element,
                split_list(element.hub_materials),
                _ratings_table(ratings_of[element.pk], units),
                _limits_table(limits_of[element.pk], units),
            )
            for element in rows["elements"]
        ],
        "is_rated": bool(rows["ratings"]),
        "hubs": _table(rows["hubs"], units),
        "sections": [TitledTable(anchor, title, table) for anchor, title, table in sections if table],
        "sources": list(dict.fromkeys(filter(None, sources))),
    }


def _rows(model: type[CatalogueRow], range_: Range) -> list[Any]:
    rows = model.with_references().filter(range=range_)
    by_size = ["size__order"] if "size" in model.references() else []
    return list(rows.order_by(*by_size, *(model._meta.ordering or ())))


def _by_element(rows: list[Any]) -> dict[int, list[Any]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row.element_id].append(row)
    return groups


def _table(rows: list[Any], units: Units, *left_out: str) -> PrintedTable | None:
    columns = rows[0].columns() if rows else []
    return printed_table(
        rows, [each.name for each in columns if each.name not in (*NOT_PRINTED, *left_out)], units
    )


def _ratings_table(ratings: list[Rating], units: Units) -> PrintedTable | None:
    table = _table(ratings, units, "element")
    if table and ratings[0].range.is_public:
        table.head.append(Cell(_("Equivalents"), False))
        for rating, cells in zip(ratings, table.body, strict=True):
            coupling = f"{rating.range.key}/{rating.element.key}/{rating.size.size}"
            query = {"coupling": coupling} | ({"units": units.value} if units is Units.US else {})
            cells.append(Cell(_("Find"), False, "/replace/?" + urlencode(query, safe="/")))
    return table


def _limits_table(limits: list[Any], units: Units) -> PrintedTable | None:
    table = _table(limits, units, "element")
    if table and not any(row.speed_rpm for row in limits):
        return table._replace(note=_("The maker names no speed for these limits."))
    return table


def _friction_table(rows: list[FrictionTorque], units: Units) -> PrintedTable | None:
    """As makers print it: a line for each hub, and a column for each bore."""
    if not rows:
        return None
    figures = Figures.active(units)
    bores = sorted({row.bore_mm for row in rows})
    torques: dict[tuple[Any, str], dict[float, float]] = defaultdict(dict)
    for row in rows:
        torques[row.size, row.part][row.bore_mm] = row.friction_torque_nm
    head = [Cell(label_of(FrictionTorque.column(name)), False) for name in ("size", "part")]
    return PrintedTable(
        [*head, *(Cell(f"Ø{figure(bore)}", True) for bore in bores)],
        [
            [
                Cell(str(size), False),
                Cell(part, False),
                *(Cell(shown_figure(own.get(bore), Quantity.TORQUE, figures), True) for bore in bores),
            ]
            for (size, part), own in torques.items()
        ],
        list(dict.fromkeys(row.source for row in rows)),
        _(
            "In %(unit)s, for each bore in mm. The hub slips above this torque, "
            "which can lie far below the rated one."
        )
        % {"unit": figures.unit(Quantity.TORQUE)},
    )


def _stock_bores(range_: Range, hubs: list[Hub]) -> list[BushBore]:
    """The maker's own for each bush. Where it lists none, the selection takes those of the others."""
    listed = list(BushBore.with_references().filter(bush__bush__in={hub.bush for hub in hubs} | {""}))
    own = {bore.bush_id for bore in listed if bore.maker == range_.maker}
    return [bore for bore in listed if bore.maker == range_.maker or bore.bush_id not in own]


def _bush_table(bores: list[BushBore], maker: str) -> PrintedTable | None:
    if not bores:
        return None
    lines = defaultdict(list)
    for bore in bores:
        lines[bore.bush.bush, bore.maker].append(figure(bore.bore_mm) + "*" * bore.shallow_keyway)
    notes = [_("* With a shallow keyway.")] if any(bore.shallow_keyway for bore in bores) else []
    if any(bore.maker != maker for bore in bores):
        notes.append(_("Where this maker lists no bores for a bush, those of other makers are shown."))
    return PrintedTable(
        [Cell(text, False) for text in (label_of(BushBore.column("bush")), _("Listed by"), _("Bores (mm)"))],
        [
            [Cell(text, False) for text in (*names, "; ".join(sizes))]
            for names, sizes in sorted(lines.items())
        ],
        list(dict.fromkeys(bore.source for bore in bores)),
        " ".join(notes),
    )
