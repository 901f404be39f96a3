"""Telling how far a long piece of work has come."""

from collections.abc import Callable

#: Called with the share of the work that is done, from 0 to 1.
Progress = Callable[[float], None]


def unreported(share: float) -> None:
    """The `Progress` of work that no one watches."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """For a part of the work, which takes the whole from one share to another."""
    return lambda share: progress(start + (end - start) * share)
