"""One row of a motor list, sized as the page would size the same inputs."""

from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from couplingsite.quantities.numbers import DecimalMark, quoted, write_number
from couplingsite.spreadsheets.sheets import Cell, Flaw, Row, Unreadable, as_text, is_dash, looks_like_date
from couplingsite.spreadsheets.writer import unguarded
from selection.engine.advice import not_checked
from selection.engine.candidate import Candidate
from selection.engine.result import Status, Verdict
from selection.explanation.check_wording import CHECKS, GAPS, STATUSES
from selection.forms import Inputs, read_inputs
from selection.forms.couplings import coupling_name
from selection.forms.display import MARKS, entry_text
from selection.forms.field import Entry, Mark
from selection.forms.steps import FIELDS_AND_CELLS
from selection.motor_lists.headings import TAG, Column, is_figure, unit_symbol
from selection.sizing import Role, size
from selection.snapshot import Snapshot

ERROR = "error"
STATUS_LABELS = {status.value: label for status, label in STATUSES.items()} | {
    ERROR: pgettext_lazy("status", "Error")
}


class SizedRow(NamedTuple):
    row: int
    tag: str
    query: str
    status: str
    reason: str
    assumed: str = ""
    range: str = ""
    size: str = ""
    element: str = ""
    coupling: str = ""
    utilisation: float | None = None
    not_checked: str = ""

    @property
    def status_label(self) -> str:
        return str(STATUS_LABELS[self.status])


class RowSizer:
    """Its texts are in the language that is active when it is made."""

    def __init__(
        self, headings: list[str], columns: list[Column], mark: DecimalMark | None, snapshot: Snapshot
    ) -> None:
        self.mark, self.snapshot, self.width = mark, snapshot, len(columns)
        used = {column.name: index for index, column in enumerate(columns) if column.name}
        self.tag_index = used.pop(TAG, None)
        self.indexes = used
        self.headings = {name: quoted(headings[index]) for name, index in used.items()}
        units = {name: unit_symbol(name, columns[index].unit) for name, index in used.items()}
        self.other_units = {name: unit for name, unit in units.items() if unit != unit_symbol(name, "")}
        self.check_titles = {key: str(title) for key, title in CHECKS.items()}
        self.described: dict[tuple[str, str], str] = {}

    def size(self, row: Row) -> SizedRow:
        inputs, faults = self._inputs(row)
        query = inputs.plain_query
        tag = "" if self.tag_index is None else unguarded(as_text(row.cells[self.tag_index]))
        if faults:
            return SizedRow(row.number, tag, query, ERROR, " ".join(faults))
        outcome = size(inputs, self.snapshot)
        assumed = "; ".join(self._preset(entry, inputs) for entry in inputs.entries.values() if entry.mark)
        shown = outcome.shown
        if shown is None or outcome.role is Role.NEAREST_MISS:
            return SizedRow(row.number, tag, query, Status.UNSUITABLE.value, self._miss(shown), assumed)
        coupling = shown.coupling
        utilisations = [check.utilisation for check in shown.checks if check.verdict is not Verdict.WARN]
        return SizedRow(
            row.number,
            tag,
            query,
            shown.status.value,
            self._reason(shown, inputs),
            assumed,
            coupling.range.key,
            coupling.size or "",
            coupling.element.key,
            coupling_name(coupling),
            round(highest, 3) if (highest := max(filter(None, utilisations), default=0)) else None,
            "; ".join(self.check_titles[key] for key in not_checked(outcome.duty, shown)),
        )

    def as_read(self, row: Row) -> str:
        """The row's own inputs, as they were understood."""
        inputs, _faults = self._inputs(row)
        entries = [entry for entry in inputs.entries.values() if not entry.mark and entry.value is not None]
        return " · ".join(entry_text(entry, inputs.figures, self.snapshot) for entry in entries)

    def _inputs(self, row: Row) -> tuple[Inputs, list[str]]:
        texts, causes = {}, {}
        for name, index in self.indexes.items():
            if isinstance(cell := row.cells[index], Unreadable):
                causes[name], texts[name] = cell.cause(), cell.flaw.value  # the page must refuse it too
            else:
                texts[name] = self._as_typed(name, cell)
        inputs = read_inputs(texts, self.snapshot, self.mark)
        faults = [cell.cause() for cell in row.cells[self.width :] if isinstance(cell, Unreadable)]
        for name, cause in (inputs.problems | causes).items():
            if looks_like_date(text := texts.get(name, "")):
                cause = Unreadable(Flaw.DATE, text).cause()
            known = FIELDS_AND_CELLS.get(name)
            faults.append(f"{self.headings.get(name) or (known.label if known else name)}: {cause}")
        return inputs, faults

    def _as_typed(self, name: str, cell: Cell) -> str:
        """What someone would type into the page's field."""
        if not is_figure(name):
            return "" if is_dash(text := as_text(cell)) else text
        text = write_number(cell) if isinstance(cell, float) else as_text(cell).removeprefix("'")
        if not text or is_dash(text):
            return ""
        has_own_unit = any(sign in '°"″”%' or (sign.isalpha() and sign not in "eEØø") for sign in text)
        return text if has_own_unit or name not in self.other_units else f"{text} {self.other_units[name]}"

    def _preset(self, entry: Entry, inputs: Inputs) -> str:
        key = entry.field.name, entry.text + entry.mark
        if key not in self.described:
            value = entry_text(entry, inputs.figures, self.snapshot).replace("\N{NO-BREAK SPACE}", " ")
            typical = f" ({MARKS[entry.mark]})" if entry.mark is Mark.TYPICAL else ""
            self.described[key] = f"{entry.field.label} {value}{typical}"
        return self.described[key]

    def _titles(self, candidate: Candidate, verdict: Verdict) -> str:
        return "; ".join(self.check_titles[check.key] for check in candidate.with_verdict(verdict))

    def _miss(self, nearest: Candidate | None) -> str:
        if nearest is None:
            return _("No range has the connection and the features that this row asks for.")
        return _("Nothing fits. The nearest is %(coupling)s, which fails: %(checks)s.") % {
            "coupling": coupling_name(nearest.coupling),
            "checks": self._titles(nearest, Verdict.FAIL),
        }

    def _reason(self, candidate: Candidate, inputs: Inputs) -> str:
        sentences = []
        if failed := self._titles(candidate, Verdict.FAIL):
            sentences.append(_("Fails: %(checks)s.") % {"checks": failed})
        if undecided := self._titles(candidate, Verdict.OPEN):
            sentences.append(_("Open: %(checks)s.") % {"checks": undecided})
            gaps = (gap for check in candidate.with_verdict(Verdict.OPEN) for gap in check.gaps)
            sentences += [str(GAPS[gap]) for gap in dict.fromkeys(gaps)]
        if warned := self._titles(candidate, Verdict.WARN):
            sentences.append(_("Warning: %(checks)s.") % {"checks": warned})
        if inputs.duty and inputs.duty.is_estimated:
            sentences.append(_("The excitations are estimates, so the result stays open."))
        if candidate.coupling.element.on_request:
            sentences.append(_("The element is only available on request."))
        return " ".join(sentences)
