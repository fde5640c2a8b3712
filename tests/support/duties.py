"""Duties with known answers, and short ways to ask the engine."""

import json
from pathlib import Path

from selection.engine.choice import choose
from selection.engine.duty import CouplingChoice, Duty

DATA = Path(__file__).parent.parent / "selection" / "data"
# The inputs and `printed` are KTR's. Every other answer is model-computed, by a separate implementation.
PUBLISHED = json.loads((DATA / "published_examples.json").read_text())
MODEL_COMPUTED = json.loads((DATA / "model_computed_cases.json").read_text())

SCREW_COMPRESSOR = PUBLISHED["screw-compressor-160kw"]["request"]
GENERATING_SET = MODEL_COMPUTED["generating-set"]["request"]
WHEEL_LOADER = MODEL_COMPUTED["wheel-loader"]["request"]
SMALL_MOTOR = {"drive": {"power_kw": 22, "speed_rpm": 1470}}


def changed(body, **objects):
    """The request with some fields of some of its objects replaced."""
    return body | {name: body.get(name, {}) | fields for name, fields in objects.items()}


def select(catalogue, body):
    return choose.select(Duty.model_validate(body), catalogue)


def verify(catalogue, body, range_, size, element):
    choice = CouplingChoice(range=range_, size=size, element=element)
    return choose.verify(Duty.model_validate(body), choice, catalogue)
