"""How much the shipped catalogue holds, so that no test has to change when a range is added."""

from catalogue.exchange.shipped import shipped_rows

RANGES, RATINGS = (len(list(shipped_rows([table]))) for table in ("ranges", "ratings"))
