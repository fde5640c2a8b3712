"""Adding, removing and pasting rows. It is all done here, so that it works without JavaScript."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, urlencode

from django.utils.translation import gettext as _

from selection.forms.field import Kind, RowTable
from selection.forms.paste import PasteError, pasted_rows
from selection.forms.steps import FIELDS_AND_CELLS, TABLES
from selection.forms.vibration import CHAINS, ORDERS

SIDE_OF_CHAIN = {table.name: side for side, table in CHAINS.items()}


def row_numbers(parameters: Mapping[str, str], table: RowTable) -> list[int]:
    """The rows that the form holds, empty ones included."""
    rows = (FIELDS_AND_CELLS[name].row for name in parameters.keys() & table.cells.keys())
    return sorted({row[1] for row in rows if row})


@dataclass
class Editor:
    parameters: dict[str, str]
    focus: str = ""
    """The field that the user will want next."""
    errors: dict[str, str] = field(default_factory=dict)

    def apply(self) -> None:
        action, _colon, target = self.parameters.get("edit", "").partition(":")
        name, _colon, number = target.partition(":")
        if table := TABLES.get(name):
            if action == "add":
                self._add(table)
            elif action == "remove" and number in map(str, row_numbers(self.parameters, table)):
                self._remove(table, int(number))
        for table in TABLES.values():
            if text := self.parameters.get(table.paste_name, "").strip():
                self._paste(table, text)

    def _rename(self, names: Mapping[str, str | None]) -> None:
        """Move texts from old field names to new ones, in `shown` and `behind` too. None drops a text."""

        def renamed(texts: Mapping[str, str]) -> dict[str, str]:
            kept = {name: text for name, text in texts.items() if name not in names}
            return kept | {new: texts[old] for old, new in names.items() if new and old in texts}

        self.parameters = renamed(self.parameters)
        for name in self.parameters.keys() & {"shown", "behind"}:
            self.parameters[name] = urlencode(renamed(dict(parse_qsl(self.parameters[name]))))

    def _keep_rows(self, table: RowTable, kept: list[int]) -> None:
        places = {old: new for new, old in enumerate(kept, 1)}
        self._rename(
            {
                table.cell_name(old, column.name): table.cell_name(places[old], column.name)
                if old in places
                else None
                for old in row_numbers(self.parameters, table)
                for column in table.columns
            }
        )

    def _add(self, table: RowTable) -> None:
        count = max(row_numbers(self.parameters, table), default=0)
        if count == 0 and (side := SIDE_OF_CHAIN.get(table.name)):
            # The one inertia becomes the chain's first mass.
            single, first = f"{side}_inertia_kgm2", table.cell_name(1, "_inertia_kgm2")
            behind = dict(parse_qsl(self.parameters.get("behind", "")))
            self.parameters[first] = self.parameters.get(single, "")
            self._rename({single: first if single in behind else None})
            count = 1
        if count < table.limit:
            self.focus = table.cell_name(count + 1, table.columns[0].name)
            self.parameters[self.focus] = ""

    def _remove(self, table: RowTable, number: int) -> None:
        self._keep_rows(table, [each for each in row_numbers(self.parameters, table) if each != number])
        self.focus = f"{table.name}_add"
        side = SIDE_OF_CHAIN.get(table.name)
        if side is None:
            return
        references = [table.cell_name(row, "_joined_to") for row in row_numbers(self.parameters, table)]
        references += [
            ORDERS.cell_name(row, "_mass")
            for row in row_numbers(self.parameters, ORDERS)
            if self.parameters.get(ORDERS.cell_name(row, "_side")) == side
        ]
        for name in references:
            mass = self.parameters.get(name, "").strip()
            if mass.isdecimal() and len(mass) < 3 and int(mass) >= number:
                self.parameters[name] = str(int(mass) - 1) if int(mass) > number else ""

    def _filled_rows(self, table: RowTable) -> list[int]:
        typed = [column for column in table.columns if column.kind is not Kind.CHOICE]
        return [
            number
            for number in row_numbers(self.parameters, table)
            if any(self.parameters.get(table.cell_name(number, column.name), "").strip() for column in typed)
        ]

    def _paste(self, table: RowTable, text: str) -> None:
        """Orders join those already there. A table of masses is a whole side, so it replaces them."""
        try:
            rows = pasted_rows(text, table)
        except PasteError as error:
            self.errors[table.paste_name] = str(error)
            return
        kept = self._filled_rows(table) if table is ORDERS else []
        if len(kept) + len(rows) > table.limit:
            self.errors[table.paste_name] = _("The table takes up to %(limit)s rows.") % {
                "limit": table.limit
            }
            return
        self._keep_rows(table, kept)
        for number, row in enumerate(rows, len(kept) + 1):
            self.parameters |= {table.cell_name(number, column): cell for column, cell in row.items()}
        del self.parameters[table.paste_name]
        self.focus = f"{table.name}_add"
