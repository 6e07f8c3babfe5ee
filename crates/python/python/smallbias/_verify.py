"""Exact checks."""

import os
from collections.abc import Iterable
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _native
from ._arguments import Limit, Shard, optional_unsigned, shard_pair, stated_goal
from ._report import Report
from ._space import Space


def verify(
    points: Space | ArrayLike,
    k: SupportsIndex | None = None,
    *,
    bias: Limit | None = None,
    max_norm: Limit | None = None,
    l1: Limit | None = None,
    alphabet: SupportsIndex | None = None,
    method: str | None = None,
    spectrum: bool = False,
    shard: Shard | None = None,
    no_limit: bool = False,
) -> Report:
    """The exact bias of a space or of an array, with a worst test.

    A space that is too large for that may get an upper bound by parts. The report's `exact` and
    `evidence` say so.

    Parameters
    ----------
    points
        A space, or a 2-D array with a point in each row. Bits are 0 and 1, or +1 and -1.
    k
        Look only at tests of up to k positions, and measure the distances if they are in reach.
    bias, max_norm, l1
        At most one limit, as for `plan`. The report's `holds` says whether it is met.
    alphabet
        The number of symbols in an array that is not of bits.
        Symbols take only `k`, `bias` and `method`.
    method
        Force a method, by the name that the command line has for it.
    spectrum
        Measure each test size, even where a closed form gives the bias.
    shard
        ``(i, j)`` checks part i of j of the tests, counted from 1. `merge` joins the parts.
    no_limit
        Run even if that would take over five minutes of one core, or 4 GiB.

    Examples
    --------
    >>> verify(Space("legendre:p=67", 8)).bias
    Fraction(19, 67)
    >>> verify([[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]], k=2, bias=0).holds
    True
    """
    k = optional_unsigned("k", k)
    source, n = _source(points, optional_unsigned("alphabet", alphabet))
    goal = stated_goal(n, k, bias=bias, max_norm=max_norm, l1=l1)
    if not isinstance(method, str | None):
        raise TypeError(f"method must be a string, not {type(method).__name__}")
    options = {
        "k": k,
        "method": method,
        "shard": None if shard is None else shard_pair(shard),
        "spectrum": bool(spectrum),
        "no_limit": bool(no_limit),
    }
    return Report(**source.check(goal, options))


def merge(reports: Iterable[Report]) -> Report:
    """The report of a whole check, from those of all its shards in any order.

    >>> space = Space("legendre:p=67", 8)
    >>> merge(verify(space, shard=(i, 3)) for i in (1, 2, 3)).bias
    Fraction(19, 67)
    """
    parts = []
    for report in reports:
        if not isinstance(report, Report):
            raise TypeError(f"merge takes reports, not {type(report).__name__}")
        if report._part is None:
            raise ValueError("a report is of a whole check, and of no shard")
        parts.append(report._part)
    return Report(**_native.merge(parts))


def _source(points: Space | ArrayLike, alphabet: int | None) -> tuple[_native.Source, int]:
    """The points as Rust takes them, and their length."""
    if isinstance(points, Space):
        if alphabet not in (None, points.alphabet):
            raise ValueError(f"alphabet is {alphabet}, but {points.name} has {points.alphabet}")
        return _native.Source.of_space(points._inner), points.n

    if isinstance(points, str | os.PathLike):
        raise TypeError(
            "points must be a Space or an array: load a file first, or use `smallbias verify`"
        )
    array = _arrays.integers("points", points)
    if array.ndim != 2 or array.size == 0:
        raise ValueError(f"points must be a 2-D array with an entry, not of shape {array.shape}")
    n = array.shape[1]
    if alphabet is None or alphabet == 2:
        return _native.Source.of_bits(n, _packed_rows(array)), n
    if array.min() < 0:
        raise ValueError("symbols must not be negative")
    symbols = array.astype(np.uint64, order="C").reshape(-1)
    return _native.Source.of_symbols(n, alphabet, symbols), n


def _packed_rows(array: NDArray[Any]) -> NDArray[np.uint64]:
    """Each row as whole words, lowest bit first."""
    lowest = int(array.min())
    highest = int(array.max())
    if lowest == -1 and highest <= 1 and array.all():
        array = array < 0
    elif lowest < 0 or highest > 1:
        found = f"the points have entries from {lowest} to {highest}"
        raise ValueError(f"{found}: use 0 and 1, or +1 and -1, or give the alphabet")
    packed = np.packbits(array, axis=1, bitorder="little")
    rows, width = packed.shape
    padded = np.zeros((rows, (width + 7) // 8 * 8), np.uint8)
    padded[:, :width] = packed
    return padded.reshape(-1).view("<u8").astype(np.uint64, copy=False)
