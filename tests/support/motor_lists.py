from urllib.parse import parse_qsl, urlsplit

from selection.forms import read_inputs


def linked_inputs(row, snapshot):
    """Of a row that size_batch printed."""
    return read_inputs(dict(parse_qsl(urlsplit(row["link"]).query)), snapshot)
