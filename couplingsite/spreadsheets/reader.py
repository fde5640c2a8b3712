"""The one way in for tables: CSV files, workbooks and zipped CSV files, told apart by their content."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from couplingsite import limits
from couplingsite.quantities.numbers import quoted
from couplingsite.spreadsheets.archives import Archive
from couplingsite.spreadsheets.csv_reader import read_csv
from couplingsite.spreadsheets.html_reader import read_web_page
from couplingsite.spreadsheets.ods_reader import is_open_document, read_open_document
from couplingsite.spreadsheets.sheets import Allowance, FileError, IsHeading, Sheet
from couplingsite.spreadsheets.xls_reader import read_old_workbook
from couplingsite.spreadsheets.xlsx_reader import find_workbook, read_workbook
from couplingsite.spreadsheets.xml_2003_reader import NAMESPACE, read_xml_workbook

TEXT_ENDINGS = (".csv", ".tsv", ".txt")
READABLE_ENDINGS = (".xlsx", ".xlsm", ".xls", ".ods", *TEXT_ENDINGS)
TABLE_ENDINGS = (*READABLE_ENDINGS, ".xlsb")  # picked up so that it is refused by name, not passed over

_ZIP = b"PK\x03\x04"
_OLD_OR_ENCRYPTED_OFFICE = b"\xd0\xcf\x11\xe0"
# Some programs export a web page or XML under the name of a workbook.
_MARKUP = re.compile(
    r"\s*<(?:\?xml|!doctype|!--|(?:html|head|meta|body|style|div|table|workbook)\b)", re.IGNORECASE
)


class File(NamedTuple):
    name: str
    content: bytes


def read_sheets(file: File, is_heading: IsHeading, allowance: Allowance, code_page: str = "") -> list[Sheet]:
    """Every sheet, empty and hidden ones too. ``is_heading`` helps to find the separator of a CSV file."""
    with _named(file.name):
        return _read(file, is_heading, allowance, code_page)


def files_at(path: Path) -> list[File]:
    """One file, or the tables that lie directly in a folder, or else those in its folders.

    >>> _ = Path("ratings.csv").write_text("range,size,element,t_kn_nm")
    >>> [file.name for file in files_at(Path("ratings.csv"))]
    ['ratings.csv']
    """
    try:
        paths = [path]
        if path.is_dir():
            paths = _tables_among(path.iterdir()) or _tables_among(path.glob("[!.]*/*"))
        files, size = [], 0
        for each in paths:
            name = each.name if each == path else each.relative_to(path).as_posix()
            with each.open("rb") as stream:
                files.append(File(quoted(name, 200), stream.read(limits.UPLOAD_BYTES + 1)))
            with _named(each.name):
                check_size(size := size + len(files[-1].content))
    except OSError as error:
        raise FileError(f"{quoted(str(error.filename or path), 400)}: {error.strerror}") from None
    return files


def _tables_among(paths: Iterator[Path]) -> list[Path]:
    return [path for path in sorted(paths) if _is_table(path.name) and not path.is_dir()]


def uploaded_files(uploads: list[UploadedFile]) -> list[File]:
    check_size(sum(upload.size or 0 for upload in uploads))
    return [File(quoted(upload.name or "", 200), upload.read()) for upload in uploads]


def check_size(size: int) -> None:
    if size > limits.UPLOAD_BYTES:
        raise FileError(
            _("This is too large: the limit is %(limit)s MB at a time.")
            % {"limit": limits.UPLOAD_BYTES // limits.MEGABYTE}
        )


@contextmanager
def _named(file_name: str) -> Iterator[None]:
    try:
        yield
    except FileError as error:
        raise FileError(f"{quoted(file_name, 80)}: {error}") from None


def _is_table(name: str) -> bool:
    """Not the lock files of Office, nor the hidden ones of macOS."""
    return name.lower().endswith(TABLE_ENDINGS) and not name.startswith((".", "~$"))


def _read(file: File, is_heading: IsHeading, allowance: Allowance, code_page: str) -> list[Sheet]:
    if file.content.startswith(_OLD_OR_ENCRYPTED_OFFICE):
        return read_old_workbook(file.name, file.content, allowance)
    if file.content.startswith(b"%PDF"):
        raise _other_format()
    start = file.content[:4000].replace(b"\0", b"").decode("ascii", "ignore")  # in any encoding
    if _MARKUP.match(start):
        if NAMESPACE in start and re.search(r"<(?:\w+:)?Workbook\b", start):
            return read_xml_workbook(file.name, file.content, allowance)
        if not (page := read_web_page(file.name, file.content, allowance)).rows:
            raise _other_format()
        return [page]
    if not file.content.startswith(_ZIP):
        sheet = read_csv(file.name, file.content, is_heading, allowance, code_page)
        if file.name.lower().endswith(".xlsx") and not any(len(row.cells) > 1 for row in sheet.rows):
            raise _other_format()
        return [sheet]
    archive = Archive(file.content, allowance)
    if (book := find_workbook(archive)) and (sheets := read_workbook(file.name, archive, allowance, book)):
        return sheets
    if is_open_document(archive):
        return read_open_document(file.name, archive, allowance)
    members = [member for name, member in archive.members.items() if _is_table(PurePosixPath(name).name)]
    if not members or not all(member.filename.lower().endswith(TEXT_ENDINGS) for member in members):
        raise _other_format()
    check_size(sum(member.file_size for member in members))
    sheets = []
    for member in members:
        path = member.filename.replace("\\", "/")
        with _named(name := PurePosixPath(path).name):
            sheets.append(read_csv(name, archive.read(path), is_heading, allowance, code_page))
    return sheets


def _other_format() -> FileError:
    return FileError(
        _("This is neither an .xlsx, .xls or .ods workbook nor a CSV file. Save it as one of them.")
    )
