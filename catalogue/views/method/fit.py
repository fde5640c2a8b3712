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
                    "Each side gets the preferred hub of the type that you ask for which takes the shaft "
                    "and is fast enough. A taper bush takes only its listed bores."
                ),
            ),
            Rule(
                _(
                    "A spline or taper passes where the maker lists it for that size. Otherwise it is open "
                    "if its outer diameter fits the hub, and fails if not. Any other shape needs an "
                    "enquiry."
                ),
                is_ours=True,
            ),
            Rule(
                _("One that the maker lists for a whole range only warns, if it fits a steel hub’s bore."),
                is_ours=True,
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
            Rule(
                _(
                    "T is the running torque, or a peak times its mass factor if that is more. No shock "
                    "factor counts, and it is the same for every maker."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "A key never decides the range, size or element. Where it is overloaded, a hub of the "
                    "same size that carries it is taken. What remains warns up to twice the limit. Above "
                    "that, or if the rated torque alone overloads the key, the joint is open."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "In a hub of unknown material the key is not checked, unless it would overload even "
                    "the strongest material."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "An inch shaft has its own square key. In a taper bush the key bears over the bush’s "
                    "length, and a shallow keyway counts with half the flank. "
                    "Since the bush also grips the shaft, a peak only warns."
                ),
                is_ours=True,
            ),
            Rule(
                _("The shaft and the key themselves are always yours to verify."),
            ),
        ),
        Topic(
            "clamp-drive clamp-load",
            _("Clamping hubs"),
            Rule(
                _(
                    "A clamping hub can hold far less than its coupling. Its friction torque at exactly "
                    "your bore must reach the largest torque, taken as for keys but with the shock factor. "
                    "A bore that the maker does not list is open."
                ),
            ),
        ),
        Topic(
            "gap outer-diameter length",
            _("Gap, spacers and room"),
            Rule(
                _(
                    "A close coupling needs its own gap between the shafts. A spacer type needs one of its "
                    "lengths, and has its own ratings and bores."
                ),
            ),
            Rule(
                _(
                    "A spacer that is made to length warns, from its least length to the longest standard "
                    "one. Longer, or with no published limits, it is open: the maker must check its bending "
                    "speed."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "A wider gap only warns if the hubs can stand out beyond the shaft ends, each by up to "
                    "half its length. The keys are then checked on what is left."
                ),
                is_ours=True,
            ),
            Rule(_("More than a tenth of a hub’s length stays open until you allow it."), is_ours=True),
            Rule(
                _(
                    "A largest outer diameter or overall length rules out every coupling that exceeds it. "
                    "Where the dimension is not published, the check is open."
                ),
            ),
        ),
        Topic(
            "brake shock-brake brake-torque",
            _("Brakes"),
            Rule(
                _(
                    "A drum or disc sits on the load’s hub. It adds its inertia there, and brings its own "
                    "speed limit and bores."
                )
            ),
            Rule(
                _(
                    "The braking torque is a shock from the load, without T_N. It must also stay within the "
                    "brake type’s own limit, or else within T_Kmax."
                ),
                "T_B · M_L · S_L · S_Z · S_t ≤ T_Kmax",
                "T_B ≤ T_Bmax",
                is_ours=True,
            ),
        ),
        Topic(
            "orientation",
            _("Vertical shafts"),
            Rule(
                _(
                    "The check is open for a type that is made for horizontal shafts, or whose maker asks to "
                    "be consulted. The coupling carries no weight: each shaft needs its own thrust bearing."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "atex",
            _("Explosive area"),
            Rule(
                _(
                    "Zones 1 and 21 need category 2, and zones 2 and 22 category 3. The check fails in zones "
                    "0 and 20, and for a type or hub that is not approved for the zone. It is open where no "
                    "category is published. The maker confirms the marking and the temperature class."
                ),
                is_ours=True,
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
                    "rpm, since it is sold for diesel engines. So does any other up to 15 m/s at its rim."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "A bush hub, clamping hub or spacer type with no speed of its own is held to the limit "
                    "of its size. For a spacer type this only warns, unless its misalignment is published "
                    "for that speed."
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
            Rule(
                _(
                    "Limits that name no speed count up to 1800 rpm. Above the highest speed, the radial and "
                    "angular limits fall in proportion to it. Between that and the printed limit, the "
                    "check is open."
                ),
                is_ours=True,
            ),
        ),
    ],
)
