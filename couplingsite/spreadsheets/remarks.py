"""What to tell the user about the parts of a sheet that were passed over or guessed."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from couplingsite.spreadsheets.code_pages import CODE_PAGES

MOST_ROWS_NAMED = 20


def row_list(numbers: Collection[int]) -> str:
    named = ", ".join(map(str, sorted(numbers)[:MOST_ROWS_NAMED]))
    rows = named if len(numbers) <= MOST_ROWS_NAMED else f"{named}, … ({len(numbers)})"
    return (_("row %(number)s") if len(numbers) == 1 else _("rows %(number)s")) % {"number": rows}


def about_passed_rows(numbers: Collection[int]) -> str:
    return _("Passed over as sums or titles: %(rows)s.") % {"rows": row_list(numbers)}


def about_set_aside_rows(numbers: Collection[int]) -> str:
    cause = _("Rows that are hidden, filtered out or struck through do not count: %(rows)s.")
    return cause % {"rows": row_list(numbers)}


def about_code_page(page: str) -> str:
    doubt = _("The file does not say its encoding. It was read as %(name)s: check the names.")
    return doubt % {"name": CODE_PAGES[page]}
