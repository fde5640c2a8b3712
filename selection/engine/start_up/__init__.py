"""The motor and its start."""
