"""Torsional vibration in words, tables and charts."""
