"""Torsional vibration of two masses and of whole drive trains."""
