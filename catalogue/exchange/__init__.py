"""Reading and writing tables, and numbers as people type them."""
