"""An explanation as a PDF. Every text reaches typst as JSON data, so none is ever read as markup."""

import io
import json
from base64 import b64encode
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import Any

import font_source_sans_pro
import typst
from django.utils import formats, timezone, translation
from django.utils.translation import gettext as _
from PIL import Image

from catalogue.templatetags.symbols import SYMBOL
from selection.company.colours import light_accent
from selection.company.models import Company
from selection.explanation.contents import Explanation

from .wording import labels

LAYOUT = Path(__file__).with_name("report.typ")
# parts.typ sets what stands between two of these as a subscript.
SUBSCRIPT_MARK = "\x1f"
LONGEST_PRINTED_LINK = 900


@dataclass(frozen=True, slots=True)
class Cover:
    """What a report says beyond the calculation."""

    calculated_at: datetime
    link: str
    duty: str
    customer: str = ""
    project: str = ""
    tag: str = ""
    reference: str = ""
    author: str = ""


@cache
def _fonts() -> typst.Fonts:
    """Without the system's fonts, a report looks the same from every server."""
    return typst.Fonts(include_system_fonts=False, font_paths=[font_source_sans_pro.font_directory])


def _logo(company: Company) -> dict[str, Any] | None:
    """Wrapped in SVG, since typst takes only text as input."""
    if not company.logo_digest:
        return None
    width, height = Image.open(io.BytesIO(company.logo)).size
    address = f"data:image/png;base64,{b64encode(company.logo).decode()}"
    image = f'<image width="{width}" height="{height}" href="{address}"/>'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">{image}</svg>'
    return {"svg": svg, "aspect": width / height}


def _with_subscripts(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: each if key == "svg" else _with_subscripts(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_with_subscripts(each) for each in value]
    return SYMBOL.sub(rf"\1{SUBSCRIPT_MARK}\2{SUBSCRIPT_MARK}", value) if isinstance(value, str) else value


def _content(explanation: Explanation, cover: Cover, company: Company) -> dict[str, Any]:
    date = formats.date_format(timezone.localdate(cover.calculated_at))
    revision = _("Catalogue revision %(revision)s") % {"revision": explanation["revision"]}
    facts = {
        _("Customer"): cover.customer,
        _("Project"): cover.project,
        _("Tag"): cover.tag,
        _("Duty"): cover.duty,
        _("Prepared by"): cover.author,
    }
    return {
        "result": _with_subscripts(explanation),
        "labels": labels(),
        "facts": [{"label": label, "text": text} for label, text in facts.items() if text],
        "stamp": [text for text in (cover.reference, date, revision) if text],
        "subject": " · ".join(filter(None, (cover.project, cover.tag))),
        "link": cover.link,
        "print_link": len(cover.link) <= LONGEST_PRINTED_LINK,
        "company": {
            "name": company.name,
            "email": company.sales_email,
            "accent": light_accent(company.accent_colour).colour,
            "logo": _logo(company),
        },
    }


def render_report(explanation: Explanation, cover: Cover, company: Company) -> bytes:
    """In the explanation's language. The same arguments give the same bytes."""
    with translation.override(explanation["language"]):
        content = _content(explanation, cover, company)
    return typst.compile(
        str(LAYOUT),
        font_paths=_fonts(),
        sys_inputs={"content": json.dumps(content)},
        timestamp=int(cover.calculated_at.timestamp()),
    )
