from catalogue.admin import factors, history, products, ranges, standard_parts

__all__ = ["factors", "history", "products", "ranges", "standard_parts"]
