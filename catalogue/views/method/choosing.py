from django.utils.translation import gettext_lazy as _

from catalogue.views.method.text import Chapter, Rule, Topic

CHOOSING = Chapter(
    "choosing",
    _("The recommendation"),
    [
        Topic(
            "options",
            _("From sizes to options"),
            Rule(
                _(
                    "Every range with the right connection and the features that you want offers, for "
                    "each element, its smallest suitable size, or else its smallest open one. An "
                    "open size is provisional and may still grow."
                )
            ),
            Rule(
                _(
                    "Suitable comes before open, and standard before on request. With a periodic "
                    "torque, rigid ranges come last; among an engine’s open options the highly "
                    "flexible come first. Then fewer open checks count, and last the order of the "
                    "catalogue."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "We recommend the first option, unless its outer diameter is more than 1.5 times "
                    "that of the same maker’s smallest equally good one."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "data-sheet",
            _("Checking a data sheet"),
            Rule(
                _(
                    "Ratings that you type go through the same checks, with the method and factors of "
                    "the range that you name. Under the frequency factor method a missing T_Kmax is "
                    "taken as 3 T_KN, and marked as an approximation."
                )
            ),
        ),
    ],
)
