"""The one function of the Python API."""

import warnings
from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, Literal

from featreview._library.results import Detection


def detect(
    corpus: str | PathLike[str] | bytes | Iterable[Mapping[Any, object]],
    *,
    spec: str | PathLike[str] | bytes | None = None,
    method: Literal["morph", "classic"] | None = None,
    theta: float | None = None,
    theta_prime: float | None = None,
    wildcards: int | None = None,
    seed: int | None = None,
    letter_case: Literal["auto", "fold", "turkic", "keep"] | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    sheet: str | None = None,
    unify_letters: bool = False,
) -> Detection:
    """Find which forms express which features in a corpus.

    `corpus` is a file's path, a file's contents, or rows as dicts from header to cell, such as
    `frame.to_dict("records")`. `spec` is the path or the contents of an XML specification.

    The options are those of `featreview detect --help`, and None is an option left out. The method
    is `morph`, unless `theta`, `theta_prime` or `wildcards` is given, which belong to `classic`.

    Raises `InputError` if the corpus, the specification or an option cannot be used. What the
    reader only doubts is issued as one `UserWarning`, and kept in the result's `warnings`.
    """
    options = dict(locals())
    from featreview._library.running import run

    doubts: list[str] = []
    try:
        return run(options, doubts.append)
    finally:
        if doubts:
            warnings.warn("\n".join(doubts), stacklevel=2)
