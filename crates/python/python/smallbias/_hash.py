"""k-wise independent hashing."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, SupportsIndex, final, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays, _native
from ._arguments import Rng, byte_source, key_bytes, unsigned

# Rust takes k and the numbers of bits as `usize`, which may be this narrow.
SIZE_BITS = 32


@final
class Hash:
    """A random hash whose values at any k distinct keys are independent and uniform.

    It is a polynomial with k coefficients over GF(2^m), cut to its lowest `value_bits` bits. Here m
    is the larger of `key_bits` and `value_bits`, and at most 64. `rng` is as for `Space.sample`.

    Examples
    --------
    >>> hash = Hash(k=4, value_bits=10, rng=1)
    >>> values = hash(np.arange(6).reshape(2, 3))
    >>> values.shape, values.dtype, bool(values.max() < 1024)
    ((2, 3), dtype('uint64'), True)
    """

    __slots__ = ("_inner",)

    def __init__(
        self,
        k: SupportsIndex,
        *,
        value_bits: SupportsIndex = 64,
        key_bits: SupportsIndex = 64,
        rng: Rng = None,
    ) -> None:
        self._inner = _native.Hash.sample(
            unsigned("k", k, SIZE_BITS),
            unsigned("key_bits", key_bits, SIZE_BITS),
            unsigned("value_bits", value_bits, SIZE_BITS),
            byte_source(rng),
        )

    @classmethod
    def from_key(
        cls,
        key: str | bytes,
        k: SupportsIndex,
        *,
        value_bits: SupportsIndex = 64,
        key_bits: SupportsIndex = 64,
    ) -> Hash:
        """The hash that a text names, as for `Space.from_key`. It is the same in every release.

        >>> hex(Hash.from_key("", k=2).coefficients[0])
        '0x138da80b2bddb946'
        """
        result = cls.__new__(cls)
        result._inner = _native.Hash.from_key(
            unsigned("k", k, SIZE_BITS),
            unsigned("key_bits", key_bits, SIZE_BITS),
            unsigned("value_bits", value_bits, SIZE_BITS),
            key_bytes(key),
        )
        return result

    @classmethod
    def from_coefficients(
        cls,
        coefficients: Iterable[SupportsIndex],
        *,
        value_bits: SupportsIndex = 64,
        key_bits: SupportsIndex = 64,
    ) -> Hash:
        """The hash with these k coefficients, lowest first.

        >>> Hash.from_coefficients([5, 1])(3)
        6
        """
        result = cls.__new__(cls)
        result.__setstate__((coefficients, value_bits, key_bits))
        return result

    @property
    def k(self) -> int:
        """The number of keys whose values are independent."""
        return len(self.coefficients)

    @property
    def coefficients(self) -> list[int]:
        """The coefficients, lowest first. They are the seed."""
        return self._inner.coefficients()

    @property
    def key_bits(self) -> int:
        """The most bits that a key may have, which is m."""
        return self._inner.key_bits()

    @property
    def value_bits(self) -> int:
        """The bits of a value."""
        return self._inner.value_bits()

    @overload
    def __call__(self, keys: int | np.integer[Any]) -> int: ...

    @overload
    def __call__(
        self, keys: NDArray[Any] | Sequence[Any], *, out: NDArray[np.uint64] | None = None
    ) -> NDArray[np.uint64]: ...

    def __call__(
        self, keys: ArrayLike, *, out: NDArray[np.uint64] | None = None
    ) -> int | NDArray[np.uint64]:
        """The value of each key, as uint64 in the keys' shape. One integer gives one int.

        `out` may be the keys themselves. If a key is refused, part of it may have been written.
        """
        if isinstance(keys, int | np.integer) and out is None:
            return self._inner.value(unsigned("a key", keys))
        array = _arrays.integers("keys", keys)
        out = _arrays.output(out, array.shape, np.uint64)
        return _arrays.write(out, lambda flat: self._fill(array, flat))

    def _fill(self, keys: NDArray[Any], flat: NDArray[np.uint64]) -> None:
        signed = keys.dtype.kind == "i"
        if keys.itemsize == 8 and _arrays.is_plain(keys) and not np.may_share_memory(keys, flat):
            self._inner.fill_values(keys.reshape(-1).view(np.uint64), signed, flat)
        else:
            np.copyto(flat.reshape(keys.shape), keys, casting="unsafe")
            self._inner.fill_values(None, signed, flat)

    def bucket_and_sign(
        self, keys: ArrayLike, buckets: SupportsIndex
    ) -> tuple[NDArray[np.int64], NDArray[np.int8]]:
        """A bucket below `buckets` and a sign of +1 or -1 for each key, as a count sketch needs.

        The buckets and the signs of any k distinct keys are all independent. They come from all m
        bits, whatever `value_bits` is. A bucket's probability is within 2^(1-m) of its share, and
        exact if `buckets` is a power of two.

        >>> hash = Hash.from_coefficients([0, 1], value_bits=3, key_bits=3)
        >>> hash.bucket_and_sign([0b100, 0b101], 4)
        (array([2, 2]), array([ 1, -1], dtype=int8))
        """
        count = unsigned("buckets", buckets, 63)
        array = _arrays.integers("keys", keys)
        if array.min(initial=0) < 0:
            raise ValueError("keys must not be negative: convert them to an unsigned type")
        items = array.astype(np.uint64, order="C")
        signs = _arrays.allocate(array.shape, np.int8)
        self._inner.fill_buckets(items.reshape(-1), count, signs.reshape(-1))
        return items.view(np.int64), signs

    def __repr__(self) -> str:
        coefficients = ", ".join(hex(coefficient) for coefficient in self.coefficients)
        widths = f"value_bits={self.value_bits}, key_bits={self.key_bits}"
        return f"Hash.from_coefficients([{coefficients}], {widths})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Hash):
            return NotImplemented
        return self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(self.__getstate__())

    def __getstate__(self) -> tuple[tuple[int, ...], int, int]:
        return tuple(self.coefficients), self.value_bits, self.key_bits

    def __setstate__(
        self, state: tuple[Iterable[SupportsIndex], SupportsIndex, SupportsIndex]
    ) -> None:
        coefficients, value_bits, key_bits = state
        self._inner = _native.Hash(
            [unsigned("each coefficient", coefficient) for coefficient in coefficients],
            unsigned("key_bits", key_bits, SIZE_BITS),
            unsigned("value_bits", value_bits, SIZE_BITS),
        )
