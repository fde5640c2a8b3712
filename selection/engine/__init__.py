"""The calculation, based on DIN 740-2. It knows no Django, no I/O and no product."""
