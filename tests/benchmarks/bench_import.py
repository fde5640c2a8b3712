"""Time and memory of an import, at one and at ten times the shipped catalogue."""

import tracemalloc
from contextlib import contextmanager

from django.db import transaction

from catalogue.exchange.exporter import export_workbook
from catalogue.exchange.importer import import_files
from catalogue.models import TABLES
from couplingsite import limits
from couplingsite.spreadsheets.reader import File, files_at
from tests.benchmarks.harness import Figure, multiplied_catalogue
from tests.support.tables import with_member, workbook

LINEAR = 12  # for ten times the rows, with room for noise


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def importing(files, *, refused=False):
    def job():
        with rolled_back():
            plan = import_files(files)
        assert bool(plan.findings.errors) == refused and plan.changes_anything != refused

    return job


def peak_megabytes(job):
    tracemalloc.start()
    job()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / limits.MEGABYTE


def as_workbook(files):
    with rolled_back():
        import_files(files)
        return [File("catalogue.xlsx", export_workbook())]


def oversized_workbook():
    rows = b"<row><c><v>1</v></c></row>" * (limits.IMPORT_ROWS + 2)
    sheet = b"<worksheet><sheetData>%s</sheetData></worksheet>" % rows
    return [
        File("rows.xlsx", with_member(workbook({"keys": []}), "xl/worksheets/sheet1.xml", lambda _: sheet))
    ]


def measure(bench):
    small, large = (files_at(multiplied_catalogue(bench.folder / f"import-{n}", n)) for n in (1, 10))
    figures = []
    with rolled_back():
        for model in reversed(TABLES.values()):
            model.objects.all().delete()
        forms = {"CSV files": (small, large), "a workbook": (as_workbook(small), as_workbook(large))}
        for form, files in forms.items():
            once, tenfold = map(importing, files)
            name = f"Import of {form}, ten times the catalogue over once"
            figures.append(bench.ratio(f"{name}: time", tenfold, once, at_most=LINEAR))
        peaks = peak_megabytes(tenfold), peak_megabytes(once)
        note = f"{peaks[0]:.0f} MB against {peaks[1]:.0f} MB"
        figures.append(Figure(f"{name}: memory", peaks[0] / peaks[1], at_most=LINEAR, note=note))
        refusal = importing(oversized_workbook(), refused=True)
        figures.append(
            bench.ratio("Refusing 100,001 rows over importing the catalogue", refusal, once, at_most=1)
        )
    yield from figures
