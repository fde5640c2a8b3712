"""Duties as the sizing page's query strings, and what the tests of sales and reports share."""

import io
import re
import unicodedata
from urllib.parse import urlencode

from openpyxl import load_workbook
from pypdf import PdfReader

COMPRESSOR = (
    "power_kw=160&speed_rpm=1485&drive_inertia_kgm2=2.9&peak_torque_ratio=2&load_kind=screw-compressor"
    "&load_torque_nm=930&load_inertia_kgm2=6.8&temperature_c=70&starts_per_hour=6"
    "&drive_shaft_mm=80&load_shaft_mm=60"
)
PUMP = "power_kw=22&speed_rpm=1470&load_kind=centrifugal-pump&drive_shaft_mm=42&load_shaft_mm=32"
ENGINE = "drive_kind=combustion-engine&connection=flywheel&flywheel=11.5&power_kw=100&speed_rpm=1500"
GENERATOR = f"{ENGINE}&load_kind=generator&load_inertia_kgm2=1.6&temperature_c=60&load_shaft_mm=70"
ORDERS = "order_1=3&order_1_amplitude_nm=1200&order_2=6&order_2_amplitude_nm=330"
SHEET = "sheet_basis=rotex/92-sha-t-pur&sheet_t_kn_nm=265&sheet_t_kmax_nm=900"
CHAIN = {
    f"drive_mass_{number}_{column}": value
    for number, row in enumerate([("Crank", 0.1, 900000), ("Gears", 0.1, 1200000), ("Flywheel", 1.2, "")], 1)
    for column, value in zip(("name", "inertia_kgm2", "stiffness_nm_per_rad"), row, strict=True)
}
DUTIES = {
    "compressor": COMPRESSOR,
    "nameplate": "power_kw=22&speed_rpm=1470",
    "diesel": f"{GENERATOR}&drive_inertia_kgm2=1.4&{ORDERS}",
    "estimate": f"{GENERATOR}&drive_inertia_kgm2=1.4&cylinders=4&speed_min_rpm=800",
    "drive train": f"{GENERATOR}&{urlencode(CHAIN)}&{ORDERS}&order_1_mass=1&order_2_mass=1",
    "data sheet": f"power_kw=22&speed_rpm=1470&{SHEET}",
    "installed": f"{COMPRESSOR}&coupling=rotex/92-sha-t-pur/75",
    "US units": f"{COMPRESSOR}&units=us",
    "nothing fits": "power_kw=160&speed_rpm=1485&temperature_c=250&range=rotex",
    "no range": f"{ENGINE}&range=rotex",
}

HOSTILE_NAMES = [
    '<img src=x onerror="alert(1)"> & Sons',
    '#panic("no") *bold* $x^2$ ]) // @ref \\',
    "=SUM(A1:A9)+cmd|' /C calc'!A0",
    "Line\r\nBcc: other@example.org",
    "{{ 7|add:7 }} %(name)s P_KW Ärger Łódź",
]


def squeezed(text):
    """Without white space, which a PDF's text does not keep, and with subscripts on the line."""
    return re.sub(r"[\s_\u00ad]", "", unicodedata.normalize("NFKC", text))


def pdf_pages(pdf):
    return [squeezed(page.extract_text()) for page in PdfReader(io.BytesIO(pdf)).pages]


def sheets_of(workbook):
    """By name, each sheet's rows as dictionaries."""
    sheets = {
        sheet.title: list(sheet.values) for sheet in load_workbook(io.BytesIO(workbook), data_only=True)
    }
    return {
        name: [dict(zip(head, row, strict=True)) for row in rows] for name, (head, *rows) in sheets.items()
    }


def pdf_text(pdf):
    return "".join(pdf_pages(pdf))
