"""Released functions and classes that the living code no longer has. Only old names lead here."""
