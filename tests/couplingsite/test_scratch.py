import subprocess
import sys

from couplingsite.scratch import scratch_folder, tidy_data_folder
from tests.support.server import ROOT

KILLED_AT_WORK = """
import os, pathlib, signal, sys
from couplingsite.scratch import scratch_folder
with scratch_folder(pathlib.Path(sys.argv[1])) as folder:
    (folder / "draft").write_text("half a backup")
    os.kill(os.getpid(), signal.SIGKILL)
"""


def test_the_next_process_removes_what_a_kill_left_but_not_what_is_in_use(tmp_path):
    with scratch_folder(tmp_path) as in_use:
        subprocess.run([sys.executable, "-c", KILLED_AT_WORK, tmp_path], cwd=ROOT, check=False)
        assert len(list(tmp_path.glob("*/draft"))) == 1
        with scratch_folder(tmp_path) as next_one:
            assert set(tmp_path.iterdir()) == {in_use, next_one}
    assert not list(tmp_path.iterdir())


def test_the_data_folder_loses_an_older_release_s_leftovers_and_nothing_else(tmp_path):
    for name in ("tmpab12cd34/draft", "tmp_x9y8z7w/upgraded.sqlite3", "tmp-my-note/notes", "backups/draft"):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).touch()
    tidy_data_folder(tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {"tmp-my-note", "backups"}
