"""NumPy's types and idioms, for all that works on whole arrays."""

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


def ranges(starts: Ints, sizes: Ints) -> tuple[Ints, Ints]:
    """Many ranges laid end to end: for each element, which range it is of, and its value."""
    owner = np.repeat(np.arange(len(sizes)), sizes)
    return owner, np.arange(len(owner)) + (starts - offsets(sizes))[owner]


def offsets(sizes: Ints) -> Ints:
    return np.cumsum(sizes) - sizes


def number(keys: Ints) -> Ints:
    """Number the distinct keys from 0, in their order."""
    return np.unique(keys, return_inverse=True)[1]


def pair(a: Ints, b: Ints) -> Ints:
    """One key for two numbers."""
    return a * (int(b.max(initial=0)) + 1) + b


def sums(groups: Ints, weights: Floats | Flags | Ints, size: int = 0) -> Floats:
    return np.bincount(groups, weights, size).astype(np.float64, copy=False)


def group_sums(groups: Ints, weights: Floats | Flags | Ints) -> Floats:
    """For each element, the sum over its group."""
    return sums(groups, weights)[groups]
