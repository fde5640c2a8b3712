"""A simulated start in words, tables and charts."""

from dataclasses import dataclass
from urllib.parse import urlencode

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures
from couplingsite.quantities.units import Quantity
from selection.charts.start_up import speed_chart, torque_chart
from selection.engine.result import Status
from selection.engine.start_up.simulation import RUN_UP_SHARE
from selection.engine.start_up.springs import Spring
from selection.engine.start_up.study import Peak, StartUp
from selection.explanation.check_wording import STATUSES
from selection.explanation.contents import Figure, Line, Table
from selection.explanation.start_up import findings
from selection.explanation.start_up.findings import MATCHES
from selection.forms import FIELDS
from selection.forms.couplings import CHECK, coupling_key, coupling_name, series_key
from selection.sizing import Outcome

CLOSE_UP_CYCLES = 12
SPRINGS = {
    Spring.PUBLISHED: gettext_lazy("The published stiffness"),
    Spring.THROUGH_TWISTS: gettext_lazy("Through the published twists"),
    Spring.SOFTER: gettext_lazy("Softer by the tolerance"),
    Spring.STIFFER: gettext_lazy("Stiffer by the tolerance"),
}


@dataclass(frozen=True, slots=True)
class OptionLine:
    name: str
    query: str
    peak: str
    share: str
    status: Status
    status_label: str


