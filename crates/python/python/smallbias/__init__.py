"""Small-bias and k-wise independent sample spaces, as NumPy arrays.

>>> import smallbias as sb
>>> space = sb.plan(10**6, k=5, bias="2^-10")
>>> space.seed_bits
22
>>> space.sample().signs(0, 1000).shape
(1000,)

The guarantee is over the choice of seed, for tests that are fixed beforehand. One point is not a
general random number generator, and nothing here is cryptographic.
"""

from . import _native
from ._covering import covering_array
from ._hash import Hash
from ._plan import plan
from ._point import Point
from ._report import Part, Report, ShortTests, Witness
from ._space import Space
from ._verify import merge, verify

__all__ = [
    "Hash",
    "Part",
    "Point",
    "Report",
    "ShortTests",
    "Space",
    "Witness",
    "covering_array",
    "merge",
    "plan",
    "verify",
]
__version__: str = _native.VERSION

# A pickle names its class's module, and must still load after the private ones are rearranged.
for _class in (Hash, Part, Point, Report, ShortTests, Space, Witness):
    _class.__module__ = __name__
