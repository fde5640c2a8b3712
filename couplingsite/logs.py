"""Logs without personal data: no addresses, names or inputs, and no exception texts, which quote them."""

import logging
import traceback
from typing import Any

from couplingsite.database import is_outage


class ImpersonalFormatter(logging.Formatter):
    def formatException(self, ei: Any) -> str:
        error: BaseException | None = ei[1]
        if is_outage(error):  # its first line tells the state of the database, and quotes no row
            return f"{type(error).__name__}: {str(error).partition(chr(10))[0]}"
        parts: list[str] = []
        while error and len(parts) < 5:
            frames = "".join(traceback.format_tb(error.__traceback__))
            parts.append(f"Traceback (most recent call last):\n{frames}{type(error).__qualname__}")
            error = error.__cause__ or error.__context__
        return "\nwhich led to:\n".join(reversed(parts))


LOGGING: dict[str, Any] = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"()": f"{__name__}.ImpersonalFormatter", "fmt": "%(asctime)s %(levelname)s %(message)s"}
    },
    "handlers": {
        "stream": {"class": "logging.StreamHandler", "stream": "ext://sys.stdout", "formatter": "plain"},
        "nowhere": {"class": "logging.NullHandler"},
    },
    "root": {"handlers": ["stream"], "level": "WARNING"},
    "loggers": {
        "_granian": {},
        "django": {"level": "ERROR"},  # its warnings repeat what strangers asked for
        "django.security": {"handlers": ["nowhere"], "propagate": False},  # and so do these
        "axes": {"level": "ERROR"},  # names users and addresses
    },
}
