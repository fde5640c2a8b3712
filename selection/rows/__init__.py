"""The catalogue's rows as the engine's types, and each worker's snapshot of them."""
