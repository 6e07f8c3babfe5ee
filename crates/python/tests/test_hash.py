import itertools

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import smallbias as sb

HASH = sb.Hash(k=4, value_bits=10, rng=1)


def test_any_two_keys_take_every_pair_of_values_once():
    coefficients = itertools.product(range(8), repeat=2)
    hashes = [sb.Hash.from_coefficients(c, value_bits=3, key_bits=3) for c in coefficients]
    rows = np.array([hash(range(8)) for hash in hashes])
    for a, b in itertools.combinations(range(8), 2):
        assert len(set(zip(rows[:, a], rows[:, b], strict=True))) == 64


def test_the_field_is_the_default_one():
    # The worked product of the AES standard, whose modulus is the default for 8 bits.
    assert sb.Hash.from_coefficients([0, 0x57], value_bits=8, key_bits=8)(0x83) == 0xC1


@pytest.mark.parametrize(
    "dtype", ["?", "i1", "u1", "i2", ">u2", "i4", "u4", "i8", "u8", ">i8", "O"]
)
def test_keys_may_have_any_type_and_layout(dtype):
    keys = np.arange(120).reshape(4, 5, 6).astype(dtype)
    for view in (keys, keys.T, keys[::-1, ::2], keys[:0], np.broadcast_to(keys[1], keys.shape)):
        expected = np.reshape([HASH(int(key)) for key in view.flat], view.shape)
        assert_array_equal(HASH(view), expected)


def test_lists_keep_large_integers_exact():
    keys = [1, 2**63 + 1, 2**64 - 1]
    assert HASH(keys).tolist() == [HASH(key) for key in keys]


def test_out_may_overlap_the_keys_or_be_unaligned():
    keys = np.random.default_rng(1).integers(2**64, size=200_001, dtype=np.uint64)
    expected = HASH(keys)
    assert expected[::997].tolist() == [HASH(key) for key in keys[::997]]

    unaligned = np.zeros(8 * len(keys) + 1, np.uint8)[1:].view(np.uint64)
    assert_array_equal(HASH(keys, out=unaligned), expected)
    shifted = keys.copy()
    assert_array_equal(HASH(shifted[:-1], out=shifted[1:]), expected[:-1])
    assert_array_equal(HASH(keys, out=keys), expected)


def test_buckets_and_signs_are_the_top_bits_and_the_lowest():
    hash = sb.Hash(4, rng=2)
    keys = np.arange(3000).reshape(30, 100).T
    buckets, signs = hash.bucket_and_sign(keys, 16)
    assert_array_equal(buckets, hash(keys) >> 60)
    assert_array_equal(signs, np.where(hash(keys) & 1, -1, 1))
