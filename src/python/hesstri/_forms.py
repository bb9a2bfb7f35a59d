"""The Schur form and the Hessenberg-triangular form of a pencil."""

import sys
import warnings
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Array
from ._library import Outcome, Task, run

Form: TypeAlias = tuple[Array, Array, Array, Array]
Choice: TypeAlias = Callable[[Array, Array], ArrayLike]

# Beta is real and not negative here. An infinite eigenvalue lies in no half plane, and 0 / 0 lies nowhere.
_REGIONS: dict[str, Choice] = {
    "lhp": lambda alpha, beta: (alpha.real < 0) & (beta != 0),
    "rhp": lambda alpha, beta: (alpha.real > 0) & (beta != 0),
    "iuc": lambda alpha, beta: np.abs(alpha) < beta,
    "ouc": lambda alpha, beta: np.abs(alpha) > beta,
}


def _schur(a: ArrayLike, b: ArrayLike, output: str, overwrite: tuple[bool, bool], check_finite: bool, threads: int | None) -> tuple[Form, Outcome]:
    if output not in ("real", "complex", "r", "c"):
        raise ValueError(f"output must be 'real' or 'complex', not {output!r}")
    s, t = _arrays.to_overwrite(_arrays.matrices({"A": a, "B": b}, check_finite, output[0] == "c"), overwrite)
    q, z = _arrays.empty_like(s), _arrays.empty_like(s)
    outcome = run(Task.SCHUR, s, t, threads, left=q, right=z)
    if outcome.info.any():
        # Whoever filters SciPy's warning has imported it.
        category = getattr(sys.modules.get("scipy.linalg"), "LinAlgWarning", RuntimeWarning)
        warnings.warn(f"The QZ iteration failed{outcome.failures()}, so the result is no Schur form.", category, stacklevel=3)
        unsolved = ~(np.isfinite(s) & np.isfinite(t)).all(axis=(-2, -1))
        q[unsolved] = z[unsolved] = outcome.alpha[unsolved] = outcome.beta[unsolved] = np.nan
    return (s, t, q, z), outcome


def qz(
    A: ArrayLike,
    B: ArrayLike,
    output: str = "real",
    lwork: int | None = None,
    sort: None = None,
    overwrite_a: bool = False,
    overwrite_b: bool = False,
    check_finite: bool = True,
    *,
    threads: int | None = None,
) -> Form:
    """Find the generalized Schur form: A = Q S Z^H and B = Q T Z^H.

    Parameters
    ----------
    A, B : array_like or sparse matrix, of shape (..., n, n)
        The pencil, or a stack of pencils.
    output : 'real' or 'complex'
        The form of a real pencil. In the real form, S has a 2 x 2 block for each complex pair.
    lwork : int, optional
        Has no effect.
    sort : None
        Use `ordqz` to sort.
    overwrite_a, overwrite_b, check_finite, threads
        As for `eig`.

    Returns
    -------
    S, T : ndarray
        Upper triangular, but for those blocks.
    Q, Z : ndarray
        Unitary.
    """
    if sort is not None:
        raise ValueError("The 'sort' input of qz() has to be None. Use ordqz to sort.")
    return _schur(A, B, output, (overwrite_a, overwrite_b), check_finite, threads)[0]


def _selection(sort: str | Choice, outcome: Outcome, dtype: np.dtype[np.generic]) -> Array:
    if isinstance(sort, str):
        return np.asarray(_REGIONS[sort](outcome.alpha, outcome.beta), np.int32)
    select = np.empty(outcome.alpha.shape, np.int32)
    for place in np.ndindex(outcome.info.shape):
        chosen = np.asarray(sort(outcome.alpha[place], outcome.beta[place].astype(dtype)))
        if chosen.shape != select.shape[-1:]:
            raise ValueError(f"sort must return one truth value for each eigenvalue, not an array of the shape {chosen.shape}")
        select[place] = chosen.astype(bool)
    return select


def ordqz(
    A: ArrayLike,
    B: ArrayLike,
    sort: str | Choice = "lhp",
    output: str = "real",
    overwrite_a: bool = False,
    overwrite_b: bool = False,
    check_finite: bool = True,
    *,
    threads: int | None = None,
) -> tuple[Array, Array, Array, Array, Array, Array]:
    """Find a generalized Schur form in which the chosen eigenvalues come first.

    Parameters
    ----------
    A, B, output, overwrite_a, overwrite_b, check_finite, threads
        As for `qz`.
    sort : 'lhp', 'rhp', 'iuc', 'ouc' or callable
        The left or right half plane, or the inside or outside of the unit circle. A callable takes the arrays alpha
        and beta of one pencil, and returns an array of truth values. Either value of a real pair chooses both.

    Returns
    -------
    S, T : ndarray
        As from `qz`.
    alpha, beta : ndarray, of shape (..., n)
        The eigenvalues are alpha / beta, in the order of the diagonal.
    Q, Z : ndarray
        As from `qz`.

    Raises
    ------
    ValueError
        If two eigenvalues are too close to be exchanged stably, or an argument is bad.
    """
    if not callable(sort) and not (isinstance(sort, str) and sort in _REGIONS):
        raise ValueError(f"sort must be a callable, or one of 'lhp', 'rhp', 'iuc' and 'ouc', not {sort!r}")
    (s, t, q, z), unsorted = _schur(A, B, output, (overwrite_a, overwrite_b), check_finite, threads)
    outcome = run(Task.REORDER, s, t, threads, left=q, right=z, select=_selection(sort, unsorted, s.dtype))
    if outcome.info.any():
        raise ValueError(f"Reordering of (A, B) failed{outcome.failures()}: the pencil is too ill-conditioned, or not finite.")
    return s, t, outcome.alpha, outcome.beta.astype(s.dtype), q, z


def hessenberg_triangular(
    a: ArrayLike,
    b: ArrayLike,
    calc_qz: bool = True,
    overwrite_a: bool = False,
    overwrite_b: bool = False,
    check_finite: bool = True,
    *,
    threads: int | None = None,
) -> tuple[Array, ...]:
    """Find the Hessenberg-triangular form: a = Q H Z^H and b = Q T Z^H.

    Parameters
    ----------
    a, b : array_like or sparse matrix, of shape (..., n, n)
        The pencil, or a stack of pencils. Unless `b` is upper triangular, NumPy's QR factorization makes it so first.
    calc_qz : bool
        Whether to return Q and Z.
    overwrite_a, overwrite_b, check_finite, threads
        As for `eig`.

    Returns
    -------
    H, T : ndarray
        H is upper Hessenberg, and T upper triangular.
    Q, Z : ndarray, if `calc_qz`
        Unitary.
    """
    h, t = _arrays.matrices({"a": a, "b": b}, check_finite)
    q: Array = np.broadcast_to(np.eye(h.shape[-1], dtype=h.dtype), h.shape)
    if np.tril(t, -1).any():
        q, t = np.linalg.qr(t)
        h = q.conj().swapaxes(-1, -2) @ h
    h, t = _arrays.to_overwrite((h, t), (overwrite_a, overwrite_b))
    factors = {"left": _arrays.by_columns(q), "right": _arrays.empty_like(h)} if calc_qz else {}
    outcome = run(Task.REDUCE, h, t, threads, False, False, **factors)
    if outcome.info.any():
        raise np.linalg.LinAlgError(f"the pencil is not finite, or overflows{outcome.failures()}")
    return (h, t, *factors.values())
