"""Eigenvalues and eigenvectors of a pencil."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Array
from ._library import Task, run


@dataclass
class Eigenpairs:
    """What a solve has found. The vectors are complex, and have length 1."""

    alpha: Array
    beta: Array
    left: Array | None
    right: Array | None
    radii: Array | None
    is_real: bool  # the pencil

    def quotients(self) -> Array:
        values = np.empty_like(self.alpha)
        with np.errstate(all="ignore"):
            np.divide(self.alpha.real, self.beta, out=values.real)
            np.divide(self.alpha.imag, self.beta, out=values.imag)
        if not self.beta.all():
            unknown = complex(np.nan, np.nan) if self.alpha.imag.any() else np.nan
            values[self.beta == 0] = np.where(self.alpha[self.beta == 0] == 0, unknown, np.inf)
        return values

    def results(self, homogeneous: bool, bounds: bool) -> Any:
        """In SciPy's form, with the radii last."""
        values = np.stack((self.alpha, self.beta), axis=-2) if homogeneous else self.quotients()
        vectors = [m for m in (self.left, self.right) if m is not None]
        if self.is_real and not self.alpha.imag.any():
            vectors = [m.real.copy(order="K") for m in vectors]
        return (values, *vectors, self.radii) if bounds else ((values, *vectors) if vectors else values)


def solve(pencil: list[Array], overwrite: tuple[bool, bool], left: bool, right: bool, refine: bool, bounds: bool, threads: int | None) -> Eigenpairs:
    has_radii = refine or bounds
    # The threads copy the pencils of a stack as they come to them. The routine with radii only reads its pencil.
    copies = all(m.ndim > 2 and m.flags.c_contiguous and m.flags.aligned for m in pencil)
    if copies:
        a, b = pencil
    else:
        a, b = (_arrays.by_columns(m, True) for m in pencil) if has_radii else _arrays.to_overwrite(pencil, overwrite)
    vl, vr = (_arrays.empty_like(a, _arrays.complex_type(a)) if is_wanted else None for is_wanted in (left, right))
    radii = np.empty(a.shape[:-1], a.real.dtype) if has_radii else None
    outcome = run(Task.EIGENVECTORS, a, b, threads, refine, copies, left=vl, right=vr, radii=radii)
    if outcome.info.any():
        raise np.linalg.LinAlgError(f"the QZ iteration did not converge, or the pencil is not finite{outcome.failures()}")
    return Eigenpairs(outcome.alpha, outcome.beta, vl, vr, radii, a.dtype.kind == "f")


def _make_largest_entries_real(vectors: Array) -> None:
    rows = np.abs(vectors).argmax(axis=-2, keepdims=True)
    largest = np.take_along_axis(vectors, rows, axis=-2)
    vectors *= largest.conj() / np.abs(largest)
    np.put_along_axis(vectors, rows, np.abs(largest), axis=-2)


def eig(
    a: ArrayLike,
    b: ArrayLike | None = None,
    left: bool = False,
    right: bool = True,
    overwrite_a: bool = False,
    overwrite_b: bool = False,
    check_finite: bool = True,
    homogeneous_eigvals: bool = False,
    *,
    refine: bool = False,
    bounds: bool = False,
    threads: int | None = None,
) -> Any:
    """Solve a x = w b x for the eigenvalues w and the eigenvectors x.

    Parameters
    ----------
    a, b : array_like or sparse matrix, of shape (..., n, n)
        The pencil, or a stack of pencils. Leading axes are broadcast. Without `b`, it is the identity.
    left, right : bool
        Whether to return the left and the right eigenvectors.
    overwrite_a, overwrite_b : bool
        Whether that array may be destroyed. This saves a copy if it is in Fortran order.
    check_finite : bool
        Whether to raise ValueError for an infinite or NaN entry. Without the check it gives LinAlgError.
    homogeneous_eigvals : bool
        Whether to return each eigenvalue as a pair (alpha, beta), with w = alpha / beta.
    refine : bool
        Whether to improve the results by Newton's method. Most eigenvalues are then right to the last digit.
    bounds : bool
        Whether to return an error bound for each eigenvalue.
    threads : int, optional
        The most threads to use. The default is OMP_NUM_THREADS, or else the processors that the process may use.

    Returns
    -------
    w : complex ndarray, of shape (..., n), or (..., 2, n) if homogeneous
        The eigenvalues, in no particular order. An infinite one is inf, and 0 / 0 is nan.
    vl : ndarray, of shape (..., n, n), if `left`
        Column j is the left eigenvector of w[j], with length 1.
    vr : ndarray, of shape (..., n, n), if `right`
        The same for the right eigenvectors. Both are real if the pencil and all eigenvalues are.
    radii : real ndarray, of shape (..., n), if `bounds`
        A true eigenvalue lies within radii[j] of w[j]; if w[j] is infinite, its reciprocal lies within radii[j] of 0.
        The radius is inf where nothing can be said. It is an estimate, not a proof.

    Raises
    ------
    ValueError
        If an argument is not a finite square matrix, or the shapes do not agree.
    numpy.linalg.LinAlgError
        If the iteration does not converge.
    """
    pencil = _arrays.matrices({"a": a} if b is None else {"a": a, "b": b}, check_finite)
    if b is None:
        pencil.append(np.broadcast_to(np.eye(pencil[0].shape[-1], dtype=pencil[0].dtype), pencil[0].shape))
    pairs = solve(pencil, (overwrite_a, overwrite_b), left, right, refine, bounds, threads)
    if b is None:
        pairs.alpha, pairs.beta = pairs.quotients(), np.ones_like(pairs.beta)
        for vectors in (pairs.left, pairs.right):
            if vectors is not None and vectors.size > 0:
                _make_largest_entries_real(vectors)
    return pairs.results(homogeneous_eigvals, bounds)


def eigvals(
    a: ArrayLike,
    b: ArrayLike | None = None,
    overwrite_a: bool = False,
    overwrite_b: bool = False,
    check_finite: bool = True,
    homogeneous_eigvals: bool = False,
    *,
    refine: bool = False,
    bounds: bool = False,
    threads: int | None = None,
) -> Any:
    """Solve a x = w b x for the eigenvalues w alone.

    The arguments are those of `eig`. It returns w, or (w, radii) if `bounds`.
    """
    return eig(a, b, False, False, overwrite_a, overwrite_b, check_finite, homogeneous_eigvals, refine=refine, bounds=bounds, threads=threads)
