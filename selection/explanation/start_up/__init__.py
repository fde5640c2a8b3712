"""The motor's start in words, tables and charts."""
