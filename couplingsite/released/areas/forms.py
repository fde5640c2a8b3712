"""Old names of the forms and the catalogue's models."""

from couplingsite.released import moved

moved("selection.forms.installation", "selection.forms.shafts")
moved("selection.forms.presets", "selection.engine.typical")
moved("selection.forms.shaft_texts", "selection.engine.fit.designations")
