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
from selection.engine.start_up.study import Peak, StartUp
from selection.explanation.check_wording import STATUSES
from selection.explanation.contents import Figure, Line, Table
from selection.forms import FIELDS
from selection.forms.couplings import CHECK, coupling_key, coupling_name, series_key
from selection.sizing import Outcome

CLOSE_UP_CYCLES = 12
MATCHES = {
    "rated-torque": gettext_lazy("Rated torque"),
    "starting-torque": gettext_lazy("Starting torque"),
    "breakdown-torque": gettext_lazy("Breakdown torque"),
    "starting-current": gettext_lazy("Starting current"),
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
        figures, peak = self._figures, self.start.peak
        values = {
            "peak": figures.torque(peak.torque_nm),
            "s_t": figures.number(peak.candidate.loading.s_t.least),
            "demand": figures.torque(peak.demand_nm),
            "limit": figures.torque(peak.candidate.coupling.t_kmax_nm or 0),
        }
        if peak.exceeds is None:
            text = _("The peak cannot be judged: T_Kmax or the temperature factor is not published.")
            return Line(label="warning", text=text)
        if peak.exceeds:
            text = _(
                "The peak exceeds the maximum torque: %(peak)s · S_t %(s_t)s = %(demand)s > T_Kmax %(limit)s."
            )
        else:
            text = _(
                "The peak stays under the maximum torque: "
                "%(peak)s · S_t %(s_t)s = %(demand)s ≤ T_Kmax %(limit)s."
            )
        return Line(label="error" if peak.exceeds else "success", text=text % values)

    @property
    def stall(self) -> str:
        if (speed := self.start.stall_rpm) is None:
            return ""
        return _(
            "The motor cannot start this load. "
            "It stays at about %(speed)s, where the load takes all its torque."
        ) % {"speed": self._figures.speed(round(speed))}

    @property
    def warnings(self) -> list[str]:
        keys, found = self.start.warnings, []
        if "band-exceeds-t-kmax" in keys:
            found.append(_("At one end of the stiffness band the peak exceeds T_Kmax."))
        if off := [str(MATCHES[match.key]) for match in self.start.matches if match.is_off]:
            found.append(
                _("The estimated circuit misses these nameplate figures: %(figures)s. Check them.")
                % {"figures": ", ".join(off)}
            )
        if "cut-short" in keys:
            found.append(_("The simulation stopped while the shaft still swung. A later peak may be higher."))
        if self.outcome.duty.is_drive_train:
            found.append(_("For the start, the masses of each side count as one."))
        return found

    @property
    def headline(self) -> list[Line]:
        figures, start = self._figures, self.start
        t_kmax, run_up = start.peak.candidate.coupling.t_kmax_nm, start.run.run_up_s
        by_catalogue = start.catalogue_peak_nm
        return [
            Line(label=_("Simulated peak"), text=figures.torque(start.peak.torque_nm)),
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
            "The coupling’s torque peaks at %(peak)s after %(time)s. The air gap’s reaches %(air_gap)s."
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
        curve = [c for _share, c in start.peak.candidate.coupling.stiffness]
        (softest, at_softest), (stiffest, at_stiffest) = start.band
        springs = (
            (_("As published"), figures.span(min(curve), max(curve), Quantity.STIFFNESS), start.peak),
            (_("Softest, linear"), figures.of(softest, Quantity.STIFFNESS), at_softest),
            (_("Stiffest, linear"), figures.of(stiffest, Quantity.STIFFNESS), at_stiffest),
        )
        band = Table(
            title=_("The peak over the stiffness band"),
            head=[_("Spring"), _("Simulated peak"), _("Of T_Kmax, with S_t"), "C_dyn"],
            rows=[[name, figures.torque(peak.torque_nm), self._share(peak), c] for name, c, peak in springs],
        )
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
        return [band, fit] if start.matches else [band]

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
        return "; ".join(coupling_name(each.coupling) for each in self.start.undecided)
