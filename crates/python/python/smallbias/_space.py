"""A sample space."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any, SupportsIndex, final

from numpy.typing import NDArray

from . import _arrays, _native
from ._arguments import (
    Rng,
    Shard,
    byte_source,
    integer,
    key_bytes,
    optional_unsigned,
    shard_pair,
    unsigned,
)
from ._point import Point


@final
class Space:
    """The space of this name, with points of n bits or symbols.

    A space has one point for each seed. `alphabet` supplies the d of a name that has none.

    Examples
    --------
    >>> space = Space("lfsr:m=8", 20)
    >>> space.size, space.seed_bits, space.bias_bound
    (7680, 13, Fraction(1, 15))
    """

    __slots__ = ("_inner",)

    def __init__(
        self, name: str, n: SupportsIndex, *, alphabet: SupportsIndex | None = None
    ) -> None:
        if not isinstance(name, str):
            raise TypeError(f"name must be a string such as 'lfsr:m=8', not {type(name).__name__}")
        self._inner = _native.Space(name, unsigned("n", n), optional_unsigned("alphabet", alphabet))

    @classmethod
    def _wrap(cls, inner: _native.Space) -> Space:
        space = cls.__new__(cls)
        space._inner = inner
        return space

    @property
    def name(self) -> str:
        """The name, as Rust and the command line read it."""
        return self._inner.name()

    @property
    def n(self) -> int:
        """The number of positions in a point."""
        return self._inner.length()

    @property
    def alphabet(self) -> int:
        """The number of different symbols, which is 2 for bits."""
        return self._inner.alphabet()

    @property
    def size(self) -> int:
        """The number of seeds, and so of points, counted with their repeats."""
        return self._inner.size()

    @property
    def seed_bits(self) -> int:
        """The logarithm of the size to base 2, rounded up."""
        return self._inner.seed_bits()

    @property
    def bias_bound(self) -> Fraction:
        """A bound on the bias of every test. For a k-wise space, see `bias_bound_up_to`."""
        return self._inner.bias_bound_up_to(self.n)

    def bias_bound_up_to(self, k: SupportsIndex) -> Fraction:
        """A bound on the bias of every test of at most k positions.

        >>> space = Space("bch:k=4", 1000)
        >>> space.bias_bound_up_to(4), space.bias_bound
        (Fraction(0, 1), Fraction(1, 1))
        """
        return self._inner.bias_bound_up_to(unsigned("k", k))

    def sample(self, rng: Rng = None) -> Point:
        """The point of a random seed.

        `rng` is a NumPy generator, or a seed for one. With None the coins come from the operating
        system, which is the case that the bounds are proven for.

        >>> space = Space("lfsr:m=8", 20)
        >>> space.sample(1) == space.sample(1)
        True
        """
        return Point._wrap(self, self._inner.sample(byte_source(rng)))

    def point(self, seed: Iterable[SupportsIndex]) -> Point:
        """The point of a seed, which is a list of integers.

        >>> Space("lfsr:m=8", 20).point([0x11B, 1])[:10]
        array([1, 0, 0, 0, 0, 0, 0, 0, 1, 0], dtype=uint8)
        """
        if isinstance(seed, str | bytes) or not isinstance(seed, Iterable):
            raise TypeError("seed must be a list of integers. For a text, use from_key")
        fields = [integer("each field of the seed", field) for field in seed]
        if any(field < 0 for field in fields):
            raise ValueError("the fields of a seed must not be negative")
        return Point._wrap(self, self._inner.point(fields))

    def from_key(self, key: str | bytes) -> Point:
        """The point that a text names, which is the same in every release.

        The seed comes from SHAKE256 of the key's UTF-8, so the bounds rest on that hash. Spaces
        that must be independent need different keys.

        >>> space = Space("lfsr:m=8", 20)
        >>> space.from_key("run 7") == space.from_key("run 8")
        False
        """
        return Point._wrap(self, self._inner.point_from_key(key_bytes(key)))

    def points(
        self, *, shard: Shard | None = None, out: NDArray[Any] | None = None
    ) -> NDArray[Any]:
        """Every point as a row, in ascending order of the seeds.

        ``shard=(i, j)`` gives part i of j, counted from 1.

        >>> Space("bch:k=2", 3).points()
        array([[0, 0, 0],
               [1, 0, 1],
               [0, 1, 1],
               [1, 1, 0]], dtype=uint8)
        """
        part = shard_pair(shard)
        shape = (self._inner.count_points(part), self.n)
        out = _arrays.output(out, shape, _arrays.symbol_type(self.alphabet))
        return _arrays.write(out, lambda flat: self._inner.fill_points(part, flat))

    def search_order(self, *, shard: Shard | None = None) -> Iterator[Point]:
        """Every point once, in a scrambled order that suits a search for a good one.

        The first seeds in ascending order are degenerate, and this order spreads them out. It ends
        after 2^64 - 1 points. ``shard=(i, j)`` gives part i of j, counted from 1, so the first
        shard with a good point has the whole search's answer.

        >>> space = Space("bch:k=2", 4)
        >>> max(sum(point) for point in space.search_order())
        3
        """
        return self._visit(shard_pair(shard))

    def _visit(self, shard: tuple[int, int]) -> Iterator[Point]:
        for batch in itertools.count():
            seeds = self._inner.search_seeds(shard, batch)
            if seeds is None:
                return
            for seed in seeds:
                yield Point._wrap(self, self._inner.point(seed))

    def __repr__(self) -> str:
        return f"Space({self.name!r}, {self.n})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Space):
            return NotImplemented
        return self.name == other.name and self.n == other.n

    def __hash__(self) -> int:
        return hash((self.name, self.n))

    def __reduce__(self) -> tuple[Any, ...]:
        return Space, (self.name, self.n)
