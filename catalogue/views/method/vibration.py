from django.utils.translation import gettext_lazy as _

from catalogue.views.method.text import Chapter, Rule, Topic

VIBRATION = Chapter(
    "vibration",
    _("Torsional vibration"),
    [
        Topic(
            "natural-frequency",
            _("Natural frequency"),
            Rule(
                _(
                    "Combustion engines, piston machines and generators need a vibration calculation. "
                    "Drive and load are two masses, and the coupling is the spring between them. Its "
                    "stiffness depends on the load and is interpolated between the published points."
                ),
                "f_e = √(C_dyn · (J_A + J_L) / (J_A · J_L)) / 2π",
            ),
            Rule(
                _(
                    "An order i excites i times in each revolution, and meets the natural frequency "
                    "at its resonance speed."
                ),
                "f = i · n / 60",
                "n_R = 60 · f_e / i",
            ),
            Rule(
                _(
                    "We search the whole speed range and the whole band of stiffness, from the least "
                    "load to the full one and widened by a tolerance, and report the worst point. The "
                    "tolerance is yours, else the maker’s, else a fifth either way."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "An engine is checked from its idle speed, and a generating set a tenth below and "
                    "above its speed. The checks stay open while the engine’s amplitudes are too small "
                    "to be true, or lack the order at which its cylinders fire."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "vibratory-torque",
            _("Vibratory torque"),
            Rule(
                _("The magnification is that of a spring with structural damping."),
                "V = √((1 + δ²) / ((1 − η²)² + δ²))",
                "η = f / f_e",
                "δ = ψ / 2π",
                is_ours=True,
            ),
            Rule(
                _(
                    "Torques of one side and one order add with their phases, where these are given. "
                    "Everything else adds by amplitude."
                ),
                "T_W,i = M · T_i · V",
                "T_KW ≥ S_t · Σ T_W,i",
                is_ours=True,
            ),
            Rule(
                _(
                    "The frequency factor method caps the undamped magnification at V_R, and "
                    "multiplies each order above 10 Hz by S_f."
                ),
                "V = min(1 / |1 − η²|, V_R)",
                "S_f = √(f / 10 Hz)",
            ),
            Rule(
                _(
                    "Excitations estimated from the number of cylinders help to compare couplings, "
                    "but prove nothing: the result stays open. Figures from an outside study replace "
                    "the computed ones."
                )
            ),
        ),
        Topic(
            "damping-power",
            _("Damping power"),
            Rule(
                _(
                    "Damping turns vibration into heat. Once an order passes 10 Hz we work it out "
                    "from the definition of ψ. Torsionally rigid ranges have no such check."
                ),
                "P_W = Σ ψ · T_W,i² · f / (2 · C_dyn)",
                "P_KW ≥ P_W",
                is_ours=True,
            ),
            Rule(
                _(
                    "P_KW is interpolated between its published temperatures, and falls to zero at "
                    "the element’s highest continuous temperature."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "misfire",
            _("Misfire"),
            Rule(
                _(
                    "A cylinder without fuel brings out the engine’s lowest orders, which often lie near "
                    "the resonance of a soft coupling. We estimate what its torque lacks, add that to the "
                    "excitations, and repeat the two checks above. Too much warns, unless you require "
                    "the coupling to bear it. A size that does is recommended first."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "resonance-passage",
            _("Resonance passage"),
            Rule(
                _(
                    "The drive runs through every resonance below its highest speed. The largest of "
                    "these peaks is checked like a shock; the frequency factor method also multiplies "
                    "it by S_Z."
                ),
                "T_S = M · T_i · V_R",
                "T_Kmax ≥ T_S · S_t",
            ),
        ),
        Topic(
            "resonance-distance",
            _("Distance from resonance"),
            Rule(
                _("You are warned if an operating speed comes within a factor of 1.4 of a resonance speed.")
            ),
            Rule(
                _(
                    "Behind an inverter, orders 1 and 2 count even if none is entered. Under the rule for "
                    "hydrostatic drives, estimated orders can warn but never change the verdict."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "short-circuit",
            _("Generating sets"),
            Rule(
                _(
                    "A short circuit between two lines shakes the rotor at once and twice the supply’s "
                    "frequency f. Its torque follows from the generator’s rating and subtransient reactance, "
                    "and we take the worst stiffness of the band. A peak that you enter replaces it."
                ),
                "T_b = 9550 · kVA / (n · X″_d)",
                "k(η) = min(1 / |1 − η|; V_R)",
                "T_Kmax ≥ S_t · (T_N + M_L · T_b · (k(f / f_e) + ½ · k(2 f / f_e)))",
                is_ours=True,
            ),
            Rule(
                _("The check is open for an element that may stiffen into resonance under that peak."),
                is_ours=True,
            ),
            Rule(
                _(
                    "A set runs up unloaded. So where no size passes through its resonance with the "
                    "harmonics estimated for full load, we offer one that does with those of compression "
                    "alone, as open."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "Without the engine’s power we take 0.8 · kVA / 0.93. A four-pole alternator’s inertia "
                    "is taken from real ones for a provisional choice, and proves nothing. An engine’s must "
                    "be entered."
                ),
                is_ours=True,
            ),
        ),
        Topic(
            "drive-trains",
            _("Drive trains of more than two masses"),
            Rule(
                _(
                    "Either side can be a chain of masses, springs and gear stages. All are referred "
                    "to the coupling’s speed by the square of their speed ratio. The chain’s response "
                    "at the coupling then enters the same checks."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "A chain may branch, and a mass may be damped to ground. Numbered cylinders fire at "
                    "even intervals over two turns, and each order acts on them with the phase that "
                    "follows from the firing angle α. A crankshaft without a damping of its own gets ψ = 0.2."
                ),
                "φ = φ_1 − i · α",
                is_ours=True,
            ),
        ),
        Topic(
            "start-up",
            _("The motor’s start"),
            Rule(
                _(
                    "We advise simulating an electric motor’s start when the load has more than twice "
                    "its inertia, or when the natural frequency lies within a factor of 1.4 of 50 or "
                    "60 Hz."
                ),
                is_ours=True,
            ),
            Rule(
                _(
                    "The simulation starts an induction motor on the mains: directly, in star, or by a "
                    "soft starter, with the supply’s impedance if it is given. Its peak is a range over "
                    "two readings of the published spring. It leaves out saturation, backlash and the "
                    "changeover to delta, has not been validated by measurement, and never changes the "
                    "verdict."
                ),
                is_ours=True,
            ),
        ),
    ],
)
