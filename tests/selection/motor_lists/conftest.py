import csv
import io

import pytest
from django.core.management import call_command


@pytest.fixture
def batch(db, tmp_path):
    def run(content, *options):
        path, out = tmp_path / "motors", io.StringIO()
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        call_command("size_batch", path, *options, stdout=out)
        return list(csv.DictReader(io.StringIO(out.getvalue(), newline="")))

    return run
