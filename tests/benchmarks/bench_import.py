"""Time and memory of reading a table, and of an import at one and at ten times the shipped catalogue."""

import tracemalloc
from contextlib import contextmanager

from django.db import transaction

from catalogue.exchange.exporter import export_workbook
from catalogue.exchange.importer import import_files
from catalogue.models import TABLES
from couplingsite import limits
from couplingsite.spreadsheets.reader import File, files_at
from couplingsite.spreadsheets.writer import Table, csv_bytes
from couplingsite.tables.reader import read_table
from selection.motor_lists.heading_words import vocabulary
from tests.benchmarks.harness import Figure, multiplied_catalogue
from tests.support.tables import with_member, workbook
from tests.support.workbooks import FORMATS, Page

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


def reading(name, content):
    def job():
        assert len(read_table(File(name, content), vocabulary(), most_rows=10_000).rows) > 900

    return job


def reading_figures(bench):
    def rows(count):
        drives = ([f"P-{n}", f"Pump {n}", 5 + n / 8, 1450 + n % 40, "160L", 40] for n in range(count))
        return [["Tag", "Description", "Power (kW)", "Speed (rpm)", "Frame", "Ambient (°C)"], *drives]

    savers = {save.__name__: lambda lines, save=save: save(Page(lines)) for save in FORMATS}
    savers["csv"] = lambda lines: csv_bytes(Table(lines[0], lines[1:]))
    for ending, save in savers.items():
        once, tenfold = (reading(f"list.{ending}", save(rows(count))) for count in (1_000, 10_000))
        name = f"Reading ten times the rows of .{ending}"
        yield bench.ratio(f"{name}: time", tenfold, once, at_most=11)
        yield Figure(f"{name}: memory", peak_megabytes(tenfold) / peak_megabytes(once), at_most=11)


def measure(bench):
    yield from reading_figures(bench)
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
            bench.ratio("Refusing too many rows over importing the catalogue", refusal, once, at_most=1)
        )
    yield from figures
