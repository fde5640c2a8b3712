from couplingsite.released import keep_old_names

__version__ = "3.0.0"
"""Its first number counts the releases."""

keep_old_names()
