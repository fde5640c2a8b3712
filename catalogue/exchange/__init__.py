"""Import and export: between the tables of a file and the rows of the catalogue."""
