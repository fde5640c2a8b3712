"""The fields of the pages, and how their flat texts become a duty."""

from selection.forms.reading import Inputs, read_inputs
from selection.forms.steps import FIELDS

__all__ = ["FIELDS", "Inputs", "read_inputs"]
