"""Between the server and Django: each request waits for a thread in one of three lanes.

A browser gives up a live update at the next keystroke. WSGI cannot tell, and would compute them all; ASGI
can. Django's own ASGI handler is no help, since it opens a thread and a connection for every request.
"""

import asyncio
import sys
from collections.abc import Awaitable, Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from tempfile import SpooledTemporaryFile
from typing import IO, Any
from urllib.parse import unquote_to_bytes

from couplingsite import limits
from couplingsite.guard import DISCARDED_MEGABYTES

# Calculations share one interpreter lock, so more threads add no speed. A few keep an import or a PDF
# from holding up everyone else. Each keeps a database connection, and so does the slow lane's.
COMMON_THREADS = 3
# Only a drive train or many orders make an address this long. Its update may outlast several keystrokes.
SLOW_QUERY_CHARACTERS = 2_000
# A quick request gives up the interpreter lock a dozen times, and would wait Python's usual 5 ms each time.
SECONDS_PER_TURN_BESIDE_SLOW_WORK = 0.0001

Message = dict[str, Any]
Receive = Callable[[], Awaitable[Message]]
Send = Callable[[Message], Awaitable[None]]
Application = Callable[[dict[str, Any], Callable[..., Any]], Iterable[bytes]]
Answer = tuple[int, list[tuple[bytes, bytes]], bytes]


def _environ(scope: Message, body: IO[bytes]) -> dict[str, Any]:
    environ = {
        "REQUEST_METHOD": scope["method"],
        "PATH_INFO": unquote_to_bytes(scope["raw_path"]).decode("latin-1"),
        "QUERY_STRING": scope["query_string"].decode("latin-1"),
        "SERVER_NAME": scope["server"][0],
        "SERVER_PORT": str(scope["server"][1]),
        "SERVER_PROTOCOL": f"HTTP/{scope['http_version']}",
        "REMOTE_ADDR": scope["client"][0],
        "wsgi.url_scheme": scope["scheme"],
        "wsgi.input": body,
    }
    for raw_name, raw_value in scope["headers"]:
        if b"_" in raw_name:  # it could pose as the header that is spelt with hyphens
            continue
        name, value = raw_name.decode("latin-1").upper().replace("-", "_"), raw_value.decode("latin-1")
        key = name if name in {"CONTENT_LENGTH", "CONTENT_TYPE"} else f"HTTP_{name}"
        separator = "; " if name == "COOKIE" else ","
        environ[key] = environ[key] + separator + value if key in environ else value
    return environ


async def _read_body(receive: Receive, body: IO[bytes]) -> bool:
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


def _answer(application: Application, environ: dict[str, Any]) -> Answer:
    started: list[Any] = []
    parts = application(environ, lambda status, headers, *_: started.extend((status, headers)))
    try:
        content = b"".join(parts)
    finally:
        parts.close()  # type: ignore[attr-defined]
    status, headers = started
    encoded = [(name.encode("latin-1"), value.strip().encode("latin-1")) for name, value in headers]
    return int(status[:3]), encoded, content


def _answer_giving_way(application: Application, environ: dict[str, Any]) -> Answer:
    usual = sys.getswitchinterval()
    sys.setswitchinterval(SECONDS_PER_TURN_BESIDE_SLOW_WORK)
    try:
        return _answer(application, environ)
    finally:
        sys.setswitchinterval(usual)


async def _until_gone(receive: Receive) -> None:
    while (await receive())["type"] != "http.disconnect":
        pass


class Lane:
    def __init__(
        self, threads: int, answer: Callable[[Application, dict[str, Any]], Answer] = _answer
    ) -> None:
        self._pool, self._free, self._answer = ThreadPoolExecutor(threads), threads, answer

    async def answer(
        self, application: Application, environ: dict[str, Any], receive: Receive
    ) -> Answer | None:
        """None if the request changes nothing, and its client left before its turn came."""
        self._free -= 1
        work = self._pool.submit(self._answer, application, environ)
        done = asyncio.wrap_future(work)
        try:
            if self._free < 0 and environ["REQUEST_METHOD"] in {"GET", "HEAD"}:
                gone = asyncio.create_task(_until_gone(receive))
                await asyncio.wait((done, gone), return_when=asyncio.FIRST_COMPLETED)
                gone.cancel()
                if work.cancel():
                    return None
            return await done
        finally:
            self._free += 1


class Lanes:
    """The ASGI application."""

    def __init__(self, application: Application, static_url: str) -> None:
        self._application, self._static_url = application, static_url
        self._common, self._slow = Lane(COMMON_THREADS), Lane(1, _answer_giving_way)
        self._static = Lane(1)  # styles and scripts come even while all other threads wait for the database

    def _lane(self, environ: dict[str, Any]) -> Lane:
        if environ["PATH_INFO"].startswith(self._static_url):
            return self._static
        return self._slow if len(environ["QUERY_STRING"]) > SLOW_QUERY_CHARACTERS else self._common

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        answer = None
        with SpooledTemporaryFile(limits.JSON_BODY_BYTES) as body:
            environ = _environ(scope, body)
            has_body = "CONTENT_LENGTH" in environ or "HTTP_TRANSFER_ENCODING" in environ
            if not has_body or await _read_body(receive, body):
                answer = await self._lane(environ).answer(self._application, environ, receive)
        status, headers, content = answer or (408, [], b"")  # for nobody, but the server expects an answer
        await send({"type": "http.response.start", "status": status, "headers": headers})
        await send({"type": "http.response.body", "body": content})
