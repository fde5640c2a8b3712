"""Signs that a program, not a person, filled in the enquiry form.

A suspect enquiry is never dropped in silence: the form comes back with all that was typed.
"""

import re
import time

from django.core import signing

TRAP_FIELD = "homepage"
QUICKEST_PERSON_S = 2
STAMP_LIFE_S = 24 * 3600
MOST_LINKS_IN_A_NOTE = 2
LINK = re.compile(r"(?:https?://|www\.)\S+", re.IGNORECASE)
SALT = "selection.sales.enquiry"


def new_stamp() -> str:
    """When the form was handed out, signed, so that nothing needs storing for a visitor."""
    return signing.Signer(salt=SALT).sign(f"{time.time():.3f}")


def stamp_age(stamp: str) -> float | None:
    """In seconds; None if the stamp is forged or has expired."""
    try:
        age = time.time() - float(signing.Signer(salt=SALT).unsign(stamp))
    except signing.BadSignature:
        return None
    return age if age <= STAMP_LIFE_S else None


def count_links(text: str) -> int:
    return len(LINK.findall(text))
