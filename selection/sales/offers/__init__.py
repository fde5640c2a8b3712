"""A project's positions as one offer: what it says, issuing it, and its PDF and workbook."""
