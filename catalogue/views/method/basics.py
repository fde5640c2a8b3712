from django.utils.translation import gettext_lazy as _

from catalogue.views.method.text import Chapter, Rule, Topic

BASICS = Chapter(
    "basics",
    _("Basics"),
    [
        Topic(
            "verdicts",
            _("Verdicts"),
            Rule(
                _(
                    "A check passes or fails when everything it needs is known. If a factor, a rating "
                    "or an input is missing, it stays open and says which. A warning is advice and "
                    "does not change the size."
                )
            ),
            Rule(
                _(
                    "One failed check makes a coupling unsuitable. One open check, or an estimated "
                    "excitation, leaves it open. Only otherwise is it suitable. Nothing is rounded "
                    "before it is compared."
                )
            ),
            Rule(
                _(
                    "A check fails despite a missing factor if even the smallest possible factor "
                    "exceeds the limit: the last step for an input beyond the table, otherwise 1."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "methods",
            _("Methods after DIN 740-2"),
            Rule(
                _(
                    "Each range is checked the way its maker intends. The damping power method works "
                    "from the load’s torque where it is given, and limits the heat that vibration "
                    "above 10 Hz puts into the element."
                )
            ),
            Rule(
                _(
                    "The frequency factor method works from the larger of the drive’s and the load’s "
                    "torque, and covers vibration above 10 Hz with a factor."
                )
            ),
            Rule(
                _(
                    "The service factor method is for an engine that drives hydraulic pumps. One "
                    "factor for the application stands for its shocks and starts."
                )
            ),
            Rule(
                _(
                    "We use the service factor only for a named hydrostatic application that drives "
                    "hydraulic pumps and, if both inertias are known, has at most a fifth of the drive’s. "
                    "A peak torque that you enter is still checked, without shock and start factors."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "makers-method",
            _("Other makers’ methods"),
            Rule(
                _(
                    "Most other makers multiply the torque by one application factor, which depends on the "
                    "drive, the machine and the hours a day."
                ),
                "T_KN ≥ T_N · f",
            ),
            Rule(
                _(
                    "The maximum torque must hold the start as well. Where none is published, the factor "
                    "covers a start of up to 2.5 T_N; more than that and than T_KN is open."
                ),
                "T_Kmax ≥ T_AS · M_A",
                is_ours=True,
            ),
            Rule(
                _(
                    "Where a maker’s method is not in hand, general factors give a size, and the result "
                    "stays open until the maker confirms it. No factor proves torsional vibration."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "typical-values",
            _("Typical values"),
            Rule(
                _(
                    "What you leave empty is taken from real motors and from the kind of machine. The result "
                    "lists each such value with its limit. All the limits hold at once, so they share the "
                    "coupling’s reserve: one value alone may be further off. Enter it to see."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "Below 450 rpm an electric motor is taken to have four poles and a gearbox. An inertia "
                    "that you enter is then its rotor’s own, unless it is nearer to a referred one."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "Typical inertias serve only the starting shock. They never lessen a shock from the "
                    "load, and never prove torsional vibration."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "temperature temperature-peak",
            _("Temperature"),
            Rule(
                _(
                    "Heat weakens the element, so the torques are multiplied by S_t. The factor is "
                    "read in steps, never interpolated: 40 °C takes the step up to 40 °C, and 40.1 °C "
                    "takes the next."
                )
            ),
            Rule(
                _(
                    "The ambient temperature must lie within the element’s continuous range, and a "
                    "brief peak within its short-term range."
                )
            ),
        ),
        Topic(
            "starts",
            _("Starts"),
            Rule(
                _(
                    "Frequent starts raise the shock torque by S_Z. Beyond the last step of the table "
                    "the maker must be asked, and the check stays open."
                )
            ),
            Rule(_("Where a maker has no table, fewer than 100 starts an hour pass."), is_ours=True),
        ),
        Topic(
            "fail-safe",
            _("Fail-safe design"),
            Rule(
                _(
                    "A hoist, winch, lift or escalator needs a coupling that still drives when its element "
                    "has failed. A range that is not published as fail-safe stays open."
                ),
                is_ours=True,
            ),
        ),
    ],
)
