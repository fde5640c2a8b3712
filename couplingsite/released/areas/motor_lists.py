"""Old names of motor lists and the vocabulary of machines."""

from couplingsite.released import moved

moved("selection.forms.machine_names", "couplingsite.released.retired.machine_names")
