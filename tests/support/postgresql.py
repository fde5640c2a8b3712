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

from tests.support.prepared import kept, postgresql_template
from tests.support.server import free_port

HOW_TO_GET_IT = "needs PostgreSQL's server programs: `apt-get install postgresql`"
MEMORY = Path("/dev/shm")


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
            subprocess.run(["chown", "-R", self._user, folder], check=True)

    def initialise(self):
        options = "--username=postgres --auth=trust --encoding=UTF8 --locale=C --no-sync --wal-segsize=1"
        self._run("initdb", *options.split())

    def _run(self, program, *arguments, check=True):
        command = [programs_folder() / program, "--pgdata", f"{self.folder}/data", *arguments]
        subprocess.run(command, user=self._user, cwd=self.folder, stdout=subprocess.DEVNULL, check=check)

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k '' -c fsync=off -c full_page_writes=off -c jit=off"
        self._run("pg_ctl", "start", "--wait", f"--log={self.folder}/log", f"--options={options}")

    def stop(self, check=True):
        self._run("pg_ctl", "stop", "--wait", "--mode=fast", check=check)

    def url(self, database):
        return f"postgresql://postgres@127.0.0.1:{self.port}/{database}"

    def new_database(self, prepared=False):
        """The URL of a new database: empty, or with the shipped catalogue."""
        template = postgresql_template(self.url("postgres")) if prepared else "template1"
        name = f"site{next(self._numbers)}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)


def _scratch_folder():
    """In memory if there is room: each database is a thousand files, which a disk is slow to delete."""
    has_room = MEMORY.is_dir() and shutil.disk_usage(MEMORY).free > 2 * 1024**3
    return tempfile.TemporaryDirectory(prefix="couplingsite-postgresql-", dir=MEMORY if has_room else None)


@contextmanager
def _started(cluster):
    cluster.start()
    try:
        yield cluster
    finally:
        cluster.stop(check=False)


def _prepare_cluster(path):
    with _scratch_folder() as folder:
        cluster = Cluster(folder)
        cluster.initialise()
        with _started(cluster):
            postgresql_template(cluster.url("postgres"))
        shutil.copytree(f"{folder}/data", path)


@contextmanager
def running_cluster():
    release = subprocess.check_output([programs_folder() / "postgres", "--version"], text=True).split()[2]
    with _scratch_folder() as folder:
        shutil.copytree(kept(f"postgresql-{release}", _prepare_cluster), f"{folder}/data")
        with _started(Cluster(folder)) as cluster:
            yield cluster


def main(command):
    if not programs_folder():
        return f"This {HOW_TO_GET_IT}"
    with running_cluster() as cluster:
        return subprocess.call(command, env=os.environ | {"TEST_DATABASE_URL": cluster.new_database()})


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
