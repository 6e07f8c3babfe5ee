"""One point of a space."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex, final, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _arrays, _native
from ._arguments import integer

if TYPE_CHECKING:
    from ._space import Space

SIGN_TYPES = (np.dtype(np.int8), np.dtype(np.float32), np.dtype(np.float64))
# The positions that are read at a time, by an iterator or for a slice with a step.
WINDOW = 1 << 20
# Up to this step, reading every position and dropping the rest beats finding each alone.
MAX_DENSE_STEP = 64


@final
class Point:
    """A sequence of n bits or symbols, each computed when it is asked for.

    Get one from `Space.sample`, `Space.from_key` or `Space.point`. An integer index gives an int.
    A slice or an array of positions gives an array.

    Examples
    --------
    >>> from smallbias import Space
    >>> point = Space("lfsr:m=8", 2**60).point([0x11B, 1])
    >>> point[8], point[4:12]
    (1, array([0, 0, 0, 0, 1, 0, 0, 0], dtype=uint8))
    >>> point[[0, 1, 8]]
    array([1, 0, 1], dtype=uint8)
    """

    __slots__ = ("_inner", "_space")
    _inner: _native.Point
    _space: Space

    def __init__(self) -> None:
        raise TypeError("get a Point from Space.sample, Space.from_key or Space.point")

    @classmethod
    def _wrap(cls, space: Space, inner: _native.Point) -> Point:
        point = cls.__new__(cls)
        point._space = space
        point._inner = inner
        return point

    @property
    def space(self) -> Space:
        """The space that it belongs to."""
        return self._space

    @property
    def seed(self) -> list[int]:
        """The integers that give this point again."""
        return self._inner.seed()

    def values(
        self,
        start: SupportsIndex = 0,
        count: SupportsIndex | None = None,
        *,
        out: NDArray[Any] | None = None,
    ) -> NDArray[Any]:
        """`count` bits or symbols from `start` on, in the narrowest unsigned type that holds them.

        A negative start counts from the end. The count defaults to all the rest.

        >>> from smallbias import Space
        >>> Space("uniform", 4).point([0b0110]).values(1, 3)
        array([1, 1, 0], dtype=uint8)
        """
        first, length = self._window(start, count)
        out = _arrays.window(out, length, self._dtype)
        return _arrays.write(out, lambda flat: self._inner.fill_values(first, flat))

    def signs(
        self,
        start: SupportsIndex = 0,
        count: SupportsIndex | None = None,
        *,
        dtype: DTypeLike | None = None,
        out: NDArray[Any] | None = None,
    ) -> NDArray[Any]:
        """The same window as `values`, with +1 for the bit 0 and -1 for the bit 1.

        `dtype` is int8, float32 or float64. It defaults to that of `out`, or else to int8.

        >>> from smallbias import Space
        >>> Space("uniform", 4).point([0b0110]).signs()
        array([ 1, -1, -1,  1], dtype=int8)
        """
        first, length = self._window(start, count)
        if dtype is None:
            dtype = out.dtype.newbyteorder("=") if isinstance(out, np.ndarray) else np.int8
        if np.dtype(dtype) not in SIGN_TYPES:
            raise TypeError(f"signs have the dtype int8, float32 or float64, not {np.dtype(dtype)}")
        out = _arrays.window(out, length, dtype)
        return _arrays.write(out, lambda flat: self._inner.fill_signs(first, flat))

    def packed(
        self,
        start: SupportsIndex = 0,
        count: SupportsIndex | None = None,
        *,
        out: NDArray[np.uint8] | None = None,
    ) -> NDArray[np.uint8]:
        """The same window as `values`, eight bits to a byte, lowest first and padded with zeros.

        >>> from smallbias import Space
        >>> Space("uniform", 16).point([0xABCD]).packed(0, 12).tobytes().hex()
        'cd0b'
        """
        first, length = self._window(start, count)
        out = _arrays.window(out, (length + 7) // 8, np.uint8)
        return _arrays.write(out, lambda flat: self._inner.fill_packed(first, length, flat))

    @property
    def _dtype(self) -> np.dtype[Any]:
        return _arrays.symbol_type(self._space.alphabet)

    def _window(self, start: SupportsIndex, count: SupportsIndex | None) -> tuple[int, int]:
        n = self._space.n
        first = integer("start", start)
        if not -n <= first <= n:
            raise IndexError(f"start is out of range: the point has {n} positions")
        if first < 0:
            first += n
        rest = n - first
        length = rest if count is None else integer("count", count)
        if length < 0:
            raise ValueError("count must not be negative")
        if length > rest:
            raise IndexError(f"count passes the end: there are {rest} positions from {first} on")
        return first, length

    @overload
    def __getitem__(self, index: int | np.integer[Any]) -> int: ...

    @overload
    def __getitem__(self, index: slice | Sequence[int] | NDArray[Any]) -> NDArray[Any]: ...

    def __getitem__(self, index: Any) -> int | NDArray[Any]:
        if isinstance(index, slice):
            return self._slice(index)
        if isinstance(index, tuple):
            raise IndexError("a point has one axis: give several positions as a list")
        if isinstance(index, np.ndarray) or not isinstance(index, SupportsIndex):
            return self._take(_arrays.integers("positions", index))
        position = integer("a position", index)
        self._check_position(position)
        return self._inner.value(position % self._space.n)

    def _check_position(self, position: int) -> None:
        n = self._space.n
        if not -n <= position < n:
            raise IndexError(f"position out of range: the point has {n} positions")

    def _slice(self, index: slice) -> NDArray[Any]:
        start, stop, step = index.indices(self._space.n)
        count = max(0, -((start - stop) // step))
        if count <= 1 or step == 1:
            return self.values(max(start, 0), count)

        out = _arrays.allocate((count,), self._dtype)
        ascending = out if step > 0 else out[::-1]
        lowest = min(start, start + (count - 1) * step)
        stride = abs(step)
        per_window = WINDOW // MAX_DENSE_STEP
        for done in range(0, count, per_window):
            part = ascending[done : done + per_window]
            first = lowest + done * stride
            if stride <= MAX_DENSE_STEP:
                part[:] = self.values(first, (len(part) - 1) * stride + 1)[::stride]
            else:
                offsets = np.arange(len(part), dtype=np.uint64) * np.uint64(stride)
                part[:] = self._take(offsets + np.uint64(first))
        return out

    def _take(self, index: NDArray[Any]) -> NDArray[Any]:
        n = self._space.n
        if index.dtype == np.bool_:
            if index.shape != (n,):
                raise IndexError(f"a mask must have the shape ({n},), not {index.shape}")
            index = np.flatnonzero(index)
        if index.size > 0:
            self._check_position(int(index.min()))
            self._check_position(int(index.max()))
        items = index.astype(np.uint64, order="C").reshape(-1)
        # A negative position has wrapped around 2^64, and adding n wraps it back.
        items[index.reshape(-1) < 0] += np.uint64(n)
        self._inner.look_up(items)
        return items.astype(self._dtype).reshape(index.shape)

    def __len__(self) -> int:
        return self._space.n

    def __bool__(self) -> bool:
        # Python would ask `len`, which overflows from 2^63 on.
        return True

    def __iter__(self) -> Iterator[int]:
        n = self._space.n
        start = 0
        while start < n:
            # The windows double, so that a reader who stops early has wasted little.
            count = min(start + 64, WINDOW, n - start)
            yield from self.values(start, count).tolist()
            start += count

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("a point is computed on demand, so there is no array to share")
        return np.asarray(self.values(), dtype)

    def __repr__(self) -> str:
        fields = ", ".join(hex(field) for field in self.seed)
        return f"{self._space!r}.point([{fields}])"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Point):
            return NotImplemented
        return self._space == other._space and self.seed == other.seed

    def __hash__(self) -> int:
        return hash((self._space, *self.seed))

    def __reduce__(self) -> tuple[Any, ...]:
        return self._space.point, (self.seed,)
