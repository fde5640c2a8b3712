"""Whether a coupling can be mounted and run: hubs, bores, keys, speed and misalignment."""
