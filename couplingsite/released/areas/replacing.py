"""Old names of the fitter's page."""

from couplingsite.released import moved

moved("selection.views.replace", "selection.views.identifying")
