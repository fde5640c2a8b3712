from django.utils.translation import gettext_lazy as _

from catalogue.views.method.text import Chapter, Rule, Topic

FIT = Chapter(
    "fit",
    _("Fit and installation"),
    [
        Topic(
            "bore-drive bore-load",
            _("Bores"),
            Rule(
                _(
                    "Each side gets the preferred hub that is permitted there, takes the shaft and is "
                    "fast enough. For a splined hub only the diameter is checked; the spline must be "
                    "matched separately."
                )
            ),
        ),
        Topic(
            "key-drive key-load",
            _("Keyway pressure"),
            Rule(
                _(
                    "The pressure in the hub’s keyway follows DIN 6892, method C. The bearing length "
                    "l is the hub’s, up to 1.3 times the shaft diameter; z is 1 for one key and 1.5 "
                    "for two. The limit is that of the hub material, or 0.9 R_e for a steel that you "
                    "name."
                ),
                "p = 2000 · T / (d · (h − t_1) · l · z)",
            ),
            Rule(_("For T we take the largest of the running and the shock torques."), is_ours=True),
            Rule(
                _(
                    "Too high a pressure gives a warning. The shaft and the key themselves are always "
                    "yours to verify."
                )
            ),
        ),
        Topic(
            "speed",
            _("Speed"),
            Rule(
                _(
                    "The highest running speed must not exceed the limit of the element or of either "
                    "hub. Above the range’s rim speed, dynamic balancing is advised."
                )
            ),
            Rule(
                _(
                    "A flywheel coupling without a published limit only gets a warning up to 3000 "
                    "rpm, since it is sold for diesel engines."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "connection flange",
            _("Connection and flange"),
            Rule(
                _(
                    "A coupling joins either two shafts, or a flywheel and a shaft. For a flywheel, "
                    "the size must be made with its flange."
                )
            ),
        ),
        Topic(
            "misalignment",
            _("Misalignment"),
            Rule(
                _(
                    "The limits are those of the lowest published speed that covers yours. Radial and "
                    "angular offset share one allowance; the axial offset has its own."
                ),
                "ΔW_r / ΔK_r + ΔW_w / ΔK_w ≤ 1",
                "ΔW_a / ΔK_a ≤ 1",
            ),
        ),
    ],
)
