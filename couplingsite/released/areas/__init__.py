"""The rows for old names, a file for each area of the code. All are read at every start."""
