"""A table pasted from a maker's catalogue: split into cells, its headings understood, and made into rows."""
