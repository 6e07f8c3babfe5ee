"""Checking the arrays that come in, and making those that go out."""

import math
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._arguments import integer


def symbol_type(alphabet: int) -> np.dtype[Any]:
    """The narrowest unsigned type that holds every symbol."""
    return np.min_scalar_type(alphabet - 1)


def allocate(shape: tuple[int, ...], dtype: DTypeLike) -> NDArray[Any]:
    size = math.prod(shape) * np.dtype(dtype).itemsize
    if max((size, *shape)) > sys.maxsize:
        raise MemoryError(f"cannot hold an array of shape {shape}: take a part at a time")
    return np.empty(shape, dtype)


def is_plain(array: NDArray[Any]) -> bool:
    """Whether Rust can take the array as one slice."""
    return array.flags.c_contiguous and array.flags.aligned and array.dtype.isnative


def output(out: NDArray[Any] | None, shape: tuple[int, ...], dtype: DTypeLike) -> NDArray[Any]:
    """The caller's array, once it is checked, or else a new one."""
    if out is None:
        return allocate(shape, dtype)
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if out.dtype.newbyteorder("=") != dtype:
        raise TypeError(f"out must have the dtype {np.dtype(dtype)}, not {out.dtype}")
    if out.shape != shape:
        raise ValueError(f"out must have the shape {shape}, not {out.shape}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")
    return out


def window(out: NDArray[Any] | None, length: int, dtype: DTypeLike) -> NDArray[Any]:
    """As `output`, where any shape with so many items will do."""
    if isinstance(out, np.ndarray) and out.size == length:
        return output(out, out.shape, dtype)
    return output(out, (length,), dtype)


def write(out: NDArray[Any], fill: Callable[[NDArray[Any]], None]) -> NDArray[Any]:
    """Has `fill` write the items in C order. Only an array that is not plain costs a copy."""
    if is_plain(out):
        fill(np.asarray(out).reshape(-1))
    else:
        flat = allocate((out.size,), out.dtype.newbyteorder("="))
        fill(flat)
        out[...] = flat.reshape(out.shape)
    return out


def integers(name: str, values: ArrayLike) -> NDArray[Any]:
    """The values as an array of some integer or Boolean type."""
    if np.ma.is_masked(values):
        raise ValueError(f"{name} must have no masked items")
    array = np.asarray(values)
    if array.dtype.kind in "biu":
        return array
    if isinstance(values, np.ndarray) and array.dtype != object:
        raise TypeError(f"{name} must have an integer or Boolean dtype, not {array.dtype}")

    # NumPy makes floats of an empty list, and floats or objects of one with large integers.
    items = np.asarray(values, dtype=object).flat
    numbers = [integer(f"each of the {name}", item) for item in items]
    dtype = np.int64 if min(numbers, default=0) < 0 else np.uint64
    try:
        return np.array(numbers, dtype).reshape(array.shape)
    except OverflowError:
        raise ValueError(f"{name} must fit in 64 bits") from None
