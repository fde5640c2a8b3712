"""Spacer types became one kind of variant, beside brake types."""

from couplingsite.released import moved, renamed_arguments

moved(
    "selection.engine.fit.spacers", "selection.engine.fit.variants", "couplingsite.released.retired.spacers"
)
moved("selection.explanation.order", "couplingsite.released.retired.order_lines")
renamed_arguments("selection.engine.fit.variants.rated_as", spacer="variant")
renamed_arguments("selection.engine.fit.assembly.fitter_for", spacer="variant")
