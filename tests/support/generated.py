"""How much generated input a test gets: a seeded sample in ``make test``, and all in ``make fuzz``."""

import os

from hypothesis import settings

PROFILE = os.environ.get("HYPOTHESIS_PROFILE", "quick")


def sample_of(count, in_full=None):
    """The settings of a property whose examples are costly."""
    return settings(max_examples=count if PROFILE == "quick" else in_full or settings().max_examples)
