"""Compile and check the translations with Babel alone, so that no gettext tools are needed.

Each language has one ``.po`` file for each area of the product; they compile into one ``django.mo``.
"""

import ast
import io
import os
import threading
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

LOCALE_DIR = Path(__file__).resolve().parent / "locale"
SOURCE_FOLDERS = ("couplingsite", "catalogue", "selection", "templates")
KEYWORDS = {
    **DEFAULT_KEYWORDS,
    "gettext_lazy": None,
    "gettext_noop": None,
    "ngettext_lazy": (1, 2),
    "pgettext_lazy": ((1, "c"), 2),
}

REMEMBERED_TEXTS = 8192

MessageKey = tuple[str | None, str]  # context, English text


def _key(context: str | None, text: str | tuple[str, ...] | list[str]) -> MessageKey:
    return context, text if isinstance(text, str) else text[0]


def _messages(language_dir: Path) -> Iterator[tuple[Path, Message]]:
    for path in sorted(language_dir.glob("*.po")):
        with path.open("rb") as file:
            catalog = read_po(file, locale=language_dir.name, abort_invalid=True)
        yield from ((path, message) for message in catalog if message.id)


def _language_dirs() -> list[Path]:
    return [path for path in LOCALE_DIR.iterdir() if path.is_dir()]


def compile_translations() -> list[Path]:
    """Write each language's ``django.mo`` if a ``.po`` file is newer, and return their paths."""
    compiled = []
    for language_dir in _language_dirs():
        target = language_dir / "LC_MESSAGES" / "django.mo"
        compiled.append(target)
        newest = max((path.stat().st_mtime for path in language_dir.glob("*.po")), default=0)
        if target.exists() and target.stat().st_mtime >= newest:
            continue
        merged = Catalog(locale=language_dir.name, fuzzy=False)
        for _, message in _messages(language_dir):
            merged[message.id] = message
        target.parent.mkdir(exist_ok=True)
        unfinished = target.with_suffix(f".{os.getpid()}.mo")
        with unfinished.open("wb") as file:
            write_mo(file, merged)
        unfinished.replace(target)
    return compiled


def speed_up_translating(languages: list[str]) -> None:
    """A live update translates over a hundred texts, which took a tenth of its time.

    Django searches a chain of catalogues for each, and keeps the active language in a store that is made
    for asynchronous views. There are none here, so each thread can simply have its own.
    """
    from django.utils.translation import trans_real

    trans_real._active = threading.local()  # type: ignore[attr-defined]
    for language in map(trans_real.translation, languages):
        language.gettext = lru_cache(REMEMBERED_TEXTS)(language.gettext)  # type: ignore[method-assign]


def used_messages(root: Path) -> dict[MessageKey, str]:
    """Every translatable text in the source, with the first place that uses it."""
    from django.utils.translation.template import templatize

    found: dict[MessageKey, str] = {}
    for folder in SOURCE_FOLDERS:
        for path in sorted((root / folder).rglob("*")):
            if path.suffix not in {".py", ".html", ".txt", ".svg"} or "migrations" in path.parts:
                continue
            code = path.read_text(encoding="utf-8")
            if path.suffix == ".py":
                # Before Python 3.12, Babel does not look inside f-strings.
                parts = (node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.FormattedValue))
                code += "".join(f"({ast.unparse(part.value)})\n" for part in parts)
            else:
                # Python's tokenizer refuses the indentation and the u prefix that templatize leaves.
                code = "\n".join(line.strip() for line in templatize(code).splitlines())
                code = (
                    code.replace("(u'", "('")
                    .replace('(u"', '("')
                    .replace(", u'", ", '")
                    .replace(', u"', ', "')
                )
            for line, text, _, context in extract("python", io.BytesIO(code.encode()), KEYWORDS):
                found.setdefault(_key(context, text), f"{path.relative_to(root)}:{line}")
    return found


def translation_problems(root: Path) -> list[str]:
    """Texts that are untranslated, unused, translated twice over, or lose a placeholder."""
    used = used_messages(root)
    problems = []
    for language_dir in _language_dirs():
        known: dict[MessageKey, tuple[Path, Message]] = {}
        for path, message in _messages(language_dir):
            key = _key(message.context, message.id)
            first_path, first = known.setdefault(key, (path, message))
            if first.string != message.string:
                problems.append(f"{path.name}: {key[1]!r} is translated differently in {first_path.name}")
            if key not in used:
                problems.append(f"{path.name}: unused: {key[1]!r}")
            if not message.string or message.fuzzy:
                problems.append(f"{path.name}: untranslated: {key[1]!r}")
            if "%(" in key[1]:
                problems += [f"{path.name}: {key[1]!r}: {error}" for error in message.check()]
        problems += [
            f"{place}: missing in {language_dir.name}: {key[1]!r}"
            for key, place in used.items()
            if key not in known
        ]
    return problems
