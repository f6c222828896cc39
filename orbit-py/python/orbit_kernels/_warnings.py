"""Warnings that point at the caller's line."""

import inspect
import logging
import warnings


def warn(message: str) -> None:
    """Warn from the nearest line outside this package, since Python shows a warning once for each line."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").startswith("orbit_kernels."):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)


def warn_of_each(notes: list[str]) -> None:
    """Pass on a reader's notes."""
    for note in notes:
        warn(note)


def report(notes: tuple[str, list[str]]) -> None:
    """Log what a reader has read, and pass on its warnings."""
    summary, doubts = notes
    logging.getLogger("orbit_kernels").info("%s", summary)
    warn_of_each(doubts)
