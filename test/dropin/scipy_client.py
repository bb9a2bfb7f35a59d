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


if __name__ == "__main__":
    for precision in (np.float32, np.float64, np.complex64):
        solve(precision)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        pool.apply_async(solve, (np.complex128,)).get(timeout=300)
    print("all solved")
