"""One coupling against one duty: the typical values that complete it, the checks, and their limits."""
