"""A throwaway PostgreSQL. ``python -m tests.support.postgresql COMMAND`` runs a command against one."""

import itertools
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import psycopg

from tests.support.server import free_port

HOW_TO_GET_IT = "needs PostgreSQL's server programs: `apt-get install postgresql`"


def programs_folder():
    on_path = shutil.which("initdb")
    found = [Path(on_path)] if on_path else sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    return found[-1].resolve().parent if found else None


class Cluster:
    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self._numbers = itertools.count()
        self._user = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
        if self._user:
            shutil.chown(folder, self._user)
        self._run(
            "initdb", "--username=postgres", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync"
        )

    def _run(self, program, *arguments, check=True):
        command = [programs_folder() / program, "--pgdata", f"{self.folder}/data", *arguments]
        subprocess.run(command, user=self._user, cwd=self.folder, stdout=subprocess.DEVNULL, check=check)

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k '' -c fsync=off"
        self._run("pg_ctl", "start", "--wait", f"--log={self.folder}/log", f"--options={options}")

    def stop(self, check=True):
        self._run("pg_ctl", "stop", "--wait", "--mode=fast", check=check)

    def url(self, database):
        return f"postgresql://postgres@127.0.0.1:{self.port}/{database}"

    def new_database(self, template="template1"):
        """The URL of a new database: empty, or a copy of another."""
        name = f"site{next(self._numbers)}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)


@contextmanager
def running_cluster():
    with tempfile.TemporaryDirectory(prefix="couplingsite-postgresql-") as folder:
        cluster = Cluster(folder)
        cluster.start()
        try:
            yield cluster
        finally:
            cluster.stop(check=False)


def main(command):
    if not programs_folder():
        return f"This {HOW_TO_GET_IT}"
    with running_cluster() as cluster:
        return subprocess.call(command, env=os.environ | {"TEST_DATABASE_URL": cluster.new_database()})


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
