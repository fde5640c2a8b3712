"""Runs of text as pairs, from before raised marks were known."""

from couplingsite.spreadsheets.rich_text import Run, what_stands


def without_struck_runs(runs: list[tuple[str, bool]]) -> tuple[str, bool]:
    return what_stands([Run(text, bool(is_struck)) for text, is_struck in runs])
