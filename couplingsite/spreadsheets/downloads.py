from codecs import BOM_UTF8
from pathlib import PurePath

from django.http import HttpResponse
from django.utils.http import content_disposition_header

CONTENT_TYPES = {
    ".csv": "text/csv; charset=utf-8",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}


def for_excel(csv_file: bytes) -> bytes:
    """With the byte order mark, without which Excel does not take it for UTF-8."""
    return BOM_UTF8 + csv_file.removeprefix(BOM_UTF8)


def download(content: bytes, file_name: str) -> HttpResponse:
    return HttpResponse(
        for_excel(content) if file_name.endswith(".csv") else content,
        content_type=CONTENT_TYPES[PurePath(file_name).suffix],
        headers={"Content-Disposition": content_disposition_header(True, file_name)},
    )
