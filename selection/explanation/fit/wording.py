"""The words for the checks of the fit."""

from django.utils.translation import gettext_lazy as _

from selection.engine.result import Gap

CHECKS = {
    "flange": _("Flywheel flange"),
    "bore-drive": _("Bore, drive side"),
    "bore-load": _("Bore, load side"),
    "key-drive": _("Keyway, drive side"),
    "key-load": _("Keyway, load side"),
    "clamp-drive": _("Clamping hub, drive side"),
    "clamp-load": _("Clamping hub, load side"),
    "gap": _("Gap between the shafts"),
    "outer-diameter": _("Outer diameter"),
    "length": _("Overall length"),
    "misalignment": _("Misalignment"),
}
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
    Gap.OUTER_DIAMETER: _("The outer diameter is not known. Ask the coupling’s maker."),
    Gap.OVERALL_LENGTH: _("The overall length is not known. Ask the coupling’s maker."),
}
_SLIPS = _("The hub would slip. Take a larger size, a thicker shaft or a keyed hub.")
_NO_ROOM = _("Take a smaller size with a harder element, or make more room.")
_OTHER_BORE = _("Take another size or hub material, or turn the shaft’s end to a diameter that fits.")
REMEDIES = {
    "flange": _("Take a size that has this flange, or ask for an adapter."),
    "bore-drive": _OTHER_BORE,
    "bore-load": _OTHER_BORE,
    "clamp-drive": _SLIPS,
    "clamp-load": _SLIPS,
    "gap": _("Move a machine to the coupling’s own gap or to a spacer’s length, or take another range."),
    "outer-diameter": _NO_ROOM,
    "length": _NO_ROOM,
    "misalignment": _("Align the machines more closely, or take a range that allows more."),
}
TO_BE_CHECKED = {
    **dict.fromkeys(
        ("bore-drive", "bore-load", "key-drive", "key-load", "clamp-drive", "clamp-load", "misalignment"),
        (_("Add shafts and alignment"), "shafts"),
    ),
}
