"""Hubs, bores, keys and misalignment in words."""
