"""The text of the method page, a chapter to a file."""

from catalogue.views.method.basics import BASICS
from catalogue.views.method.choosing import CHOOSING
from catalogue.views.method.fit import FIT
from catalogue.views.method.torque import TORQUE
from catalogue.views.method.vibration import VIBRATION

CHAPTERS = [BASICS, TORQUE, VIBRATION, FIT, CHOOSING]
