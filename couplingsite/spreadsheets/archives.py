"""Zip archives and the XML inside them, opened within fixed bounds of time and memory."""

import io
import zipfile
import zlib
from collections.abc import Callable
from xml.parsers import expat

from django.utils.translation import gettext as _

from couplingsite import limits
from couplingsite.spreadsheets.sheets import Allowance, FileError, too_much_content

MAX_MEMBERS = 2_000
MAX_DEPTH = 50
MAX_TAGS = 8 * limits.TABLE_CELLS

Attributes = dict[str, str]

_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, OverflowError, RuntimeError, ValueError)


def damaged() -> FileError:
    return FileError(_("The file is damaged or incomplete. Save it again as .xlsx or CSV."))


class Archive:
    def __init__(self, content: bytes, allowance: Allowance) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except _ZIP_FAULTS:
            raise damaged() from None
        members = self._zip.infolist()
        # A member that lies about its size is cut off there, and then fails its checksum.
        allowance.unpacked_bytes -= sum(member.file_size for member in members)
        if allowance.unpacked_bytes < 0:
            raise FileError(
                _("The file is too large: unpacked, it is more than %(limit)s MB.")
                % {"limit": limits.UNPACKED_BYTES // limits.MEGABYTE}
            )
        if len(members) > MAX_MEMBERS:
            raise too_much_content()
        self.members = {member.filename.replace("\\", "/").lower(): member for member in members}

    def __contains__(self, name: str) -> bool:
        return name.lower() in self.members

    def read(self, name: str) -> bytes:
        """Each member can be read once, so that many references to one cannot multiply the work."""
        member = self.members.pop(name.lower(), None)
        # Python unpacks the other methods without a bound.
        if not member or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise damaged()
        try:
            with self._zip.open(member) as file:
                return file.read(member.file_size + 1)
        except _ZIP_FAULTS:
            raise damaged() from None


def walk_xml(
    xml: bytes,
    on_start: Callable[[str, Attributes], None],
    on_end: Callable[[str, str], None] = lambda tag, text: None,
    on_text: Callable[[str], None] | None = None,
) -> None:
    """Call back with each tag's local name and attributes, and at its end with its text. No tree is built.

    ``on_text`` gets the texts instead, as they come, for a format that mixes them with tags.
    """
    slices = range(0, len(xml) - limits.MEGABYTE, limits.MEGABYTE)
    if xml.count(b"<") > MAX_TAGS or any(xml.find(b"<", at, at + limits.MEGABYTE) < 0 for at in slices):
        raise too_much_content()
    depth = 0
    pieces: list[str] = []

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal depth
        if (depth := depth + 1) > MAX_DEPTH:
            raise damaged()
        pieces.clear()
        on_start(tag.rpartition(":")[2], attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        on_end(tag.rpartition(":")[2], "".join(pieces))
        pieces.clear()

    def refuse_entities(*_declaration: object) -> None:
        raise damaged()

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = on_text or pieces.append
    parser.StartDoctypeDeclHandler = refuse_entities
    try:
        parser.Parse(xml, True)
    except FileError:
        raise
    except (expat.ExpatError, LookupError, OverflowError, ValueError):  # also a number or index that is none
        raise damaged() from None
