"""What the functions return, judged by residuals and known answers."""

import hesstri
import numpy as np
import pytest


def adjoint(m):
    return m.conj().swapaxes(-1, -2)


def assert_small(error, like):
    assert np.abs(error).max() <= 20 * like.shape[-1] * np.finfo(like.dtype).eps * np.abs(like).max()


def assert_form(a, b, s, t, q, z, band):
    assert not np.tril(s, -1 - band).any() and not np.tril(t, -1).any()
    assert s.dtype == t.dtype == q.dtype == z.dtype
    assert_small(q @ s @ adjoint(z) - a, a)
    assert_small(q @ t @ adjoint(z) - b, b)
    assert_small(adjoint(q) @ q - np.eye(a.shape[-1]), q)


@pytest.mark.parametrize("refine", [False, True])
@pytest.mark.parametrize("shape", [(1, 1), (2, 2), (9, 9), (230, 230), (3, 4, 5, 5), (700, 8, 8), (2, 260, 260)])
def test_eig_gives_both_sides_with_length_one(draw, shape, refine):
    a, b = draw(*shape), draw(*shape)
    w, vl, vr = hesstri.eig(a, b, left=True, homogeneous_eigvals=True, refine=refine)
    assert w.dtype == np.result_type(a, np.complex64) and vl.shape == vr.shape == shape
    w = w / np.abs(w).max(axis=-2, keepdims=True)
    alpha, beta = w[..., :1, :], w[..., 1:, :]
    assert_small(a @ vr * beta - b @ vr * alpha, a)
    assert_small(adjoint(a) @ vl * beta - adjoint(b) @ vl * alpha.conj(), a)
    assert_small(np.linalg.norm([vl, vr], axis=-2) - 1, vr)


def test_a_stack_gives_the_bits_of_its_pencils_on_any_threads(draw):
    a, b = draw(300, 8, 8), draw(8, 8)
    for threads in (1, 3):
        w, vr = hesstri.eig(a, b, threads=threads)
        for k in (0, 123, 299):
            one = hesstri.eig(a[k], b)
            assert np.array_equal(w[k], one[0]) and np.array_equal(vr[k], one[1])


def test_infinite_and_meaningless_eigenvalues():
    w, radii = hesstri.eigvals(np.diag([2, 3, 0]), np.diag([1, 0, 0]), bounds=True)
    assert np.array_equal(w, [2, np.inf, np.nan], equal_nan=True) and radii[2] == np.inf


def test_refined_eigenvalues_have_their_last_digits_and_the_bounds_hold(rng):
    exact = np.arange(1.0, 13)
    left, right = (np.eye(12) + part(rng.integers(-2, 3, (12, 12)), k) for part, k in ((np.tril, -1), (np.triu, 1)))
    a, b = left @ right * exact @ left, left @ right @ left
    for refine in (False, True):
        w, radii = hesstri.eigvals(a, b, refine=refine, bounds=True)
        errors = np.abs(w - np.rint(w.real))
        assert sorted(np.rint(w.real)) == list(exact) and (errors <= radii).all()
        assert (radii.max() < 1e-13) == refine


@pytest.mark.parametrize("shape", [(1, 1), (30, 30), (2, 3, 6, 6)])
def test_the_forms(draw, shape):
    a, b = draw(*shape), draw(*shape)
    assert_form(a, b, *hesstri.qz(a, b), band=int(a.dtype.kind == "f"))
    assert_form(a, b, *hesstri.qz(a, b, output="complex"), band=0)
    for given in (b, np.triu(b)):
        h, t, q, z = hesstri.hessenberg_triangular(a, given)
        assert_form(a, given, h, t, q, z, band=1)
        assert np.array_equal(hesstri.hessenberg_triangular(a, given, calc_qz=False), (h, t))
    for sort, is_chosen in (("rhp", lambda w: w.real > 0), ("iuc", lambda w: abs(w) < 1), (lambda x, y: abs(x) > 2 * abs(y), lambda w: abs(w) > 2)):
        s, t, alpha, beta, q, z = hesstri.ordqz(a, b, sort)
        assert_form(a, b, s, t, q, z, band=1)
        assert (np.diff(is_chosen(alpha / beta).astype(int)) <= 0).all()


@pytest.mark.parametrize("sizes", [(1, 1), (1e6, 1, 1e-6), (1e-3, 1, 1e3, 1e6)])
def test_polyeig_has_small_backward_errors(draw, sizes):
    coefficients = [draw(2, 7, 7) * size for size in sizes]
    w, vl, vr = hesstri.polyeig(*coefficients, left=True)
    assert w.shape == (2, 7 * (len(sizes) - 1)) and vl.shape == vr.shape == (2, 7, w.shape[1])
    w = w[:, np.newaxis].astype(complex)
    scale = sum(size * np.abs(w) ** k for k, size in enumerate(sizes))
    assert_small(sum(m @ vr * w**k for k, m in enumerate(coefficients)) / scale / 10, vr)
    assert_small(sum(adjoint(m) @ vl * w.conj() ** k for k, m in enumerate(coefficients)) / scale / 10, vl)


def test_polyeig_finds_known_roots_with_bounds():
    # (w - 1000)(w - 3000), and w - 5 with a root at infinity
    w, radii = hesstri.polyeig(np.diag([3e6, -5]), np.diag([-4000, 1]), np.diag([1, 0]), right=False, refine=True, bounds=True)
    order = np.argsort(w.real)
    assert np.array_equal(w[order], [5, 1000, 3000, np.inf])
    assert (radii[order][:3] < 1e-14 * w[order][:3].real).all()


def test_polyeig_scales_between_zero_coefficients():
    w = hesstri.polyeig([[0]], [[3e20]], [[1]], [[0]], right=False)
    assert np.allclose(np.sort(w.real), [-3e20, 0, np.inf])
