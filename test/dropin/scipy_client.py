"""Solves pencils with SciPy, which knows nothing of hesstri, and checks the results."""

import multiprocessing

import numpy as np
import scipy.linalg


def solve(dtype):
    n = 200
    rng = np.random.default_rng(1)
    unit = 1j if np.issubdtype(dtype, np.complexfloating) else 1
    a, b = ((rng.standard_normal((n, n)) + unit * rng.standard_normal((n, n))).astype(dtype) for _ in range(2))
    limit = 10 * n * np.finfo(dtype).eps

    s, t, q, z = scipy.linalg.qz(a, b, output="complex" if unit == 1j else "real")
    for original, reduced in ((a, s), (b, t)):
        assert np.linalg.norm(q @ reduced @ z.conj().T - original, 1) < limit * np.linalg.norm(original, 1)

    (alpha, beta), x = scipy.linalg.eig(a, b, homogeneous_eigvals=True)
    residual = np.abs(a @ x * beta - b @ x * alpha).max(axis=0)
    assert (residual < limit * (np.abs(beta) * np.abs(a).max() + np.abs(alpha) * np.abs(b).max())).all()

    assert np.array_equal(scipy.linalg.eigvals(a, b, homogeneous_eigvals=True), [alpha, beta])

    s, t, alpha, beta, q, z = scipy.linalg.ordqz(a, b, sort="lhp", output="complex" if unit == 1j else "real")
    stable = alpha.real < 0
    assert 0 < stable.sum() < n and stable[: stable.sum()].all()
    assert np.linalg.norm(q @ s @ z.conj().T - a, 1) < limit * np.linalg.norm(a, 1)


def solve_riccati_equations():
    n, m = 60, 9
    rng = np.random.default_rng(1)
    a, b = rng.standard_normal((n, n)) / np.sqrt(n), rng.standard_normal((n, m))
    x = scipy.linalg.solve_continuous_are(a, b, np.eye(n), np.eye(m))
    assert np.abs(a.T @ x + x @ a - x @ b @ b.T @ x + np.eye(n)).max() < 1e-9 * np.abs(x).max()
    assert np.linalg.eigvals(a - b @ b.T @ x).real.max() < 0
    x = scipy.linalg.solve_discrete_are(a, b, np.eye(n), np.eye(m))
    closed = a - b @ np.linalg.solve(np.eye(m) + b.T @ x @ b, b.T @ x @ a)
    assert np.abs(a.T @ x @ closed - x + np.eye(n)).max() < 1e-11 * np.abs(x).max()
    assert np.abs(np.linalg.eigvals(closed)).max() < 1


if __name__ == "__main__":
    for precision in (np.float32, np.float64, np.complex64):
        solve(precision)
    solve_riccati_equations()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        pool.apply_async(solve, (np.complex128,)).get(timeout=300)
    print("all solved")
