from selection.forms.reading import Inputs, read_inputs
from selection.forms.steps import FIELDS

__all__ = ["FIELDS", "Inputs", "read_inputs"]
