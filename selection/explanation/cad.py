"""Whether a result has a CAD model, and what its files say of themselves."""

from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from selection.cad.published import published_sizes
from selection.cad.sizes import Missing, Sizes
from selection.engine.fit.assembly import Assembly
from selection.engine.parts.variants import Brake
from selection.forms.couplings import coupling_name
from selection.sizing import Outcome, Role

MISSING = {
    Missing.OUTER_DIAMETER: gettext_lazy("the outer diameter"),
    Missing.HUB_LENGTH: gettext_lazy("the hubs’ length"),
    Missing.GAP: gettext_lazy("the gap between the hubs"),
    Missing.OVERALL_LENGTH: gettext_lazy("the overall length"),
    Missing.BORE: gettext_lazy("the bore"),
    Missing.BRAKE_POSITION: gettext_lazy("the position of the drum or disc"),
}


@dataclass(frozen=True, slots=True)
class CadModel:
    name: str = ""
    sizes: Sizes | None = None
    obstacle: str = ""
    """Why there are no sizes, and so no file."""


def _name(assembly: Assembly) -> str:
    """With the variant's type, and its spacer's length or its brake's diameter."""
    name, variant = coupling_name(assembly.coupling), assembly.variant
    if variant is None:
        return name
    size = variant.diameter_mm if isinstance(variant, Brake) else variant.length_mm
    return f"{name}, {variant.name} {size:g}"


def cad_model(outcome: Outcome) -> CadModel:
    shown = outcome.shown
    if shown is None or outcome.role is Role.NEAREST_MISS:
        return CadModel(obstacle=_("No coupling fits these inputs, so there is no CAD file."))
    if shown.coupling.data_sheet:
        return CadModel(obstacle=_("A data sheet has no dimensions, so there is no CAD file."))
    sizes = published_sizes(outcome.duty, shown.assembly, outcome.snapshot.catalogue)
    if missing := sizes.missing:
        text = _("No CAD file, since the catalogue lacks: %(dimensions)s. Ask the maker for a drawing.")
        return CadModel(obstacle=text % {"dimensions": ", ".join(str(MISSING[each]) for each in missing)})
    return CadModel(_name(shown.assembly), sizes)


def file_notes(sizes: Sizes) -> list[str]:
    notes = [
        _("Simplified model in mm, not for manufacture. The drive side is at the origin."),
        _(
            "Diameters, lengths and gap are the catalogue’s. The contour between them is schematic: "
            "keep the outer diameter clear over the whole length."
        ),
    ]
    if sizes.brake and sizes.brake.is_drum:
        notes.append(_("The drum’s wall and web are not published, and are not to scale."))
    if sizes.lacks_hub_diameter:
        notes.append(_("A hub’s diameter is not published, and is not to scale."))
    if any(hub.is_largest_bore for hub in sizes.hubs):
        notes.append(_("A hub without a known, fitting shaft has its largest bore."))
    if any(hub.is_splined for hub in sizes.hubs):
        notes.append(_("A spline is shown as a bore of its outer diameter."))
    return notes
