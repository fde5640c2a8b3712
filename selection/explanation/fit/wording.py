"""The words for the checks of the fit."""

from django.utils.translation import gettext_lazy as _

from selection.engine.result import Gap

CHECKS = {
    "flange": _("Flywheel flange"),
    "bore-drive": _("Bore, drive side"),
    "bore-load": _("Bore, load side"),
    "key-drive": _("Keyway, drive side"),
    "key-load": _("Keyway, load side"),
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
}
_OTHER_BORE = _("Take another size or hub material, or turn the shaft’s end to a diameter that fits.")
REMEDIES = {
    "flange": _("Take a size that has this flange, or ask for an adapter."),
    "bore-drive": _OTHER_BORE,
    "bore-load": _OTHER_BORE,
    "misalignment": _("Align the machines more closely, or take a range that allows more."),
}
TO_BE_CHECKED = {
    **dict.fromkeys(
        ("bore-drive", "bore-load", "key-drive", "key-load", "misalignment"),
        (_("Add shafts and alignment"), "shafts"),
    ),
}
