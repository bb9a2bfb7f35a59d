"""Solves the pencils of a folder's expected.json with SciPy, in real and in complex arithmetic."""

import json
import sys
from pathlib import Path

import numpy as np
import scipy.io
import scipy.linalg


def worst_error(expected, values):
    """In units of the tolerance. Each known eigenvalue takes the nearest that is left."""
    left, worst = list(values), 0
    for (real, imaginary), rtol in zip(expected["finite"], np.broadcast_to(expected["rtol"], len(expected["finite"]))):
        wanted = complex(real, imaginary)
        nearest = min(left, key=lambda value: abs(value - wanted))
        left.remove(nearest)
        worst = max(worst, abs(nearest - wanted) / max(1, abs(wanted)) / rtol)
    return worst


def check(name, expected, a, b):
    limit = 10 * len(a) * np.finfo(float).eps
    a_norm, b_norm = (max(np.linalg.norm(m, 1), np.linalg.norm(m, np.inf)) for m in (a, b))
    (alpha, beta), y, x = scipy.linalg.eig(a, b, left=True, homogeneous_eigvals=True)
    size = limit * np.maximum(np.abs(beta) * a_norm, np.abs(alpha) * b_norm)
    assert (np.abs(a @ x * beta - b @ x * alpha).sum(axis=0) <= size * np.abs(x).sum(axis=0)).all(), name
    assert (np.abs(a.T @ y.conj() * beta - b.T @ y.conj() * alpha).sum(axis=0) <= size * np.abs(y).sum(axis=0)).all(), name

    error = worst_error(expected, alpha[beta != 0] / beta[beta != 0]) if expected["finite"] else 0
    infinite = (beta == 0).sum()
    if expected.get("advisory"):
        print(f"advisory: {name} in {a.dtype}: error {error:.2g} tolerances, {infinite} infinite of {expected['infinite']}")
    else:
        assert error <= 1 and expected["infinite"] in (None, infinite), (name, error, infinite)

    output = "complex" if np.iscomplexobj(a) else "real"
    s, t, alpha, beta, q, z = scipy.linalg.ordqz(a, b, sort=expected["select"] or "lhp", output=output)
    for original, form, norm in ((a, s, a_norm), (b, t, b_norm)):
        assert np.linalg.norm(q @ form @ z.conj().T - original, 1) <= limit * norm, name
    if expected["select"]:
        inside = np.abs(alpha) < np.abs(beta) if expected["select"] == "iuc" else (alpha.real < 0) & (beta != 0)
        assert inside.sum() == expected["selected"] and inside[: inside.sum()].all(), name


def read(path):
    matrix = scipy.io.mmread(path)
    return matrix if isinstance(matrix, np.ndarray) else matrix.toarray()


folder = Path(sys.argv[1])
pencils = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
for pencil, answers in pencils.items():
    for field in (float, complex):
        check(pencil, answers, *(read(folder / f"{pencil}_{part}.mtx").astype(field) for part in "ab"))
print(f"all {len(pencils)} passed")
