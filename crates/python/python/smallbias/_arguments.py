"""Checking the arguments that are not arrays."""

import math
import operator
import os
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias

import numpy as np

from . import _native

Limit: TypeAlias = Fraction | Decimal | float | str
Rng: TypeAlias = (
    np.random.Generator | np.random.BitGenerator | np.random.SeedSequence | SupportsIndex | None
)
Shard: TypeAlias = tuple[SupportsIndex, SupportsIndex]

# A float that is rounded from a decimal uses nearly all of its 53 bits. One with at most this
# many, such as 2**-40, is meant exactly.
EXACT_FLOAT_BITS = 32


def integer(name: str, value: SupportsIndex) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None


def unsigned(name: str, value: SupportsIndex, bits: int = 64) -> int:
    number = integer(name, value)
    if number < 0:
        raise ValueError(f"{name} must not be negative")
    if number.bit_length() > bits:
        raise ValueError(f"{name} must be below 2^{bits}")
    return number


def optional_unsigned(name: str, value: SupportsIndex | None) -> int | None:
    return None if value is None else unsigned(name, value)


def shard_pair(shard: Shard | None) -> tuple[int, int]:
    if shard is None:
        return 1, 1
    if not isinstance(shard, tuple | list) or len(shard) != 2:
        raise TypeError("shard must be a pair (i, j), for part i of j")
    index = unsigned("shard", shard[0])
    count = unsigned("shard", shard[1])
    if not 1 <= index <= count:
        raise ValueError(f"shard ({index}, {count}) is out of range: parts count from 1 to j")
    return index, count


def byte_source(rng: Rng) -> Callable[[int], bytes]:
    # A fresh NumPy generator has 128 bits of entropy, too few for a uniform seed of more.
    if rng is None:
        return os.urandom
    if isinstance(rng, np.random.RandomState):
        return rng.bytes
    source: Any = rng
    return np.random.default_rng(source).bytes


def limit_text(name: str, limit: Limit) -> str:
    """The limit as the library reads it. Python will not print a very long integer in decimal."""
    if isinstance(limit, str | Decimal):
        return str(limit)
    if isinstance(limit, float | np.floating):
        fraction = float_as_meant(name, float(limit))
    elif isinstance(limit, Fraction):
        fraction = limit
    elif isinstance(limit, int | np.integer):
        fraction = Fraction(int(limit))
    else:
        raise TypeError(f"{name} must be a number or a string, not {type(limit).__name__}")
    if fraction < 0:
        raise ValueError(f"{name} must not be negative")
    return f"{fraction.numerator:#x}/{fraction.denominator:#x}"


def float_as_meant(name: str, value: float) -> Fraction:
    if not math.isfinite(value):
        raise ValueError(f"{name} must be finite")
    exact = Fraction(value)
    if exact.numerator.bit_length() <= EXACT_FLOAT_BITS:
        return exact
    return Fraction(repr(value))


def stated_goal(n: int, k: int | None, **limits: Limit | None) -> _native.Goal | None:
    """The goal of the one limit that is given, if any is."""
    given = {name: limit for name, limit in limits.items() if limit is not None}
    if not given:
        return None
    if len(given) > 1:
        raise ValueError(f"give only one of {' and '.join(given)}")
    measure, limit = given.popitem()
    if k is None and measure != "bias":
        raise ValueError(f"{measure} is a distance on k positions: give k")
    return _native.Goal(n, n if k is None else k, measure, limit_text(measure, limit))


def key_bytes(key: str | bytes) -> bytes:
    if isinstance(key, str):
        return key.encode()
    if not isinstance(key, bytes):
        raise TypeError(f"key must be a string or bytes, not {type(key).__name__}")
    return key
