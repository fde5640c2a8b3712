from pathlib import PurePath

from django.http import HttpResponse
from django.utils.http import content_disposition_header

CONTENT_TYPES = {
    ".csv": "text/csv; charset=utf-8",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}


def download(content: bytes, file_name: str) -> HttpResponse:
    return HttpResponse(
        content,
        content_type=CONTENT_TYPES[PurePath(file_name).suffix],
        headers={"Content-Disposition": content_disposition_header(True, file_name)},
    )
