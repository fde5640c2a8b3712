"""The one reader of tables: a file or a paste and a vocabulary in, rows and notes out. Start at `reader`."""
