"""What a result still rests on, in the few lines that an offer or an answer has room for."""

from django.utils.translation import gettext as _

from selection.explanation.contents import Assumed, Explanation, InputLine
from selection.forms.display import labelled
from selection.forms.steps import FIELDS


def _typical_value(value: Assumed) -> str:
    if not value["limit"]:
        return f"{value['label']}: {value['typical']}"
    limit = _("limit: %(limit)s") % {"limit": value["limit"]}
    return (
        f"{value['label']}: {value['typical']} ({limit})"
        if value["typical"]
        else f"{value['label']} ({limit})"
    )


def other_marked_inputs(explanation: Explanation) -> list[InputLine]:
    """Assumed, but not listed with a limit. The explanation's language must be the active one."""
    fields = (value["field"] for value in explanation.get("assumed", []))
    listed = {labelled(FIELDS[name]) for name in fields if name in FIELDS}
    lines = (line for group in explanation["inputs"] for line in group["lines"])
    return [line for line in lines if line["mark"] and line["label"] not in listed]


def assumptions(explanation: Explanation) -> list[str]:
    return [
        *map(_typical_value, explanation.get("assumed", [])),
        *(f"{line['label']}: {line['text']} ({line['mark']})" for line in other_marked_inputs(explanation)),
    ]


def unchecked(explanation: Explanation) -> list[str]:
    return [line["label"] for line in explanation["not_checked"]]
