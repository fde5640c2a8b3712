"""The repeated parts of a result. A template's loops over them would take as long as the calculation does."""

from collections.abc import Iterator
from html import escape
from itertools import zip_longest
from typing import Any

from django import template
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalogue.templatetags.symbols import symbols
from selection.explanation.contents import CheckLine, Explanation

register = template.Library()


@register.filter
def open_points(explanation: Explanation) -> Iterator[tuple[str, str]]:
    """Each with its field. An older saved selection names none."""
    return zip_longest(explanation["open_points"], explanation.get("open_fields", ()), fillvalue="")


def _badge(tone: str, label: str) -> str:
    return f'<span class="badge {escape(tone)}">{escape(label)}</span>'


@register.filter
def verdict_rows(explanation: Explanation) -> SafeString:
    """A plainly suitable coupling's is in the heading alone. A joint's trouble is worded by its warning."""
    coupling, joint = explanation["coupling_verdict"], explanation["joint_verdict"]
    is_plain = explanation["status"] == "suitable" and coupling["word"] == explanation["status_label"]
    parts = [joint] if is_plain else [coupling, joint]
    return SafeString(
        "".join(
            f"<div><dt>{escape(each['label'])}</dt> <dd>{_badge(each['tone'], each['word'])} "
            f"{'' if each['tone'] in ('warn', 'open') else escape(each['text'])}</dd></div>"
            for each in parts
        )
    )


@register.filter
def order_rows(explanation: Explanation) -> SafeString:
    rows = (
        f"<dt>{escape(each['label'])}</dt><dd>{escape(each['text'])}</dd>" for each in explanation["order"]
    )
    return SafeString("".join(rows))


@register.filter
def unchecked_rows(explanation: Explanation, with_links: bool) -> SafeString:
    rows = []
    for line in explanation["not_checked"]:
        link = f'<a href="#step-{escape(line["step"])}" data-jump>{escape(line["text"])}</a>'
        rows.append(f"<li>{escape(line['label'])}. {link if with_links and line['text'] else ''}</li>")
    return SafeString("".join(rows))


@register.filter
def governing_check(explanation: Explanation) -> str:
    return "".join(f"{each['title']} {each['percent']}" for each in explanation["checks"] if each["governs"])


def _check(check: CheckLine, how: str) -> str:
    key, verdict = escape(check["key"]), escape(check["verdict"])
    bar = (
        f'<svg class="bar" aria-hidden="true"><rect width="{check["bar"]:d}%" height="100%"/></svg>'
        f'<span class="percent">{escape(check["percent"])}</span>'
        if check["percent"]
        else ""
    )
    equations = "".join(f'<p class="equation">{symbols(text)}</p>\n' for text in check["equations"])
    notes = "".join(f"{symbols(text)} " for text in check["notes"])
    return f"""
<details class="check {verdict}" id="check-{key}"{" open" if verdict == "fail" else ""}>
  <summary id="check-{key}-summary">
    <span class="check-title">{escape(check["title"])}</span> {bar}
    <span class="check-figures">{escape(check["summary"])}</span> {_badge(verdict, check["verdict_label"])}
  </summary>
  <div class="working">{equations}
    <p class="small muted">{notes}<a href="{escape(check["url"])}">{how}</a></p></div>
</details>"""


@register.filter
def check_rows(explanation: Explanation) -> SafeString:
    how = escape(_("How this is checked"))
    return SafeString("".join(_check(check, how) for check in explanation["checks"]))


@register.filter
def assumed_rows(explanation: Explanation, with_links: bool) -> SafeString:
    enter, rows = escape(_("Enter")), []
    for line in explanation["assumed"]:
        link = f'<td class="number"><a href="#{escape(line["field"])}" data-jump>{enter}</a></td>'
        rows.append(
            f'<tr><th scope="row">{escape(line["label"])}</th>'
            f'<td class="number">{escape(line["typical"])}</td>'
            f'<td class="limit">{escape(line["limit"])}</td>{link if with_links else ""}</tr>'
        )
    return SafeString("\n".join(rows))


@register.filter
def value_rows(explanation: Explanation) -> SafeString:
    rows = [
        f'<dt>{symbols(line["label"])}</dt><dd class="equation">{symbols(line["text"])}</dd>'
        for line in explanation["basis"]
    ]
    for factor in explanation["factors"]:
        value = f"{symbols(factor['symbol'])}{' =' if factor['source'] else ''} {escape(factor['value'])}"
        title, number = escape(factor["source"]), escape(factor["source_number"])
        source = f' <span class="source" title="{title}">[{number}]</span>' if title else ""
        rows.append(
            f'<dt>{escape(factor["label"])}</dt><dd><span class="equation">{value}</span> '
            f'<a href="{escape(factor["url"])}">{escape(factor["step"])}</a>{source}</dd>'
        )
    return SafeString("\n".join(rows))


def _option(line: dict[str, Any], compare: str) -> str:
    text = {name: escape(str(value)) for name, value in line.items()}
    reason = f'<span class="reason">{text["reason"]}</span>' if line["reason"] else ""
    button = (
        f'<button class="button small" form="duty" name="compare" value="{text["compare"]}" '
        f'id="compare-{text["key"]}" aria-pressed="{text["pressed"]}" data-set>{compare}</button>'
    )
    return f"""
<tr{' aria-current="true"' if line["is_shown"] else ""}><th scope="row">{reason}
  <button class="link" form="duty" name="show" value="{text["show"]}" data-set>{text["name"]}</button>
  <span class="small muted">{text["note"]}</span></th>
  <td class="number">{text["diameter"]}</td><td class="number">{text["percent"]}</td>
  <td>{_badge(line["status"], line["status_label"])}</td>
  <td class="no-print">{"" if line["is_shown"] else button}</td>
</tr>"""


@register.filter
def option_rows(lines: list[dict[str, Any]]) -> SafeString:
    compare = escape(_("Compare"))
    return SafeString("".join(_option(line, compare) for line in lines))
