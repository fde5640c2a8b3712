"""One row of a motor list, sized as the page would size the same inputs."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple
from urllib.parse import parse_qsl

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from couplingsite.quantities.numbers import DecimalMark, quoted
from couplingsite.spreadsheets.sheets import (
    Flaw,
    Row,
    SetAside,
    Unreadable,
    as_shown,
    as_text,
    looks_like_date,
)
from couplingsite.tables.cells import is_blank
from couplingsite.tables.vocabulary import Column
from selection.engine.fit.keyway import is_overloaded
from selection.engine.result import Status, Verdict
from selection.engine.verdict.advice import not_checked
from selection.engine.verdict.candidate import Basis, Candidate
from selection.engine.verdict.shared_reserve import shared_limits
from selection.engine.verdict.typical import INERTIAS
from selection.explanation.assumptions import LABELS, assumed_lines
from selection.explanation.check_wording import GAPS, STATUSES
from selection.explanation.check_words import CHECK_WORDS, check_title
from selection.explanation.checks import status_badge
from selection.explanation.doubts import badge_with_doubts
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.fit.keys import key_warning
from selection.explanation.fit.not_in_catalogue import not_in_catalogue
from selection.explanation.order import designation
from selection.explanation.verdicts import JOINT_VERDICTS
from selection.forms import Inputs, read_inputs
from selection.forms.couplings import coupling_name
from selection.forms.display import MARKS, entry_text
from selection.forms.doubts import DOUBTS, Topic, Weight, gravest, write_doubts
from selection.forms.field import Entry, Mark
from selection.forms.steps import FIELDS_AND_CELLS, NAME_OF_PATH
from selection.motor_lists.cells import RowReader, ValueChoices
from selection.motor_lists.heading_words import recognise
from selection.motor_lists.settings import Settings, apply_settings
from selection.motor_lists.typed import TypedRow
from selection.rows.snapshot import Snapshot
from selection.sizing import Outcome, Role, size

ERROR, SKIPPED = "error", "skipped"
STATUS_LABELS = {status.value: label for status, label in STATUSES.items()} | {
    ERROR: pgettext_lazy("status", "Error"),
    SKIPPED: pgettext_lazy("status", "Not counted"),
}
SET_ASIDE = {
    SetAside.HIDDEN.value: gettext_lazy("The row is hidden or filtered out in the sheet."),
    SetAside.STRUCK.value: gettext_lazy("The row is struck through in the sheet."),
}
INERTIA_LABELS = {NAME_OF_PATH[path]: LABELS[path] for path in INERTIAS}  # the page calls both “Inertia”


class SizedRow(NamedTuple):
    """Stored as a list, so a new part goes at the end, with a default."""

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
    maker: str = ""
    order: str = ""
    basis: str = ""
    needs_a_look: bool = False
    has_doubtful_cell: bool = False
    """A doubt about the list keeps the row open."""
    quantity: int = 1
    note: str = ""
    """What the row says in words, such as its item number and its starter."""
    coupling_status: str = ""
    """The status without the joint's part in it."""
    joint: str = ""
    """The verdict of the keys or clamps; empty if none is checked."""

    @property
    def coupling_label(self) -> str:
        return str(STATUS_LABELS.get(self.coupling_status, ""))

    @property
    def joint_label(self) -> str:
        return (
            str(JOINT_VERDICTS[Verdict(self.joint) if self.joint else None]) if self.coupling_status else ""
        )

    @property
    def hides_its_doubt(self) -> bool:
        """As sized by a release whose queries did not carry doubts."""
        return self.has_doubtful_cell and f"{DOUBTS}=" not in self.query

    @property
    def status_label(self) -> str:
        return _("Suitable, needs a look") if self.needs_a_look else str(STATUS_LABELS[self.status])

    @property
    def tone(self) -> str:
        return Verdict.WARN.value if self.needs_a_look else self.status

    @property
    def is_typical(self) -> bool:
        return self.basis == Basis.TYPICAL


class Decisions(NamedTuple):
    """What holds for a list besides its cells and columns."""

    values: ValueChoices = {}
    doubtful_columns: Sequence[int] = ()
    set_aside: Mapping[int, str] = {}
    counts_set_aside: bool = False
    corrections: Mapping[int, str] = {}
    """By row, the inputs from the sizing page that replace its cells."""
    confirmed_columns: Sequence[int] = ()
    """Doubtful ones that the user has chosen to do without."""
    units_in_doubt: Sequence[int] = ()
    settings: Settings = {}


