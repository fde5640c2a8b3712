from django.utils.translation import gettext_lazy as _

from catalogue.views.method.text import Chapter, Rule, Topic

TORQUE = Chapter(
    "torque",
    _("Torque"),
    [
        Topic(
            "rated-torque",
            _("Rated torque"),
            Rule(
                _(
                    "The drive’s torque in Nm follows from its power in kW and its speed in rpm, "
                    "unless you enter it."
                ),
                "T_AN = 9550 · P / n",
            ),
            Rule(
                _(
                    "The coupling must carry the plant’s torque continuously. S is the larger of the "
                    "service factor and your own minimum safety factor, and 1 if there is neither."
                ),
                "T_KN ≥ T_N · S_t · S",
            ),
        ),
        Topic(
            "application-factor",
            _("Application factor"),
            Rule(
                _(
                    "Few know the peak of a conveyor, mixer or crusher. Until you enter one, a general "
                    "factor for the machine’s shocks stands in."
                ),
                "T_KN ≥ T_N · S_t · S_B",
                is_ours=True,
            ),
            Rule(
                _("A range that its maker sizes by such a factor is checked with that maker’s table."),
                "T_KN ≥ T_N · f",
            ),
        ),
        Topic(
            "shock-drive shock-load",
            _("Shocks"),
            Rule(
                _(
                    "Only part of a shock reaches the coupling; the rest accelerates the side that it "
                    "comes from. Each inertia includes the coupling’s own hub or flange. If one is "
                    "unknown, the whole shock counts, and entering it may give a smaller size."
                ),
                "M_A = J_L / (J_A + J_L)",
                "M_L = J_A / (J_A + J_L)",
            ),
            Rule(
                _(
                    "Each side’s peak is weighted by its shock class. A table that lacks the class "
                    "gives the next heavier one."
                ),
                "T_S = T_AS · M_A · S_A",
                "T_S = T_LS · M_L · S_L",
            ),
            Rule(
                _(
                    "The last term counts only for a shock that comes on top of the running torque, "
                    "and not under the frequency factor method."
                ),
                "T_Kmax ≥ T_S · S_Z · S_t + T_N · S_t",
            ),
        ),
        Topic(
            "reversing",
            _("Reversing"),
            Rule(
                _(
                    "A reversing drive has heavy shocks unless you choose their class, and its application "
                    "factor is that of the next heavier class. A keyed hub then needs a tight fit."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "servo-axes",
            _("Servo axes"),
            Rule(
                _(
                    "A backlash-free coupling must carry the motor’s peak within its rated torque. S_A is "
                    "2, 3 or 4 for light, medium or heavy shocks, and 4 unless you choose. The rule follows "
                    "R+W’s for servo couplings; it is not the coupling maker’s own, so it warns."
                ),
                "T_KN ≥ max(T_N; T_AS; T_AS · M_A · S_A) · S_t",
                is_ours=True,
            ),
            Rule(
                _(
                    "A servo motor’s typical peak is three times its rated torque. Its inertia has no "
                    "typical value, so entering both inertias often gives a smaller size."
                ),
                is_ours=True,
            ),
        ),
    ],
)
