"""Any array-like works, inputs stay as they are, and a bad one is named."""

from fractions import Fraction

import hesstri
import numpy as np
import pytest

A = np.array([[4, 1, 0], [2, 5, 1], [0, 3, 6]])
B = np.array([[2, 0, 1], [0, 1, 0], [1, 0, 3]])
FUNCTIONS = [hesstri.eig, hesstri.eigvals, hesstri.qz, hesstri.ordqz, hesstri.hessenberg_triangular, hesstri.polyeig]


def read_only(m):
    m = np.asfortranarray(m, float)
    m.flags.writeable = False
    return m


def misaligned(m):
    room = np.zeros(m.size * 8 + 1, np.uint8)[1:].view(float).reshape(m.shape).T
    room[...] = m
    return room


def sparse(m):
    return pytest.importorskip("scipy.sparse").csr_matrix(m)


DISGUISES = [
    np.ndarray.tolist,
    np.array,
    lambda m: np.asfortranarray(m, float),
    lambda m: np.kron(m, np.ones((2, 3)))[::2, ::3],
    lambda m: m[::-1, ::-1].astype(float)[::-1, ::-1],
    lambda m: m.astype(">f8"),
    lambda m: m.astype(np.longdouble),
    lambda m: [[Fraction(int(x)) for x in row] for row in m],
    read_only,
    misaligned,
    sparse,
]


def flat(result):
    return np.concatenate([np.ravel(part) for part in result])


@pytest.mark.parametrize("function", FUNCTIONS)
@pytest.mark.parametrize("disguise", DISGUISES)
def test_any_array_like_gives_the_same_bits_and_is_not_changed(function, disguise):
    a, b = disguise(A), disguise(B)
    assert np.array_equal(flat(function(a, b)), flat(function(A.astype(float), B.astype(float))))
    for given, original in ((a, A), (b, B)):
        assert np.array_equal(given.toarray() if hasattr(given, "toarray") else given, original)


@pytest.mark.parametrize(
    ("first", "second", "result"), [("f4", "f4", "f4"), ("f4", "i8", "f8"), ("i1", "?", "f4"), ("f2", "c8", "c8"), ("c8", "f8", "c16")]
)
def test_mixed_types_take_the_wider(first, second, result):
    assert hesstri.qz(A.astype(first), B.astype(second))[0].dtype == result


def test_overwriting_happens_only_where_it_is_allowed_and_safe():
    wanted = hesstri.qz(A, B)
    a, b = np.asfortranarray(A, float), np.asfortranarray(B, float)
    s, t, _, _ = hesstri.qz(a, b, overwrite_a=True)
    assert np.shares_memory(s, a) and np.array_equal(b, B) and np.array_equal((s, t), wanted[:2])
    assert np.array_equal(hesstri.qz(read_only(A), misaligned(B), overwrite_a=True, overwrite_b=True), wanted)
    assert np.allclose(hesstri.eigvals(b, b, overwrite_a=True), 1) and np.array_equal(b, B)


@pytest.mark.parametrize("function", FUNCTIONS)
@pytest.mark.parametrize(
    "bad",
    [
        B[:2],
        B[0],
        3,
        np.eye(2),
        np.ones((4, 3, 3)),
        B * np.nan,
        np.full((3, 3), np.inf),
        [[1, 2], [3]],
        "text",
        [[None] * 3] * 3,
        np.ma.masked_equal(B, 0),
    ],
)
def test_a_bad_matrix_is_named(function, bad):
    with pytest.raises(ValueError, match=r"^(b|B|coefficients\[1\]) "):
        function(np.stack([A, A]), bad)


def test_other_bad_arguments_are_named():
    for name, call in (
        ("threads", lambda: hesstri.eig(A, B, threads=0)),
        ("threads", lambda: hesstri.qz(A, B, threads=1.5)),
        ("output", lambda: hesstri.qz(A, B, output="both")),
        ("sort", lambda: hesstri.qz(A, B, sort="lhp")),
        ("sort", lambda: hesstri.ordqz(A, B, sort="up")),
        ("sort", lambda: hesstri.ordqz(A, B, sort=lambda alpha, beta: [True])),
        ("coefficients", lambda: hesstri.polyeig(A)),
    ):
        with pytest.raises((ValueError, TypeError), match=name):
            call()


def test_an_unchecked_nan_names_its_pencil():
    stack = np.stack([A, A * np.nan, A])
    with pytest.raises(np.linalg.LinAlgError, match=r"at \[1\]"):
        hesstri.eig(stack, B, check_finite=False)
    with pytest.warns(RuntimeWarning, match=r"at \[1\]"):
        q = hesstri.qz(stack, B, check_finite=False)[2]
    assert np.isnan(q[1]).all() and np.isfinite(q[::2]).all()


@pytest.mark.parametrize("function", FUNCTIONS[:1] + FUNCTIONS[2:])
@pytest.mark.parametrize("shape", [(0, 0), (0, 3, 3), (2, 0, 0)])
def test_empty_arrays(function, shape):
    assert function(np.zeros(shape), np.zeros(shape))[-1].shape == shape
