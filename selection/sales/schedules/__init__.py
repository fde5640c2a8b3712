"""A revised schedule against the project that an earlier one made: the preview, and taking its changes."""
