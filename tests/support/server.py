"""The real ``couplingsite`` command and server, in processes of their own."""

import http.client
import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = (sys.executable, str(ROOT / "manage.py"))


def is_setting(name):
    return name.startswith(("COUPLINGSITE_", "EMAIL_")) or name in {"DATABASE_URL", "DEFAULT_FROM_EMAIL"}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def wait_until(condition, what, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(0.02)


@dataclass
class Answer:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def text(self):
        return self.body.decode()

    def json(self):
        return json.loads(self.body)


class Installation:
    """A data folder and settings, cut off from those of whoever runs the tests."""

    def __init__(self, folder, program=PROGRAM, **settings):
        self.folder, self.program = Path(folder), program
        self.folder.mkdir(parents=True, exist_ok=True)
        self.settings = {"COUPLINGSITE_DATA": str(self.folder / "data"), **settings}

    @property
    def sqlite_file(self):
        return self.folder / "data" / "couplingsite.sqlite3"

    @property
    def environment(self):
        inherited = {name: value for name, value in os.environ.items() if not is_setting(name)}
        for name in ("DJANGO_SETTINGS_MODULE", "DJANGO_ALLOW_ASYNC_UNSAFE", "PYTHONDONTWRITEBYTECODE"):
            inherited.pop(name, None)
        return inherited | self.settings

    def popen(self, *arguments, **options):
        command = [*self.program, *map(str, arguments)]
        return subprocess.Popen(command, env=self.environment, cwd=self.folder, text=True, **options)

    def run(self, *arguments, check=True, timeout=300):
        with self.popen(*arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            try:
                out, err = process.communicate(timeout=timeout)
            finally:
                process.kill()
        assert not check or process.returncode == 0, err
        return subprocess.CompletedProcess(process.args, process.returncode, out, err)

    def python(self, code):
        """Run code in ``couplingsite shell``, and return what it prints."""
        return self.run("shell", "--verbosity=0", "--command", code).stdout.strip()

    @contextmanager
    def serve(self, *arguments, wait=True):
        server = Server(self, arguments)
        try:
            if wait:
                server.wait_until_ready()
            yield server
        finally:
            server.kill()


class Server:
    def __init__(self, installation, arguments):
        self.installation, self.port = installation, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._log = installation.folder / f"server-{self.port}.log"
        with self._log.open("w") as out, self._log.with_suffix(".errors").open("w") as err:
            self.process = installation.popen(
                "serve", "--port", self.port, *arguments, stdout=out, stderr=err
            )

    @property
    def output(self):
        return self._log.read_text()

    @property
    def error_output(self):
        return self._log.with_suffix(".errors").read_text()

    @property
    def password(self):
        """The first administrator's, if this start printed one."""
        found = re.search(r"password: (\S+)", self.output)
        return found and found[1]

    @property
    def workers(self):
        return psutil.Process(self.process.pid).children()

    def is_healthy(self):
        assert self.process.poll() is None, self.output + self.error_output
        try:
            return self.request("/healthz").status == 200
        except OSError:
            return False

    def wait_until_ready(self):
        wait_until(self.is_healthy, "the server")

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)

    def request(self, path, body=None, headers=None):
        """GET, or POST if there is a body: a dict as JSON, bytes as they are."""
        with closing(self.connect()) as connection:
            return exchange(connection, path, body, headers)

    def kill(self):
        if self.process.poll() is None:
            self.process.send_signal(signal.SIGSTOP)  # or it would replace the workers
            for worker in self.workers:
                with suppress(psutil.NoSuchProcess):
                    worker.kill()
            self.process.kill()
        self.process.wait()


def exchange(connection, path, body=None, headers=None):
    content_type = {} if body is None else {"Content-Type": "application/json"}
    data = json.dumps(body).encode() if isinstance(body, dict) else body
    connection.request("GET" if body is None else "POST", path, data, content_type | (headers or {}))
    response = connection.getresponse()
    return Answer(response.status, response.headers, response.read())
