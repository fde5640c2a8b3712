"""From the names in a duty to the rows of a catalogue."""

from selection.engine.duty import CouplingChoice, DataSheet, Duty
from selection.engine.duty.wishes import Wanted
from selection.engine.fit.designations import validate_shaft_ends
from selection.engine.kinds import LoadKind
from selection.engine.methods import METHODS
from selection.engine.parts.coupling import Catalogue, Coupling, Range, Series
from selection.engine.validation import refuse

SHEET_DAMPING_POWER_C = 30.0


def validate_names(duty: Duty, catalogue: Catalogue) -> None:
    """A misspelt name is refused, so that it cannot pass for "nothing fits"."""
    wanted, application = duty.wanted, duty.load.hydrostatic_application
    if application is not None and application not in catalogue.service_factors:
        refuse(("load", "hydrostatic_application"), "unknown_name", "The catalogue has no such application")
    if duty.load.kind not in (None, *LoadKind) and duty.load.kind not in catalogue.machines:
        refuse(("load", "kind"), "unknown_name", "The catalogue has no such machine")
    machine = catalogue.machines.get(duty.load.kind or "")
    if duty.load.rating_kva and (machine.behaves_as if machine else duty.load.kind) not in (
        None,
        LoadKind.GENERATOR,
    ):
        refuse(("load", "rating_kva"), "not_a_generator", "Only a generator has a rating in kVA")
    if duty.drive.motor is not None and duty.drive.motor not in catalogue.motors:
        refuse(("drive", "motor"), "unknown_name", "The catalogue has no such motor")
    if wanted.range is not None and wanted.range not in catalogue.ranges:
        refuse(("wanted", "range"), "unknown_name", "The catalogue has no such range")
    if wanted.element is not None and not any(
        element == wanted.element and wanted.range in (None, range_) for range_, element in catalogue.series
    ):
        refuse(("wanted", "element"), "unknown_name", "The catalogue has no such element in the wanted range")
    if wanted.hub_material is not None and wanted.hub_material not in catalogue.hub_materials:
        refuse(("wanted", "hub_material"), "unknown_name", "The catalogue has no such hub material")
    validate_shaft_ends(duty, catalogue.shaft_parts)


def missing_features(range_: Range, wanted: Wanted) -> list[str]:
    """`true` asks for a published value other than "no"; a text must be among the values."""
    missing = []
    for name, value in wanted.features.items():
        published = [each.casefold() for each in range_.features.get(name, ())]
        if not (value.casefold() in published if isinstance(value, str) else set(published) - {"no"}):
            missing.append(name)
    return missing


def wanted_series(duty: Duty, catalogue: Catalogue) -> list[Series]:
    """A backlash-free range is offered only to those who ask, and a reference range to nobody."""
    wanted = duty.wanted
    takes_backlash_free = wanted.backlash_free or wanted.range or wanted.element
    matching = [
        range_
        for key, range_ in catalogue.ranges.items()
        if range_.on_offer
        and range_.connection is duty.drive.connection
        and wanted.range in (None, key)
        and not (wanted.features and missing_features(range_, wanted))
    ]
    if wanted.kind and all(each.is_backlash_free or each.spacer_only for each in matching):
        takes_backlash_free = True  # No other coupling of that kind joins two shafts directly.
    ranges = {each.key for each in matching if takes_backlash_free or not each.is_backlash_free}
    return [
        series
        for (range_, element), series in catalogue.series.items()
        if range_ in ranges and series.couplings and wanted.element in (None, element)
    ]


def _from_data_sheet(series: Series, sheet: DataSheet) -> Coupling:
    return Coupling(
        range=series.range,
        element=series.element,
        size=None,
        t_kn_nm=sheet.t_kn_nm,
        t_kmax_nm=METHODS[series.range.method].maximum_torque(sheet),
        t_kw_nm=sheet.t_kw_nm,
        n_max_rpm=sheet.n_max_rpm,
        damping_power=((SHEET_DAMPING_POWER_C, sheet.p_kw_w),) if sheet.p_kw_w else (),
        stiffness=((1.0, sheet.c_dyn_nm_per_rad),) if sheet.c_dyn_nm_per_rad else (),
        relative_damping=sheet.relative_damping,
        resonance_factor=sheet.resonance_factor,
        data_sheet=sheet,
    )


def find_coupling(choice: CouplingChoice, catalogue: Catalogue) -> Coupling:
    if choice.range not in catalogue.ranges:
        refuse(("coupling", "range"), "unknown_name", "The catalogue has no such range")
    series = catalogue.series.get((choice.range, choice.element))
    if series is None:
        refuse(("coupling", "element"), "unknown_name", "That range has no such element")
    if choice.data_sheet:
        return _from_data_sheet(series, choice.data_sheet)
    coupling = next((each for each in series.couplings if each.size == choice.size), None)
    if coupling is None:
        refuse(("coupling", "size"), "unknown_name", "That size has no published ratings with that element")
    return coupling