@dataclass(frozen=True)
class StartUpWords:
    start: StartUp
    outcome: Outcome

    @property
    def _figures(self) -> Figures:
        return self.outcome.inputs.figures

    def _seconds(self, value: float) -> str:
        return self._figures.number(value, 3) + NO_BREAK_SPACE + "s"

    def _share(self, peak: Peak) -> str:
        t_kmax = peak.candidate.coupling.t_kmax_nm
        return self._figures.percent(peak.demand_nm / t_kmax) if t_kmax else "–"

    @property
    def finding(self) -> Line:
        """The label is the notice's class."""
        return findings.finding(self.start, self._figures)

    @property
    def disagreement(self) -> str:
        return findings.disagreement(self.start, self.outcome.shown or self.start.peak.candidate)

    @property
    def stall(self) -> str:
        return findings.stall(self.start, self._figures)

    @property
    def warnings(self) -> list[str]:
        return findings.cautions(self.start, self._figures)

    @property
    def lowering(self) -> str:
        return findings.what_would_lower_it(self.start, self._figures)

    @property
    def headline(self) -> list[Line]:
        figures, start = self._figures, self.start
        t_kmax, run_up = start.peak.candidate.coupling.t_kmax_nm, start.run.run_up_s
        by_catalogue = start.catalogue_peak_nm
        return [
            Line(
                label=_("Peak in star") if start.feed.is_in_star else _("Simulated peak"),
                text=findings.rough_span(start.range[0].torque_nm, start.range[1].torque_nm, figures),
            ),
            Line(
                label=_("Catalogue method, T_S"), text=figures.torque(by_catalogue) if by_catalogue else "–"
            ),
            Line(label=_("Maximum torque, T_Kmax"), text=figures.torque(t_kmax) if t_kmax else "–"),
            Line(label=_("Run-up time"), text="–" if run_up is None else self._seconds(run_up)),
        ]

    @property
    def figures(self) -> list[Figure]:
        figures, start, run = self._figures, self.start, self.start.run
        candidate = start.peak.candidate
        t_kmax = candidate.coupling.t_kmax_nm
        permitted = t_kmax / candidate.loading.s_t.least if t_kmax else None
        # The last few revolutions a minute come ever more slowly.
        nearly_there = float(run.time_s[(run.speed_rpm >= 0.99 * run.speed_rpm[-1]).argmax()])
        close_up = CLOSE_UP_CYCLES / start.plant.machine.motor.frequency_hz
        end = min(
            max(1.3 * nearly_there, 1.1 * (run.run_up_s or 0), 1.1 * run.peak_time_s, close_up),
            run.time_s[-1],
        )
        values = {
            "peak": figures.torque(run.peak_nm),
            "time": self._seconds(run.peak_time_s),
            "air_gap": figures.torque(run.peak_air_gap_nm),
        }
        title = _("Torque over time")
        description = _(
            "With the published stiffness, the coupling’s torque peaks at %(peak)s after %(time)s. "
            "The air gap’s reaches %(air_gap)s."
        )
        found = [
            Figure(
                title=title,
                svg=torque_chart(figures, title, run, end, permitted),
                description=description % values,
            )
        ]
        if end > 2 * close_up:
            title = _("The first cycles")
            svg = torque_chart(figures, title, run, close_up, permitted)
            description = _("After switching on, the air-gap torque swings at the mains frequency.")
            found.append(Figure(title=title, svg=svg, description=description))
        title, target = _("Speed over time"), RUN_UP_SHARE * self.outcome.duty.drive.speed_rpm
        description = self.stall or _("The drive reaches %(speed)s after %(time)s.") % {
            "speed": figures.speed(target),
            "time": self._seconds(run.run_up_s or 0),
        }
        return [
            *found,
            Figure(title=title, svg=speed_chart(figures, title, run, end, target), description=description),
        ]

    @property
    def tables(self) -> list[Table]:
        figures, start = self._figures, self.start
        (softest, at_softest), (stiffest, at_stiffest) = start.band

        def peaks(title: str, springs: list[tuple[str, Peak]]) -> Table:
            return Table(
                title=title,
                head=[_("Spring"), _("Simulated peak"), _("Of T_Kmax, with S_t")],
                rows=[[name, figures.torque(peak.torque_nm), self._share(peak)] for name, peak in springs],
            )

        found = [
            peaks(
                _("What makes the range"),
                [(str(SPRINGS[name]), peak) for name, peak in start.springs.items()],
            )
        ]
        if softest != stiffest:
            linear = [
                (f"{_('Softest, linear')}, {figures.of(softest, Quantity.STIFFNESS)}", at_softest),
                (f"{_('Stiffest, linear')}, {figures.of(stiffest, Quantity.STIFFNESS)}", at_stiffest),
            ]
            found.append(peaks(_("The peak over the stiffness band"), linear))
        fit = Table(
            title=_("How well the estimated circuit fits, in multiples of the rated values"),
            head=[_("Figure"), _("Nameplate"), _("Circuit"), _("Off by")],
            rows=[
                [
                    str(MATCHES[match.key]),
                    figures.number(match.nameplate, 3),
                    figures.number(match.circuit, 3),
                    figures.percent(match.deviation),
                ]
                for match in start.matches
            ],
        )
        return [*found, fit] if start.matches else found

    def _query(self, peak: Peak) -> str:
        """The sizing page with that coupling: opened as an option where it is one, else checked."""
        coupling, parameters = peak.candidate.coupling, self.outcome.inputs.parameters
        if any(option.coupling is coupling for option in self.outcome.options):
            return urlencode(parameters | {"show": series_key(coupling)})
        of_the_task = {name for name, field in FIELDS.items() if field.when and field.when[0] == "use"}
        duty = {
            name: text for name, text in parameters.items() if name not in {*of_the_task, "show", "compare"}
        }
        return urlencode(duty | {"use": CHECK, "coupling": coupling_key(coupling)})

    @property
    def options(self) -> list[OptionLine]:
        return [
            OptionLine(
                coupling_name(peak.candidate.coupling),
                self._query(peak),
                self._figures.torque(peak.torque_nm),
                self._share(peak),
                peak.candidate.status,
                str(STATUSES[peak.candidate.status]),
            )
            for peak in self.start.under_limit
        ]

    @property
    def undecided(self) -> str:
        """By range, or by element where the range has others that were simulated."""
        start = self.start
        simulated = {peak.candidate.coupling.range.key for peak in (start.peak, *start.under_limit)}
        couplings = (each.coupling for each in start.undecided)
        names = (
            f"{each.range.name} {each.element.name}" if each.range.key in simulated else each.range.name
            for each in couplings
        )
        return ", ".join(dict.fromkeys(names))
