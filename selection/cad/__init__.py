"""One geometry of a coupling, behind the page's drawing, the DXF and the STEP file."""
