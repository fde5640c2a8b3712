"""Sources, and the standard parts that a coupling meets."""

from django.contrib import admin

from catalogue.admin.base import WholeTableAdmin
from catalogue.models import ExcitationEstimate, Flywheel, IecMotor, Key, NemaFrame, Source


@admin.register(Source)
class SourceAdmin(WholeTableAdmin):
    list_display = ["key", "publisher", "title", "edition"]
    list_filter = ["publisher"]
    search_fields = ["key", "publisher", "title"]


@admin.register(Key)
class KeyAdmin(WholeTableAdmin):
    list_display = ["over_mm", "up_to_mm", "width_mm", "height_mm", "shaft_depth_mm", "hub_depth_mm"]


@admin.register(Flywheel)
class FlywheelAdmin(WholeTableAdmin):
    list_display = ["flange", "outer_diameter_mm", "bolt_circle_mm", "holes", "hole_diameter_mm"]
    search_fields = ["flange"]


@admin.register(IecMotor)
class IecMotorAdmin(WholeTableAdmin):
    list_display = [
        "frame",
        "poles",
        "power_kw",
        "torque_nm",
        "speed_rpm",
        "shaft_mm",
        "typical_inertia_kgm2",
    ]
    list_filter = ["poles"]
    search_fields = ["frame"]


@admin.register(NemaFrame)
class NemaFrameAdmin(WholeTableAdmin):
    list_display = ["frame", "shaft_in", "shaft_length_in", "key_width_in"]
    search_fields = ["frame"]


@admin.register(ExcitationEstimate)
class ExcitationEstimateAdmin(WholeTableAdmin):
    list_display = ["machine", "cylinders", "order", "amplitude_over_mean_torque", "source"]
    list_filter = ["machine", "cylinders"]
