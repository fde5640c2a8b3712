from catalogue.admin import accounts, factors, history, other_tables, products, ranges, standard_parts
from catalogue.models import TABLES

__all__ = ["accounts", "factors", "history", "other_tables", "products", "ranges", "standard_parts"]

other_tables.register_the_rest(TABLES)
