import couplingsite  # noqa: F401  (it keeps the released names importable)
