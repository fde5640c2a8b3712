"""What a result still rests on, in the few lines that an offer or an answer has room for."""

from django.utils.translation import gettext as _

from selection.explanation.contents import Assumed, Explanation


def _typical_value(value: Assumed) -> str:
    if not value["limit"]:
        return f"{value['label']}: {value['typical']}"
    limit = _("limit: %(limit)s") % {"limit": value["limit"]}
    return (
        f"{value['label']}: {value['typical']} ({limit})"
        if value["typical"]
        else f"{value['label']} ({limit})"
    )


def assumptions(explanation: Explanation) -> list[str]:
    """Each value that nobody entered, in the active language, which must be the explanation's."""
    with_limits = explanation.get("assumed", [])
    named = {value["label"] for value in with_limits}
    marked = (line for group in explanation["inputs"] for line in group["lines"] if line["mark"])
    return [
        *map(_typical_value, with_limits),
        *(
            f"{line['label']}: {line['text']} ({line['mark']})"
            for line in marked
            if line["label"] not in named
        ),
    ]


def unchecked(explanation: Explanation) -> list[str]:
    return [line["label"] for line in explanation["not_checked"]]
