"""32 clients send mixed, distinct duties as fast as they are answered: to one worker, then to two."""

import asyncio
import json
import random
import re
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from urllib.parse import urlencode

from couplingsite.lanes import COMMON_THREADS
from couplingsite.limits import MEGABYTE
from tests.benchmarks.harness import Figure
from tests.support.duties import GENERATING_SET, SCREW_COMPRESSOR, changed
from tests.support.sales import DUTIES

CLIENTS = 32
SECONDS = 60
WARM_UP_SECONDS = 3
CONTENT_LENGTH = re.compile(rb"content-length: (\d+)", re.IGNORECASE)
A_MILLION_A_DAY = 1_000_000 / (24 * 3600)


def live_update(inputs):
    return f"GET /?{urlencode(inputs)} HTTP/1.1\r\nHost: localhost\r\nHX-Request: true\r\n\r\n".encode()


def api_call(route, body):
    data = json.dumps(body)
    head = f"Host: localhost\r\nContent-Type: application/json\r\nContent-Length: {len(data)}"
    return f"POST /api/v1/{route} HTTP/1.1\r\n{head}\r\n\r\n{data}".encode()


def mixed_request(chance):
    """Of ten: five live updates, three motors and one engine selected by the API, and one check."""
    motor = {"power_kw": round(2 * 200 ** chance.random(), 3), "speed_rpm": chance.randint(700, 3000)}
    temperature = {"temperature_c": chance.randint(-10, 80)}
    compressor = changed(SCREW_COMPRESSOR, drive=motor, conditions=temperature) | {
        "load": {"inertia_kgm2": 2}
    }
    match chance.randrange(10):
        case 0:
            return api_call("select", changed(GENERATING_SET, load={"inertia_kgm2": chance.uniform(1, 4)}))
        case 1:
            coupling = {"range": "rotex", "size": "90", "element": "92-sha-t-pur"}
            return api_call("verify", compressor | {"coupling": coupling})
        case 2 | 3 | 4:
            return api_call("select", compressor)
        case _:
            return live_update(motor | temperature | {"drive_shaft_mm": chance.choice([28, 42, 60, 80])})


@dataclass
class Load:
    seconds: float
    latencies: list[float] = field(default_factory=list)
    errors: int = 0

    @property
    def throughput(self):
        return len(self.latencies) / self.seconds


async def client(port, chance, until, load):
    """Bare HTTP on one connection, so that the generator leaves the cores to the server."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    try:
        while time.perf_counter() < until:
            request, start = mixed_request(chance), time.perf_counter()
            writer.write(request)
            async with asyncio.timeout(30):
                head = await reader.readuntil(b"\r\n\r\n")
                await reader.readexactly(int(CONTENT_LENGTH.search(head)[1]))
            load.latencies.append(time.perf_counter() - start)
            load.errors += not head.startswith(b"HTTP/1.1 200")
    except (OSError, asyncio.IncompleteReadError):
        load.errors += 1
    writer.close()


async def send_load(server, seconds, chance):
    load, start = Load(seconds), time.perf_counter()
    await asyncio.gather(*(client(server.port, chance, start + seconds, load) for _ in range(CLIENTS)))
    load.seconds = time.perf_counter() - start
    return load


def megabytes(server):
    return [worker.memory_info().rss / MEGABYTE for worker in server.workers]


async def run(server, seconds):
    """The load, with each worker's memory at half time and at the end."""
    chance = random.Random(740)
    await send_load(server, WARM_UP_SECONDS, chance)
    sending = asyncio.create_task(send_load(server, seconds, chance))
    await asyncio.sleep(seconds / 2)
    at_half_time = megabytes(server)
    return await sending, at_half_time, megabytes(server)


def memory_after_everything(bench):
    """The typesetter and the start's solver are loaded on first use, and stay."""
    start_up = "/start-up/?power_kw=160&speed_rpm=1485&drive_inertia_kgm2=2.9&load_inertia_kgm2=6.8"
    paths = [start_up, *(f"/report.pdf?{duty}" for duty in DUTIES.values())] * (1 if bench.quick else 6)
    with bench.installation.serve() as server, ThreadPoolExecutor(COMMON_THREADS) as pool:
        assert {answer.status for answer in pool.map(server.request, paths)} == {200}
        return Figure("Memory of a worker after PDFs and start-ups", *megabytes(server), "MB", at_most=400)


def measure(bench):
    yield memory_after_everything(bench)
    throughputs = []
    for workers, name in ((1, "One worker"), (2, "Two workers")):
        with bench.installation.serve("--workers", workers) as server:
            load, at_half_time, at_the_end = asyncio.run(run(server, 6 if bench.quick else SECONDS))
        median, slowest = statistics.median(load.latencies), statistics.quantiles(load.latencies, n=100)[98]
        growth = max(end - half for half, end in zip(at_half_time, at_the_end, strict=True))
        throughputs.append(load.throughput)
        yield Figure(
            f"{name}: throughput", load.throughput, "a second", note=f"{len(load.latencies):,} requests"
        )
        yield Figure(f"{name}: errors", load.errors, "", at_most=0)
        note = f"{1000 * slowest:.0f} ms against {1000 * median:.0f} ms"
        yield Figure(f"{name}: 99th percentile against the median", slowest / median, at_most=3, note=note)
        yield Figure(f"{name}: memory of the largest", max(at_the_end), "MB", at_most=200)
        yield Figure(f"{name}: growth in the second half", growth, "MB", at_most=5)
    yield Figure("Two workers' throughput against one's", throughputs[1] / throughputs[0], at_least=1.5)
    yield Figure("A million requests a day, evenly spread", A_MILLION_A_DAY / throughputs[0], "workers")
