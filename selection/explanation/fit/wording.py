"""The words for what a check of the fit may lack."""

from django.utils.translation import gettext_lazy as _

from selection.engine.result import Gap

GAPS = {
    Gap.SPEED_LIMIT: _("No speed limit is published. Ask the coupling’s maker."),
    Gap.BORE_RANGE: _("The range of bores is not known. Ask the coupling’s maker."),
    Gap.FLANGES: _("The flanges on offer are not known. Ask the coupling’s maker."),
    Gap.MISALIGNMENT_LIMIT: _(
        "No limit is published for this misalignment at this speed. Ask the coupling’s maker."
    ),
    Gap.KEY_SIZE: _("The table of parallel keys has no key for this shaft. Verify the connection yourself."),
    Gap.HUB_LENGTH: _(
        "The hub’s length is not published, so its keyway cannot be checked. Ask the coupling’s maker."
    ),
    Gap.PRESSURE_LIMIT: _(
        "No keyway pressure is published for this material at this temperature. Ask the coupling’s maker."
    ),
    Gap.HUB_MATERIAL: _(
        "It is not published whether this hub is made in the material needed. Ask the coupling’s maker."
    ),
    Gap.FRICTION_TORQUE: _("No friction torque is published for this bore. Ask the coupling’s maker."),
    Gap.DRIVE_SHAFT: _("Enter the drive’s shaft: what the hub holds depends on it."),
    Gap.LOAD_SHAFT: _("Enter the load’s shaft: what the hub holds depends on it."),
    Gap.UNLISTED_SHAFT_END: _(
        "The maker does not list this spline or taper for this size. Have it confirmed."
    ),
    Gap.TAPER_DIAMETER: _("Add the taper’s large diameter, as in 1:8 x 17.3, or its code."),
    Gap.SHAFT_SHAPE: _("We cannot size a shaft end of this shape. Ask us which hub will fit."),
    Gap.OWN_GAP: _("The gap that this coupling bridges is not known. Ask the coupling’s maker."),
    Gap.OVERHANG: _(
        "The hubs would stand out beyond the shaft ends by more than a tenth of their length. "
        "Take a spacer, or confirm that they may."
    ),
    Gap.SHAFT_GAP: _("Enter the gap between the shafts: the spacer is made to that length."),
    Gap.SPACER_LENGTH: _(
        "This length of spacer is not published. The maker must confirm it and check its bending speed."
    ),
    Gap.VERTICAL: _("For vertical shafts this type needs its maker’s approval, or another version."),
    Gap.ATEX_CATEGORY: _("No ATEX category is published for this type and zone. Ask the coupling’s maker."),
    Gap.BRAKE_PART: _("The drums and discs of this coupling are not known. Ask the coupling’s maker."),
    Gap.OUTER_DIAMETER: _("The outer diameter is not known. Ask the coupling’s maker."),
    Gap.OVERALL_LENGTH: _("The overall length is not known. Ask the coupling’s maker."),
}
