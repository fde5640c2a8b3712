"""Old names of the forms and the catalogue's models."""

from couplingsite.released import constant, moved, renamed, renamed_members

moved("selection.forms.installation", "selection.forms.conditions", "selection.forms.shafts")
moved("selection.forms.presets", "selection.engine.typical")
moved("selection.forms.shaft_texts", "selection.engine.fit.designations")
moved("selection.forms.field", "couplingsite.quantities.plausible")
moved("selection.forms.layout", "selection.forms.widgets")
moved(
    "selection.forms.start_up",
    "selection.forms.start_up_offers",
    "couplingsite.released.retired.motor_fields",
)
renamed("catalogue.models.machines.MachineKind", "catalogue.kinds.LoadKind")
constant("catalogue.admin.fields.PLAUSIBLE", {"speed": (50.0, 1e6)})
renamed("catalogue.views.range_tables.Section", "catalogue.views.range_tables.TitledTable")
renamed(
    "couplingsite.spreadsheets.number_formats.Section", "couplingsite.spreadsheets.number_formats.FormatPart"
)
renamed_members("selection.forms.start_up.MotorForm", carried="hidden")
renamed("selection.templatetags.drawings.cad_model_tag", "selection.explanation.cad.cad_model")
