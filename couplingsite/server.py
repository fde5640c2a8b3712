"""Run the site on granian."""

import gc
import multiprocessing
import os
import signal
import socket
import threading
from collections.abc import Callable
from functools import partial
from typing import Any

from django.conf import settings
from django.db import connections
from django.urls import reverse
from granian import Granian
from granian.constants import HTTPModes, Interfaces

from couplingsite.lanes import Lanes
from couplingsite.translations import speed_up_translating
from couplingsite.workload import work_of

SECONDS_TO_FINISH_REQUESTS = 60


def free_address(host: str, port: int) -> str:
    """The IP address to listen on, or OSError. Granian itself would share a taken port in silence."""
    found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    family, *_, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
    with socket.create_server(address, family=family):
        return str(address[0])


def _stop_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)


def _load_application() -> Callable[..., Any]:
    from couplingsite.wsgi import application

    speed_up_translating([code for code, _name in settings.LANGUAGES])
    reverse("healthz")  # imports every view now, not during the first request
    gc.freeze()  # the collector need not walk the program itself again and again
    return application


def _load_in_worker(allowed_hosts: list[str]) -> Callable[..., Any]:
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    settings.ALLOWED_HOSTS = allowed_hosts
    return Lanes(_load_application(), str(settings.STATIC_URL), work_of)


def run(address: str, port: int, workers: int, allowed_hosts: list[str]) -> None:
    _load_application()  # before the workers fork, so that they share its memory
    connections.close_all()
    Granian(
        "couplingsite.wsgi:application",
        address=address,
        port=port,
        interface=Interfaces.ASGINL,
        http=HTTPModes.http1,
        websockets=False,
        workers=workers,
        respawn_failed_workers=True,
        workers_kill_timeout=SECONDS_TO_FINISH_REQUESTS,
        log_dictconfig=settings.LOGGING,
    ).serve(target_loader=partial(_load_in_worker, allowed_hosts), wrap_loader=False)
