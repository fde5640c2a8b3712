"""Between the server and Django: each request waits for a thread in the lane for its kind of work."""

import asyncio
import ctypes
import gc
import math
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from tempfile import SpooledTemporaryFile

from django.conf import settings
from django.db import connections

from couplingsite import gateway, limits, workload
from couplingsite.gateway import Answer, Application, Environ, Message, Receive, Send
from couplingsite.workload import Work

# Calculations share one interpreter lock, so more threads add no speed. A few let one request run while
# another waits for the database. Each keeps its connection.
COMMON_THREADS = 3
PAGE_THREADS = 2
WRITING_THREADS = 3  # they mostly wait: for a lock, or for a password, which is slow by design
# A quick request gives up the interpreter lock a dozen times, and would wait Python's usual 5 ms each time.
SECONDS_PER_TURN_BESIDE_SLOW_WORK = 0.0001
SECONDS_OF_A_LARGE_UPLOAD = 0.5  # collecting takes a tenth of that, and stops all threads
NOBODY_WAITS: Answer = (408, [], b"")  # the client has left, but the server expects an answer


def _answer_or_move(application: Application, environ: Environ) -> Answer:
    workload.may_move.set(workload.LANE_IS_FULL not in environ)
    return gateway.call(application, environ)


def _answer_and_disconnect(application: Application, environ: Environ) -> Answer:
    try:
        return gateway.call(application, environ)
    finally:
        if settings.configured:
            connections.close_all()


def _answer_and_free_memory(application: Application, environ: Environ) -> Answer:
    """A large upload leaves 100 MB in cycles and in the C library's heap, and the next would come on top."""
    started = time.thread_time()
    answer = _answer_and_disconnect(application, environ)
    if time.thread_time() - started > SECONDS_OF_A_LARGE_UPLOAD:
        gc.collect()
        if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
            trim(0)
    return answer


class Lane:
    """Some threads, and the queue in front of them."""

    def __init__(
        self,
        threads: int,
        answer: Callable[[Application, Environ], Answer] = gateway.call,
        queue: float = math.inf,
    ) -> None:
        self._pool, self._answer = ThreadPoolExecutor(threads), answer
        self._threads, self._queue, self._requests = threads, queue, 0

    @property
    def is_full(self) -> bool:
        return self._requests >= self._threads + self._queue

    async def answer(self, application: Application, environ: Environ, receive: Receive) -> Answer | None:
        """None if the request changes nothing, and its client left before its turn came."""
        loop = asyncio.get_running_loop()
        done: asyncio.Future[Answer] = loop.create_future()

        def run() -> None:  # Leaner than `run_in_executor`, whose cost shows in the quickest requests.
            try:
                loop.call_soon_threadsafe(done.set_result, self._answer(application, environ))
            except BaseException as error:
                loop.call_soon_threadsafe(done.set_exception, error)

        self._requests += 1
        job = self._pool.submit(run)
        try:
            if self._requests > self._threads and environ["REQUEST_METHOD"] in workload.SAFE_METHODS:
                gone = asyncio.create_task(gateway.until_gone(receive))
                await asyncio.wait((done, gone), return_when=asyncio.FIRST_COMPLETED)
                gone.cancel()
                if job.cancel():
                    return None
            return await done
        finally:
            self._requests -= 1


class Lanes:
    """The ASGI application. `work_of` tells a request's kind of work from its method and its path."""

    def __init__(
        self,
        application: Application,
        static_url: str,
        work_of: Callable[[str, str], Work] = lambda method, path: Work.QUICK,
    ) -> None:
        self._application, self._static_url, self._work_of = application, static_url, work_of
        slow_lane = partial(Lane, answer=_answer_and_disconnect)
        self._lanes = {
            Work.STATIC: Lane(1),  # styles and scripts come even while all others wait for the database
            Work.QUICK: Lane(COMMON_THREADS, _answer_or_move),
            Work.PAGE: Lane(PAGE_THREADS, _answer_or_move, queue=limits.WAITING_REQUESTS),
            Work.CALCULATION: slow_lane(1, queue=limits.WAITING_HEAVY_REQUESTS),
            Work.EXPORT: slow_lane(1, queue=limits.WAITING_HEAVY_REQUESTS),
            Work.WRITE: slow_lane(WRITING_THREADS, queue=limits.WAITING_REQUESTS),
            Work.LONG_WRITE: Lane(1, _answer_and_free_memory, queue=limits.WAITING_HEAVY_REQUESTS),
        }
        self._slow_requests, self._usual_turn = 0, sys.getswitchinterval()

    async def _in_lane(self, work: Work, environ: Environ, receive: Receive) -> Answer | None:
        environ["wsgi.input"].seek(0)
        # A copy, since middleware changes it and the request may start again.
        return await self._lanes[work].answer(self._application, dict(environ), receive)

    async def _in_slow_lane(self, work: Work, environ: Environ, receive: Receive) -> Answer | None:
        if self._lanes[work].is_full:  # Django words the refusal, in the client's language and format.
            return await self._in_lane(Work.QUICK, environ | {workload.LANE_IS_FULL: True}, receive)
        self._slow_requests += 1
        sys.setswitchinterval(SECONDS_PER_TURN_BESIDE_SLOW_WORK)
        try:
            return await self._in_lane(work, environ, receive)
        finally:
            self._slow_requests -= 1
            if not self._slow_requests:
                sys.setswitchinterval(self._usual_turn)

    async def _answer(self, environ: Environ, receive: Receive) -> Answer | None:
        path = environ["PATH_INFO"]
        if path.startswith(self._static_url):
            return await self._in_lane(Work.STATIC, environ, receive)
        work = self._work_of(environ["REQUEST_METHOD"], path)
        try:
            if work is Work.QUICK:
                return await self._in_lane(work, environ, receive)
            return await self._in_slow_lane(work, environ, receive)
        except workload.Moved as moved:
            work = moved.work
        return await self._in_slow_lane(work, environ | {workload.HAS_MOVED: True}, receive)

    async def __call__(self, scope: Message, receive: Receive, send: Send) -> None:
        environ, departure = gateway.environ_of(scope), gateway.Departure(receive)
        if "CONTENT_LENGTH" in environ or "HTTP_TRANSFER_ENCODING" in environ:
            with SpooledTemporaryFile(limits.JSON_BODY_BYTES) as environ["wsgi.input"]:
                is_there = await gateway.read_body(receive, environ["wsgi.input"])
                answer = await self._answer(environ, departure) if is_there else None
        else:
            answer = await self._answer(environ, departure)
        departure.stop_watching()
        status, headers, content = answer or NOBODY_WAITS
        await send({"type": "http.response.start", "status": status, "headers": headers})
        await send({"type": "http.response.body", "body": content})
