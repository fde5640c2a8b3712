"""Among many couplings: the options, the recommendation, mends and equivalents."""