class RowSizer:
    """Its texts are in the language that is active when it is made."""

    def __init__(
        self,
        headings: list[str],
        columns: list[Column],
        mark: DecimalMark | None,
        snapshot: Snapshot,
        decisions: Decisions | None = None,
    ) -> None:
        self.mark, self.snapshot, self.width = mark, snapshot, len(columns)
        self.decisions = decisions or Decisions()
        self.reader = RowReader(
            headings, columns, mark, snapshot, self.decisions.values, self.decisions.settings
        )
        self.unused = [
            _("column “%(heading)s”") % {"heading": quoted(headings[index], 100)}
            for index in self.decisions.doubtful_columns
        ]
        self.check_titles = {key: check_title(key) for key in CHECK_WORDS}
        self.limit_pattern = ", " + _("limit %(limit)s")
        self.described: dict[tuple[str, str], str] = {}

    def size(self, row: Row) -> SizedRow:
        typed, inputs, faults = self._inputs(row)
        tag, quantity = as_text(self.reader.tag(row)), self.reader.quantity(row)
        result = SizedRow(row.number, tag, inputs.plain_query, ERROR, " ".join(faults))
        result = result._replace(quantity=1 if quantity is None else quantity, note=self.reader.note(row))
        said_elsewhere = (Topic.UNUSED, Topic.SHAFT_OF_FRAME)  # as not checked, and as assumed
        remarks = [doubt.message for doubt in inputs.doubts if doubt.topic not in said_elsewhere]
        if row.number in self.decisions.corrections:
            remarks.append(_("Corrected on the sizing page."))
        elif why := self.decisions.set_aside.get(row.number):
            remarks.append(str(SET_ASIDE[why]))
            if not self.decisions.counts_set_aside:
                return result._replace(status=SKIPPED, reason=remarks[-1])
        if faults:
            return result._replace(not_checked="; ".join(self.unused))
        outcome, unchecked = size(inputs, self.snapshot), typed.not_checked + self.unused
        shown = outcome.shown
        if shown is None or outcome.role is Role.NEAREST_MISS:
            subject = ExplainedCoupling(outcome, outcome.duty, shown, inputs.figures) if shown else None
            lacking = not_in_catalogue(subject) if subject else ""
            return result._replace(
                status=Status.UNSUITABLE.value,
                reason=" ".join(filter(None, [self._miss(shown), lacking, *remarks])),
                assumed=self._assumed(typed, outcome, {}),
                not_checked="; ".join(unchecked),
            )
        coupling, (label, own_tone) = shown.coupling, status_badge(shown)
        utilisations = [check.utilisation for check in shown.checks if check.verdict is not Verdict.WARN]
        subject = ExplainedCoupling(outcome, outcome.duty, shown, inputs.figures)
        _label, tone = badge_with_doubts((label, own_tone), inputs.doubts)
        is_in_doubt = gravest(inputs.doubts) is Weight.KEEPS_OPEN
        says_more = label != STATUSES[shown.status] and not is_in_doubt
        reasons = [f"{label}." if says_more else "", self._reason(subject), *remarks]
        status = Status.SUITABLE if tone == Verdict.WARN else Status(tone)
        is_offered = shown.status is not Status.UNSUITABLE
        return result._replace(
            status=status.value,
            reason=" ".join(filter(None, reasons)),
            assumed=self._assumed(typed, outcome, self._limits(subject) if is_offered else {}),
            range=coupling.range.key,
            size=coupling.size or "",
            element=coupling.element.key,
            coupling=coupling_name(coupling),
            utilisation=round(highest, 3)
            if (highest := max(filter(None, utilisations), default=0))
            else None,
            not_checked="; ".join(
                [*(self.check_titles[key] for key in not_checked(outcome.duty, shown)), *unchecked]
            ),
            maker=coupling.range.maker,
            order=designation(subject) if is_offered else "",
            basis=shown.basis.value,
            needs_a_look=tone == Verdict.WARN,
            has_doubtful_cell=is_in_doubt,
            coupling_status=(status if is_in_doubt else shown.coupling_status).value,
            joint=shown.joint.value if shown.joint else "",
        )

    def as_read(self, row: Row) -> str:
        """The row's own inputs, as they were understood."""
        _typed, inputs, _faults = self._inputs(row)
        entries = [entry for entry in inputs.entries.values() if not entry.mark and entry.value is not None]
        return " · ".join(self._entry_as_read(each, inputs) for each in entries)

    def _entry_as_read(self, entry: Entry, inputs: Inputs) -> str:
        """With its label, unless its unit or its words say what it is."""
        label, text = str(entry.field.label), entry_text(entry, inputs.figures, self.snapshot)
        if entry.value is True:
            return label
        return f"{label} {text}" if text[-1:].isdigit() or text.endswith("×") else text

    def _inputs(self, row: Row) -> tuple[TypedRow, Inputs, list[str]]:
        if (query := self.decisions.corrections.get(row.number)) is not None:
            typed, faults = TypedRow(dict(parse_qsl(query))), []
            apply_settings(typed, self.decisions.settings)
        else:
            typed = self.reader.read(row)
            self._doubt_columns(typed, row)
            if typed.in_doubt:
                typed.texts[DOUBTS] = write_doubts(typed.in_doubt)
            faults = [cell.cause() for cell in row.cells[self.width :] if isinstance(cell, Unreadable)]
            if isinstance(tag := self.reader.tag(row), Unreadable) and tag.flaw is Flaw.TOO_LONG:
                faults.append(f"{self.reader.headings[self.reader.tag_indexes[0]]}: {tag.cause()}")
        inputs = read_inputs(typed.texts, self.snapshot, self.mark)
        for name, cause in (inputs.problems | typed.causes).items():
            if looks_like_date(text := typed.texts.get(name, "")):
                cause = Unreadable(Flaw.DATE, text).cause()
            known = FIELDS_AND_CELLS.get(name)
            faults.append(f"{typed.headings.get(name) or (known.label if known else name)}: {cause}")
        return typed, inputs, faults

    def _doubt_columns(self, typed: TypedRow, row: Row) -> None:
        decisions = self.decisions
        for index in (*decisions.doubtful_columns, *decisions.units_in_doubt):
            cell, rival = row.cells[index], recognise(self.reader.headings[index]).name
            says_the_same = index in decisions.doubtful_columns and as_shown(cell) == typed.texts.get(rival)
            if not (is_blank(cell) or says_the_same):
                topic = Topic.COLUMN if index in decisions.doubtful_columns else Topic.UNIT
                if topic is Topic.COLUMN and index in decisions.confirmed_columns:
                    topic = Topic.UNUSED
                typed.doubt(topic, f"{self.reader.headings[index]}: {quoted(as_shown(cell))}")

    def _assumed(self, typed: TypedRow, outcome: Outcome, limits: dict[str, str]) -> str:
        """Of the typical values, only those that this coupling's checks rest on."""
        shown, inputs = outcome.shown, outcome.inputs
        idle = {NAME_OF_PATH.get(path) for path in shown.duty.typical.keys() - shown.typical} if shown else ()
        presets = [
            self._preset(entry, inputs) + limits.get(name, "")
            for name, entry in inputs.entries.items()
            if entry.mark and name not in idle
        ]
        if shown and shown.rests_on_machine_class:
            presets.append(_("shocks typical of the machine"))
        return "; ".join([*typed.assumed, *presets])

    def _limits(self, subject: ExplainedCoupling) -> dict[str, str]:
        """By field. All of them hold at once."""
        limits = shared_limits(subject.outcome.assessor, subject.candidate, with_load_peak=False)
        return {
            line["field"]: self.limit_pattern % {"limit": line["limit"].replace("\N{NO-BREAK SPACE}", " ")}
            for line in assumed_lines(subject, limits)
            if line["limit"]
        }

    def _preset(self, entry: Entry, inputs: Inputs) -> str:
        key = entry.field.name, entry.text + entry.mark
        if key not in self.described:
            value = entry_text(entry, inputs.figures, self.snapshot).replace("\N{NO-BREAK SPACE}", " ")
            typical = f" ({MARKS[entry.mark]})" if entry.mark is Mark.TYPICAL else ""
            self.described[key] = (
                f"{capfirst(INERTIA_LABELS.get(key[0], entry.field.label))} {value}{typical}"
            )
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

    def _reason(self, subject: ExplainedCoupling) -> str:
        candidate, sentences = subject.candidate, []
        if failed := self._titles(candidate, Verdict.FAIL):
            sentences.append(_("Fails: %(checks)s.") % {"checks": failed})
        if undecided := self._titles(candidate, Verdict.OPEN):
            sentences.append(_("Open: %(checks)s.") % {"checks": undecided})
            gaps = (gap for check in candidate.with_verdict(Verdict.OPEN) for gap in check.gaps)
            sentences += filter(None, [not_in_catalogue(subject)])
            sentences += [str(GAPS[gap]) for gap in dict.fromkeys(gaps)]
            overloaded = filter(is_overloaded, candidate.with_verdict(Verdict.OPEN))
            sentences += [key_warning(key, subject) for key in overloaded]
        if warned := self._titles(candidate, Verdict.WARN):
            sentences.append(_("Warning: %(checks)s.") % {"checks": warned})
        if subject.duty.is_estimated:
            sentences.append(_("The excitations are estimates, so the result stays open."))
        if candidate.coupling.element.on_request:
            sentences.append(_("The element is only available on request."))
        return " ".join(sentences)
