"""From the server's ASGI to Django's WSGI, and back.

A browser gives up a live update at the next keystroke. WSGI cannot tell, and would compute them all; ASGI
can. Django's own ASGI handler is no help, since it opens a thread and a connection for every request.
"""

import asyncio
import io
from collections.abc import Awaitable, Callable, Iterable
from typing import IO, Any
from urllib.parse import unquote_to_bytes

from couplingsite import limits
from couplingsite.guard import DISCARDED_MEGABYTES

Message = dict[str, Any]
Environ = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
Application = Callable[[Environ, Callable[..., Any]], Iterable[bytes]]
Answer = tuple[int, list[tuple[bytes, bytes]], bytes]


def environ_of(scope: Message) -> Environ:
    environ = {
        "REQUEST_METHOD": scope["method"],
        "PATH_INFO": unquote_to_bytes(scope["raw_path"]).decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": scope["server"][0],
        "SERVER_PORT": str(scope["server"][1]),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "REMOTE_ADDR": scope["client"][0],
        "wsgi.url_scheme": scope["scheme"],
        "wsgi.input": io.BytesIO(),
    }
    for raw_name, raw_value in scope["headers"]:
        if b"_" in raw_name:  # it could pose as the header that is spelt with hyphens
            continue
        name, value = raw_name.decode("latin-1").upper().replace("-", "_"), raw_value.decode("latin-1")
        key = name if name in {"CONTENT_LENGTH", "CONTENT_TYPE"} else f"HTTP_{name}"
        separator = "; " if name == "COOKIE" else ","
        environ[key] = environ[key] + separator + value if key in environ else value
    return environ


async def read_body(receive: Receive, body: IO[bytes]) -> bool:
    """Keep enough of it for the guard to refuse it, and tell whether the client is still there."""
    received = 0
    while received <= DISCARDED_MEGABYTES * limits.MEGABYTE:
        message = await receive()
        if message["type"] == "http.disconnect":
            return False
        if received <= limits.UPLOAD_REQUEST_BYTES:
            body.write(message["body"])
        received += len(message["body"])
        if not message.get("more_body"):
            break
    body.seek(0)
    return True


def call(application: Application, environ: Environ) -> Answer:
    started: list[Any] = []
    parts = application(environ, lambda status, headers, *_: started.extend((status, headers)))
    try:
        content = b"".join(parts)
    finally:
        parts.close()  # type: ignore[attr-defined]
    status, headers = started
    encoded = [(name.encode("latin-1"), value.strip().encode("latin-1")) for name, value in headers]
    return int(status[:3]), encoded, content


async def until_gone(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass


class Departure:
    """Stands in for `receive` once the body is read, and may be awaited and given up any number of times.

    The server's own reports a departure that never happened if an earlier wait for one was cancelled.
    """

    def __init__(self, receive: Receive) -> None:
        self._receive = receive
        self._gone: asyncio.Task[None] | None = None

    async def __call__(self) -> Message:
        self._gone = self._gone or asyncio.create_task(until_gone(self._receive))
        await asyncio.shield(self._gone)
        return {"type": "http.disconnect"}

    def stop_watching(self) -> None:
        if self._gone:
            self._gone.cancel()
