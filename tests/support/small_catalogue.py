"""A small part of the shipped catalogue, for tests whose every step reads or shows whole tables."""

from functools import cache

from django.db import connection, transaction

from catalogue.models import TABLES, Element, Range, Size
from catalogue.revision import bump_revision

# Each range with the sizes that it keeps, or all. Between them they have a row in every table.
SIZES = {
    "rotex": ("14", "19", "24", "28", "38", "42", "48", "65", "75", "90", "100"),
    "poly": None,
    "poly-norm": ("28", "32", "38", "42", "48"),
    "bowex": ("32", "38", "42"),
    "bowex-hew-compact": None,
    "bowex-fle-pa": ("48", "65"),
    "bowex-elastic": ("48 HE", "65 HE", "80 HE"),
    "monolastic": ("30", "50", "65"),
    "radex-nc": ("16", "21", "26"),
    "buckle": None,
    "rathi-rfc": None,
    "rathi-rsk": ("13", "33", "75"),
}
ROTEX_ELEMENTS = ("92-sha-t-pur", "98-sha-t-pur", "94-sha-t")
LONG_TABLES = ("real_motors", "iec_motors", "nema_motors", "bush_bores", "machine_classes")
ROWS_OF_LONG_TABLES = 8
# For an installation's own process.
SHRINK = f"from {__name__} import shrink_catalogue; shrink_catalogue()\n"


def _deletions(rows):
    """The SQL that deletes these rows and all that refer to them."""
    if ids := list(rows.values_list("id", flat=True)):
        for other in TABLES.values():
            for name in (name for name, target in other.references().items() if target is rows.model):
                yield from _deletions(other.objects.filter(**{f"{name}__in": ids}))
        yield f"DELETE FROM {rows.model._meta.db_table} WHERE id IN ({', '.join(map(str, ids))})"


@cache  # every test starts from a copy of the same database
def _statements():
    unwanted = [
        Range.objects.exclude(key__in=SIZES),
        *(Size.objects.filter(range__key=key).exclude(size__in=kept) for key, kept in SIZES.items() if kept),
        Element.objects.filter(range__key="rotex").exclude(key__in=ROTEX_ELEMENTS),
        *(TABLES[name].objects.all()[ROWS_OF_LONG_TABLES:] for name in LONG_TABLES),
    ]
    statements = [statement for rows in unwanted for statement in _deletions(rows)]
    for model in TABLES.values():
        history, table = model.history.model._meta.db_table, model._meta.db_table
        statements.append(f"DELETE FROM {history} WHERE id NOT IN (SELECT id FROM {table})")
    return statements


def shrink_catalogue():
    """Past the models, so that the catalogue looks as if no more had been shipped."""
    with transaction.atomic(), connection.cursor() as cursor:
        for statement in _statements():
            cursor.execute(statement)
    bump_revision()
