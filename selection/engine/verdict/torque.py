"""Rated torque and shocks."""

from selection.engine.duty import Side
from selection.engine.fit.assembly import Assembly
from selection.engine.methods.loading import Loading, SideShock
from selection.engine.parts.coupling import Coupling
from selection.engine.result import Check, Gap, Verdict, compare, holds


def check_rated_torque(loading: Loading, coupling: Coupling) -> Check:
    """T_KN ≥ T_N · S_t · max(S_B, minimum safety factor)."""
    terms = {"t_n": loading.t_n, "s_t": loading.s_t.least, "safety": loading.safety}
    return compare(
        "rated-torque",
        loading.rated_demand,
        coupling.t_kn_nm,
        "Nm",
        terms,
        loading.s_t.gaps,
        Gap.RATED_TORQUE,
    )


def check_application_factor(loading: Loading, coupling: Coupling) -> Check | None:
    """T_KN ≥ T_N · S_t · f, or the same against T_Kmax where the maker says so."""
    if (application := loading.application) is None:
        return None
    t_n, s_t = loading.t_n, loading.s_t
    limit, gap = (
        (coupling.t_kmax_nm, Gap.MAXIMUM_TORQUE)
        if application.meets_maximum
        else (coupling.t_kn_nm, Gap.RATED_TORQUE)
    )
    terms = {"t_n": t_n, "s_t": s_t.least, "f": application.factor}
    demand = t_n * s_t.least * application.factor
    return compare("application-factor", demand, limit, "Nm", terms, application.gaps + s_t.gaps, gap)


def shock_torque(peak_nm: float, mass_factor: float, shock_factor: float) -> float:
    """T_S = T_AS · M_A · S_A, or the same from the load's side, in Nm.

    >>> round(shock_torque(2058, 0.7, 1.8), 1)
    2593.1
    """
    return peak_nm * mass_factor * shock_factor


def mass_factor_of(shock: SideShock, assembly: Assembly) -> float:
    return assembly.m_a if shock.side is Side.DRIVE else assembly.m_l


def whole_starting_demand(loading: Loading) -> float:
    """What the shock from the drive would ask of T_Kmax with M_A = 1, without T_N."""
    shock = loading.shocks[0] if loading.shocks else None
    if shock is None or shock.side is not Side.DRIVE or shock.peak_nm is None:
        return 0.0
    return shock_torque(shock.peak_nm, 1, shock.factor.least) * loading.s_z.least * loading.s_t.least


def unrated_peak_limit(side: Side, loading: Loading, coupling: Coupling) -> float:
    """The peak that passes although the size has no published T_Kmax; 0 if none does."""
    return max(loading.rules.covered_peak(side, loading.t_n), loading.rules.peak_limit(coupling, 0) or 0)


def check_shock(shock: SideShock, loading: Loading, assembly: Assembly) -> Check:
    """T_Kmax ≥ T_S · S_Z · S_t, plus T_N · S_t if the shock comes under load."""
    from_drive = shock.side is Side.DRIVE
    key = "shock-drive" if from_drive else "shock-load"
    if shock.peak_nm is None:
        return Check(key, Verdict.OPEN, gaps=(Gap.DRIVE_PEAK if from_drive else Gap.LOAD_PEAK,), unit="Nm")
    mass_factor = mass_factor_of(shock, assembly)
    t_s = shock_torque(shock.peak_nm, mass_factor, shock.factor.least)
    if shock.counts_in_full:
        t_s = max(t_s, shock.peak_nm)
    t_n = loading.t_n if shock.under_load else 0.0
    s_z, s_t = loading.s_z, loading.s_t
    terms = {
        "peak": shock.peak_nm,
        "m": mass_factor,
        "s": shock.factor.least,
        "t_s": t_s,
        "s_z": s_z.least,
        "s_t": s_t.least,
        "t_n": t_n,
    }
    demand = t_s * s_z.least * s_t.least + t_n * s_t.least
    gaps = shock.factor.gaps + s_z.gaps + s_t.gaps
    limit = loading.rules.peak_limit(assembly.coupling, demand)
    if limit is None and (unrated := unrated_peak_limit(shock.side, loading, assembly.coupling)):
        if holds(demand, unrated):
            return Check(key, Verdict.PASS, terms | {"covered_by_factor": 1}, (), demand, unrated, "Nm")
        return Check(key, Verdict.OPEN, terms, (Gap.MAXIMUM_TORQUE,), demand, unrated, "Nm")
    return compare(key, demand, limit, "Nm", terms, gaps, Gap.MAXIMUM_TORQUE)
