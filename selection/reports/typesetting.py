"""What every PDF needs: letterhead and fonts. Every text reaches typst as JSON data, never as markup."""

import io
import json
from base64 import b64encode
from datetime import datetime
from functools import lru_cache
from typing import Any, TypedDict

import typst
from django.utils.translation import gettext as _
from PIL import Image

from selection.company.colours import light_accent
from selection.company.models import Company

from . import compiler

SPECIMEN = b'#set text(font: "Source Sans Pro")\n#sys.inputs.text'


class Letterhead(TypedDict):
    name: str
    email: str
    address: str
    accent: str
    logo: dict[str, Any] | None


def _logo(company: Company) -> dict[str, Any] | None:
    """Wrapped in SVG, since typst takes only text as input."""
    if not company.logo_digest:
        return None
    width, height = Image.open(io.BytesIO(company.logo)).size
    address = f"data:image/png;base64,{b64encode(company.logo).decode()}"
    image = f'<image width="{width}" height="{height}" href="{address}"/>'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}">{image}</svg>'
    return {"svg": svg, "aspect": width / height}


def letterhead(company: Company) -> Letterhead:
    return Letterhead(
        name=company.name,
        email=company.sales_email,
        address=", ".join(filter(None, map(str.strip, company.address.splitlines()))),
        accent=light_accent(company.accent_colour).colour,
        logo=_logo(company),
    )


@lru_cache(maxsize=64)
def _has_glyphs(characters: str, of_the_system: bool) -> bool:
    """PDF/A forbids the box that stands for a missing glyph, so typst itself tells."""
    try:
        typst.compile(
            SPECIMEN,
            font_paths=compiler.fonts(of_the_system),
            sys_inputs={"text": characters},
            pdf_standards="a-2b",
            timestamp=0,
        )
    except typst.TypstError:
        return False
    return True


def _beyond_ascii(text: str) -> str:
    return " ".join(sorted(each for each in set(text) if not each.isascii() and each.isprintable()))


def font_warning(text: str) -> str:
    """Empty if this server can print the text."""
    characters = _beyond_ascii(text)
    if _has_glyphs(characters, False) or _has_glyphs(characters, True):
        return ""
    return _(
        "Some characters print as boxes, because the server has no font for them. "
        "The site’s operator can install one."
    )


def typeset(layout: str, content: dict[str, Any], moment: datetime, *, is_long: bool = False) -> bytes:
    """The system's fonts serve only where ours lack a character. Else all servers give the same bytes."""
    characters = _beyond_ascii(json.dumps(content, ensure_ascii=False))
    job = compiler.Job(
        layout,
        json.dumps(content | {"font_warning": font_warning(characters)}),
        int(moment.timestamp()),
        with_system_fonts=not _has_glyphs(characters, False),
    )
    return job.run_apart() if is_long else job.run()
