"""What all positions rest on, as one paragraph, and what the customer must confirm, as one table."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from urllib.parse import parse_qsl

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import language
from selection.engine.result import Verdict
from selection.explanation.contents import Explanation
from selection.forms.display import labelled
from selection.forms.doubts import DOUBTS, Doubt, Topic, read_doubts
from selection.forms.steps import FIELDS
from selection.reports.reservations import other_marked_inputs
from selection.sales.models import SavedSelection

from .contents import Question

MOST_VALUES_NAMED = 2


def spans(numbers: Iterable[int]) -> str:
    """
    >>> spans([1, 2, 3, 5, 7, 8])
    '1–3, 5, 7, 8'
    """
    runs = groupby(enumerate(sorted(set(numbers))), lambda pair: pair[1] - pair[0])
    listed = ([str(number) for _index, number in run] for _offset, run in runs)
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in listed)


def _in_a_sentence(words: str) -> str:
    """German nouns keep their capital."""
    return words[0].lower() + words[1:] if language() == "en" and words[1:2].islower() else words


def _doubts_of_a_frame(saved: SavedSelection) -> list[Doubt]:
    doubts = read_doubts(dict(parse_qsl(saved.query)).get(DOUBTS, ""), {})
    return [doubt for doubt in doubts if doubt.topic is Topic.SHAFT_OF_FRAME]


def is_bored_by_frame(saved: SavedSelection, explanation: Explanation) -> bool:
    """Whether the drive's shaft is only that of a standard motor or frame."""
    shaft = labelled(FIELDS["drive_shaft_mm"])
    is_preset = any(line["label"] == shaft for line in other_marked_inputs(explanation))
    return is_preset or bool(_doubts_of_a_frame(saved))


def _questions(saved: SavedSelection, explanation: Explanation) -> Iterator[str]:
    said = [*explanation["open_points"], *explanation["warnings"]]
    yield from (text for text in said if text not in [doubt.message for doubt in _doubts_of_a_frame(saved)])
    if is_bored_by_frame(saved, explanation):
        yield _("The drive-side bore is that of a standard motor frame. Please confirm the shaft’s diameter.")
    if explanation["order"]:
        requests = {
            "drive": _("Please tell us the diameter of the drive’s shaft, so that its hub can be bored."),
            "load": _("Please tell us the diameter of the machine’s shaft, so that its hub can be bored."),
        }
        yield from (requests[side] for side in saved.basis.sides_without_a_shaft)
    joint = explanation.get("joint_verdict")
    if joint and joint["tone"] in (Verdict.WARN, Verdict.OPEN) and not said:
        yield f"{joint['label']}: {joint['word']}. {joint['text']}".strip()


class BasisAndQuestions:
    """Takes one position after the other, and says each thing once, with the positions that it is about."""

    def __init__(self) -> None:
        self._count = 0
        self._questions: defaultdict[str, list[int]] = defaultdict(list)
        self._unchecked: defaultdict[str, list[int]] = defaultdict(list)
        self._assumed: defaultdict[str, dict[str, list[int]]] = defaultdict(dict)

    def add(self, number: int, saved: SavedSelection, explanation: Explanation, findings: list[str]) -> None:
        """`findings` are those of today's check."""
        self._count += 1
        for text in (*findings, *_questions(saved, explanation)):
            self._questions[text].append(number)
        for line in explanation["not_checked"]:
            for title in line["label"].split(" · "):
                self._unchecked[title].append(number)
        shaft = labelled(FIELDS["drive_shaft_mm"])
        assumed = [(each["label"], each["typical"]) for each in explanation.get("assumed", [])]
        assumed += [(line["label"], line["text"]) for line in other_marked_inputs(explanation)]
        for label, value in assumed:
            if value and label != shaft:
                self._assumed[_in_a_sentence(label)].setdefault(_in_a_sentence(value), []).append(number)

    def _where(self, numbers: list[int]) -> str:
        is_everywhere = len(set(numbers)) == self._count
        return "" if is_everywhere else " " + _("(Pos. %(numbers)s)") % {"numbers": spans(numbers)}

    def _assumptions(self) -> Iterator[str]:
        """Values are named where they are few. Else the annex has them."""
        varying: defaultdict[str, list[str]] = defaultdict(list)
        for label, places in self._assumed.items():
            if len(places) > MOST_VALUES_NAMED:
                varying[self._where([number for numbers in places.values() for number in numbers])].append(
                    label
                )
            else:
                yield f"{label}: " + ", ".join(
                    value + self._where(numbers) for value, numbers in places.items()
                )
        for place, labels in varying.items():
            yield _("typical values for %(subjects)s") % {"subjects": ", ".join(labels)} + place

    def _not_checked(self) -> Iterator[str]:
        by_place: defaultdict[str, list[str]] = defaultdict(list)
        for title, numbers in self._unchecked.items():
            by_place[self._where(numbers)].append(title)
        return (" · ".join(titles) + place for place, titles in sorted(by_place.items()))

    def design_basis(self) -> str:
        if not self._count:
            return ""
        sentences = [
            _(
                "Each coupling is sized for the duty shown, on the basis of DIN 740-2 and its maker’s "
                "method. The factor is its rated torque over the drive’s."
            )
        ]
        if assumed := "; ".join(self._assumptions()):
            sentences.append(
                _(
                    "Where we had no figure from you, we assumed %(values)s. The verdicts hold within the "
                    "limits that the annex of calculations gives for each position. "
                    "Please tell us where your drives differ."
                )
                % {"values": assumed}
            )
        if unchecked := "; ".join(self._not_checked()):
            sentences.append(_("Not checked: %(checks)s.") % {"checks": unchecked})
        return " ".join(sentences)

    def to_confirm(self) -> list[Question]:
        """What concerns the same positions shares a row."""
        rows: defaultdict[str, list[str]] = defaultdict(list)
        for text, numbers in sorted(self._questions.items(), key=lambda each: (len(each[1]) == 1, each[1])):
            rows[spans(numbers)].append(text)
        return [Question(positions=numbers, text=" ".join(texts)) for numbers, texts in rows.items()]
