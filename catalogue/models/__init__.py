from catalogue.models.base import CatalogueRow, Source
from catalogue.models.columns import split_list
from catalogue.models.factors import (
    ExcitationEstimate,
    HubMaterial,
    ServiceFactor,
    ShockFactor,
    StartFactor,
    TemperatureFactor,
)
from catalogue.models.integrity import Problem, catalogue_problems
from catalogue.models.products import Element, Range, Size
from catalogue.models.recording import change_set
from catalogue.models.size_data import Flange, Hub, Misalignment, Rating
from catalogue.models.standard_parts import Flywheel, IecMotor, Key, NemaFrame
from catalogue.models.state import CatalogueState, ChangeSet

# By their names in the file format. A table comes after every table that it refers to.
TABLES: dict[str, type[CatalogueRow]] = {
    "sources": Source,
    "temperature_factors": TemperatureFactor,
    "start_factors": StartFactor,
    "shock_factors": ShockFactor,
    "service_factors": ServiceFactor,
    "hub_materials": HubMaterial,
    "ranges": Range,
    "elements": Element,
    "sizes": Size,
    "ratings": Rating,
    "hubs": Hub,
    "flanges": Flange,
    "misalignment": Misalignment,
    "keys": Key,
    "flywheels": Flywheel,
    "iec_motors": IecMotor,
    "nema_frames": NemaFrame,
    "excitation_estimates": ExcitationEstimate,
}
RANGE_TABLES = {name: model for name, model in TABLES.items() if "range" in model.references()}

__all__ = [
    "RANGE_TABLES",
    "TABLES",
    "CatalogueRow",
    "CatalogueState",
    "ChangeSet",
    "Element",
    "ExcitationEstimate",
    "Flange",
    "Flywheel",
    "Hub",
    "HubMaterial",
    "IecMotor",
    "Key",
    "Misalignment",
    "NemaFrame",
    "Problem",
    "Range",
    "Rating",
    "ServiceFactor",
    "ShockFactor",
    "Size",
    "Source",
    "StartFactor",
    "TemperatureFactor",
    "catalogue_problems",
    "change_set",
    "split_list",
]
