"""The public reference pages, made from the rows that the calculation uses."""
