"""Run ``measure(bench)`` of each ``bench_*.py`` here, and print its figures beside their targets."""

import argparse
import gc
import os
import sys
import tempfile
import time
from importlib import import_module
from pathlib import Path

import django

from couplingsite.cli import BLAS_THREAD_VARIABLES, NEW_OBJECTS_PER_COLLECTION
from tests.benchmarks.harness import Bench

AREAS = sorted(path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py"))


def table_row(figure):
    bounds = (("≤", figure.at_most), ("≥", figure.at_least))
    target = ", ".join(f"{sign} {bound:,g}" for sign, bound in bounds if bound is not None)
    verdict = "" if not target else "met" if figure.holds else "MISSED"
    value = f"{figure.value:,.0f}" if figure.value >= 100 else f"{figure.value:.3g}"
    return f"  {figure.name:<58} {value:>9} {figure.unit:<11} {target:<8} {verdict:<7} {figure.note}"


def set_up_django(installation):
    environment = installation.environment | dict.fromkeys(BLAS_THREAD_VARIABLES, "1")
    os.environ.clear()
    os.environ.update(environment, DJANGO_SETTINGS_MODULE="couplingsite.settings")
    django.setup()
    import_module("couplingsite.installation").prepare_database()
    gc.set_threshold(NEW_OBJECTS_PER_COLLECTION)  # as in a worker
    gc.freeze()


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("areas", nargs="*", metavar="AREA", help=f"{', '.join(AREAS)}; all by default")
    parser.add_argument("--quick", action="store_true", help="fewer samples, for a first impression")
    options = parser.parse_args()
    if unknown := set(options.areas) - set(AREAS):
        parser.error(f"no such area: {', '.join(sorted(unknown))}")

    missed = 0
    with tempfile.TemporaryDirectory(prefix="couplingsite-bench-") as folder:
        bench = Bench(Path(folder), options.quick)
        set_up_django(bench.installation)
        with bench.cleanup:
            print(f"  {'':<58} {'figure':>9} {'':<11} target")
            for area in options.areas or AREAS:
                print(area, flush=True)
                started = time.monotonic()
                for figure in import_module(f"tests.benchmarks.bench_{area}").measure(bench):
                    print(table_row(figure).rstrip(), flush=True)
                    missed += not figure.holds
                print(f"  ({time.monotonic() - started:.0f} s)")
    return f"Targets missed: {missed}" if missed else 0


if __name__ == "__main__":
    sys.exit(main())
