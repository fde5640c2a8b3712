from catalogue.models.application import ApplicationFactor, ApplicationModifier, ClassFallback, MachineClass
from catalogue.models.base import CatalogueRow, Source
from catalogue.models.columns import COMMERCIAL_COLUMNS, split_list
from catalogue.models.factors import (
    ExcitationEstimate,
    HubMaterial,
    ServiceFactor,
    ShockFactor,
    StartFactor,
    TemperatureFactor,
)
from catalogue.models.fitting import FITTING_TABLES
from catalogue.models.integrity import Problem, catalogue_problems
from catalogue.models.machines import (
    Alternator,
    CylinderHarmonic,
    DrivenMachine,
    InertiaFit,
    NemaMotor,
    RealMotor,
)
from catalogue.models.products import Element, Pattern, Range, Size
from catalogue.models.recording import change_set
from catalogue.models.shaft_ends import SHAFT_END_TABLES
from catalogue.models.size_data import Flange, Hub, Misalignment, Rating, WholeCoupling
from catalogue.models.standard_parts import Flywheel, IecMotor, Key, NemaFrame
from catalogue.models.state import CatalogueState, ChangeSet
from catalogue.models.variants import VARIANT_TABLES

# By their names in the file format. A table comes after every table that it refers to.
TABLES: dict[str, type[CatalogueRow]] = {
    "sources": Source,
    "temperature_factors": TemperatureFactor,
    "start_factors": StartFactor,
    "shock_factors": ShockFactor,
    "service_factors": ServiceFactor,
    "hub_materials": HubMaterial,
    "machines": DrivenMachine,
    "application_factors": ApplicationFactor,
    "application_modifiers": ApplicationModifier,
    "machine_classes": MachineClass,
    "class_fallbacks": ClassFallback,
    "patterns": Pattern,
    "ranges": Range,
    "elements": Element,
    "sizes": Size,
    "ratings": Rating,
    "hubs": Hub,
    "flanges": Flange,
    "misalignment": Misalignment,
    "whole_couplings": WholeCoupling,
    "keys": Key,
    "flywheels": Flywheel,
    "iec_motors": IecMotor,
    "nema_frames": NemaFrame,
    "nema_motors": NemaMotor,
    "real_motors": RealMotor,
    "inertia_fits": InertiaFit,
    "alternators": Alternator,
    "excitation_estimates": ExcitationEstimate,
    "cylinder_harmonics": CylinderHarmonic,
    **SHAFT_END_TABLES,
    **VARIANT_TABLES,
    **FITTING_TABLES,
}
TABLE_NAMES = {model: name for name, model in TABLES.items()}
RANGE_TABLES = {name: model for name, model in TABLES.items() if "range" in model.references()}

__all__ = [
    "COMMERCIAL_COLUMNS",
    "RANGE_TABLES",
    "TABLES",
    "TABLE_NAMES",
    "Alternator",
    "ApplicationFactor",
    "ApplicationModifier",
    "CatalogueRow",
    "CatalogueState",
    "ChangeSet",
    "ClassFallback",
    "CylinderHarmonic",
    "DrivenMachine",
    "Element",
    "ExcitationEstimate",
    "Flange",
    "Flywheel",
    "Hub",
    "HubMaterial",
    "IecMotor",
    "InertiaFit",
    "Key",
    "MachineClass",
    "Misalignment",
    "NemaFrame",
    "NemaMotor",
    "Pattern",
    "Problem",
    "Range",
    "Rating",
    "RealMotor",
    "ServiceFactor",
    "ShockFactor",
    "Size",
    "Source",
    "StartFactor",
    "TemperatureFactor",
    "WholeCoupling",
    "catalogue_problems",
    "change_set",
    "split_list",
]
