"""What a check found."""

from dataclasses import dataclass, field
from fractions import Fraction

# The attributes of a report that its `repr` has.
SHOWN = ("space", "n", "k", "shard", "evidence", "bias", "exact", "max_norm", "l1", "holds")


@dataclass(frozen=True)
class Witness:
    """The largest `value` of a measure, the `positions` that reach it, and any `pattern` there.

    >>> from smallbias import verify
    >>> verify([[0, 0], [1, 1]], k=2).missing
    Witness(value=Fraction(1, 4), positions=[0, 1], pattern=[1, 0])
    """

    value: Fraction
    positions: list[int]
    pattern: list[int]


@dataclass(frozen=True)
class ShortTests:
    """The largest `bias` on tests of up to `k` positions of a part, and a `witness` that has it.

    >>> from smallbias import Space, verify
    >>> report = verify(Space("legendre:p=65537", 1000), method="parts")
    >>> report.parts[0].short_tests.bias < report.parts[0].bias
    True
    """

    k: int
    bias: Fraction
    witness: list[int]


@dataclass(frozen=True)
class Part:
    """One `space` of a check by parts, with its `bias` on tests of up to `k` of its `n` positions.

    Where the `evidence` is "theorem", the bias is an upper bound, and only any `short_tests` were
    measured.

    >>> from smallbias import Space, verify
    >>> report = verify(Space("bch:k=3/wide:m=3", 16), k=3, method="parts")
    >>> [part.space for part in report.parts]
    ['bch:k=3', 'wide:m=3']
    """

    space: str
    n: int
    k: int
    bias: Fraction
    evidence: str
    short_tests: ShortTests | None = None


@dataclass(frozen=True, kw_only=True, repr=False)
class Report:
    """What `verify` found, under the names of the command line's JSON.

    What was not measured is None. A shard's report speaks of its own tests alone.

    Attributes
    ----------
    space, n, size, k, method, shard
        What was checked, and how. An array has no `space`.
    evidence
        "measured" if every test was computed, "witness" if a formula's worst test was checked, or
        "theorem" if some part rests on its proof alone.
    parts
        What a check by parts found of each.
    bias, witness, coefficients
        The largest bias and the positions of a test that has it. Symbols add its coefficients.
    exact, bias_at_least
        If `exact` is false, `bias` is an upper bound.
    bias_bound, holds
        The space's own bound, and whether that and the goal are met, of those that there are.
    spectrum
        The largest bias for each test size from 1 to k. A closed form gives none.
    max_norm, max_norm_witness, l1, l1_witness, l1_bound
        The distances of k positions from independence, or else a bound on the L1 distance.
    universal, missing
        Whether any k positions show every pattern, and if not, one that never occurs.
    independence, independence_witness, independence_at_least
        The largest number of positions that are always exactly independent, and a biased test of
        one more. If no test up to k is biased, only the last is set.

    Examples
    --------
    >>> from smallbias import Space, verify
    >>> verify(Space("bch:k=4", 15)).independence
    4
    """

    space: str | None
    n: int
    size: int
    k: int
    method: str
    evidence: str
    bias: Fraction
    exact: bool
    witness: list[int]
    holds: bool | None
    shard: tuple[int, int] | None = None
    coefficients: list[int] | None = None
    bias_at_least: Fraction | None = None
    bias_bound: Fraction | None = None
    spectrum: list[Witness] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    max_norm: Fraction | None = None
    max_norm_witness: Witness | None = None
    l1: Fraction | None = None
    l1_witness: Witness | None = None
    l1_bound: Fraction | None = None
    universal: bool | None = None
    missing: Witness | None = None
    independence: int | None = None
    independence_witness: list[int] | None = None
    independence_at_least: int | None = None
    # A shard's stored findings, which are all that `merge` reads.
    _part: str | None = None

    def __repr__(self) -> str:
        shown = []
        for name in SHOWN:
            value = getattr(self, name)
            if value is not None:
                shown.append(f"{name}={value}")
        return f"<Report {' '.join(shown)}>"
