import copy
import itertools
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import smallbias as sb

BITS = sb.Space("powering:m=20", 1003).from_key("bits")
DICE = sb.plan(1003, k=3, alphabet=6).from_key("dice")


@pytest.mark.parametrize("point", [BITS, DICE], ids=["bits", "dice"])
def test_indexing_is_as_for_an_array(point):
    array = np.array([point[i] for i in range(len(point))])
    assert list(point) == array.tolist()
    assert_array_equal(np.asarray(point), array)
    assert point[-1] == array[-1]
    assert point[np.int8(-3)] == array[-3]

    ends = [None, 0, 5, -5, 1002, 1003, 2000, -2000, 10**30]
    for start, stop, step in itertools.product(ends, ends, [None, -1, 3, -7, 100, -333, 10**30]):
        assert point[start:stop:step].tolist() == array.tolist()[start:stop:step]
    for index in ([], [3, -1, 3], np.array([[1, -2], [3, 4]], np.int8).T, array == 1):
        assert_array_equal(point[index], array[index])


def test_long_strided_slices_cross_their_windows():
    point = sb.Space("lfsr:m=32", 3_000_000).from_key("long")
    array = point.values()
    for step in (2, -3, 64, 65, -70):
        assert_array_equal(point[::step], array[::step])


def test_the_longest_point_works_at_its_end():
    n = 2**64 - 1
    point = sb.Space("powering:m=80", n).from_key("end")
    expected = [point[n - 3], point[n - 2], point[n - 1]]
    assert point
    assert point[-3:].tolist() == expected
    assert point[[-3, -2, -1]].tolist() == expected
    assert point[[0, n - 1]].tolist() == [point[0], point[-1]]
    assert point[:: 2**63].tolist() == [point[0], point[2**63]]
    assert np.unpackbits(point.packed(-3), count=3, bitorder="little").tolist() == expected


def test_packed_bytes_fit_any_alignment_and_length():
    bits = BITS.values()
    for offset, start, count in itertools.product(range(9), [0, 3, 803], [0, 1, 9, 64, 129, 200]):
        expected = np.packbits(bits[start : start + count], bitorder="little")
        buffer = np.full(50, 0xEE, np.uint8)
        out = buffer[offset : offset + len(expected)]
        assert BITS.packed(start, count, out=out) is out
        assert_array_equal(out, expected)
        assert (np.delete(buffer, range(offset, offset + len(out))) == 0xEE).all()


@pytest.mark.parametrize("name", ["bch:k=9", "lfsr:m=64", "wide:m=21/dual-bch:m=12"])
def test_long_windows_agree_with_each_other(name):
    point = sb.Space(name, 2**30).from_key("long")
    bits = point.values(77, 5_000_003)
    assert_array_equal(point.packed(77, len(bits)), np.packbits(bits, bitorder="little"))
    assert_array_equal(point.signs(77, len(bits)), 1 - 2 * bits.astype(np.int8))
    assert_array_equal(point[77 : 77 + len(bits) : 9973], bits[::9973])


@pytest.mark.parametrize("dtype", ["i1", "f4", "f8", ">f8"])
@pytest.mark.parametrize("step", [1, 2, -1])
def test_signs_go_into_any_out(dtype, step):
    out = np.zeros(200, dtype)[::step][:100]
    assert BITS.signs(5, 100, out=out) is out
    assert_array_equal(out, 1 - 2 * BITS[5:105].astype(int))


@pytest.mark.parametrize("space", [sb.Space("lfsr:m=4", 70), sb.Space("powering:d=3,m=2", 5)])
def test_shards_of_the_points_make_the_whole(space):
    whole = space.points()
    assert whole.shape == (space.size, space.n)
    assert_array_equal(np.vstack([space.points(shard=(i, 7)) for i in range(1, 8)]), whole)
    assert_array_equal(space.points(out=np.zeros_like(whole, order="F")), whole)


@pytest.mark.parametrize("space", [sb.Space("legendre:p=1031", 9), sb.Space("lfsr:d=3,m=2", 5)])
def test_a_search_visits_every_point_once(space):
    order = list(space.search_order())
    assert len(set(order)) == space.size
    assert sorted(map(list, order)) == sorted(space.points().tolist())
    for count in (2, 3, 50):
        parts = [space.search_order(shard=(i + 1, count)) for i in range(count)]
        assert list(itertools.chain(*parts)) == order


def test_a_search_of_a_huge_space_starts_at_once():
    points = itertools.islice(sb.Space("powering:m=100", 9).search_order(shard=(2, 3)), 300)
    assert len(set(points)) == 300


def test_sampling_follows_the_generator():
    space = sb.Space("lfsr:m=100", 1000)
    rng = np.random.default_rng(5)
    assert space.sample(rng) == space.sample(5)
    assert space.sample(rng) != space.sample(5)
    assert space.sample() != space.sample()
    # A stored seed of a generator must give this point in every release.
    word = int.from_bytes(np.random.default_rng(5).bytes(8), "little")
    assert sb.Space("uniform", 64).sample(5).seed == [word]


def test_an_error_in_the_generator_comes_through():
    class Broken(np.random.Generator):
        def bytes(self, length):
            raise OSError("no coins")

    with pytest.raises(OSError, match="no coins"):
        BITS.space.sample(Broken(np.random.PCG64(1)))


def test_every_spelling_of_a_limit_is_the_same_goal():
    for limits in (
        ["2^-40", 2**-40, Fraction(1, 2**40), np.float32(2**-40)],
        ["1e-3", 0.001, Decimal("0.001"), Fraction(1, 1000)],
    ):
        assert len({sb.plan(2**20, bias=limit) for limit in limits}) == 1
    # The float 0.3 is a little below 3/10.
    assert sb.verify([[0]] * 13 + [[1]] * 7, bias=0.3).holds


HUGE = sb.Space("uniform", 20_000).from_key("huge")


@pytest.mark.parametrize(
    "value", [BITS, DICE, HUGE, BITS.space, DICE.space, sb.Hash(3, value_bits=9, rng=1)]
)
def test_values_come_back_from_repr_and_pickle(value):
    assert b"smallbias._" not in pickle.dumps(value)
    for again in (eval(repr(value), vars(sb)), pickle.loads(pickle.dumps(value)), copy.copy(value)):
        assert again == value
        assert hash(again) == hash(value)
    assert value != sb.Space("uniform", 1)


@pytest.mark.parametrize("order", ["C", "F"])
def test_a_matrix_is_filled_row_by_row(order):
    matrix = np.empty((20, 50), np.float32, order=order)
    assert BITS.signs(3, matrix.size, out=matrix) is matrix
    assert np.array_equal(matrix, BITS.signs(3).reshape(20, 50))
