"""Polynomial eigenvalue problems, by the first companion pencil."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays
from ._arrays import Array
from ._eigenvalues import solve


def _times_power_of_two(array: Array, exponent: Array) -> Array:
    result = np.empty_like(array)
    result.real = np.ldexp(array.real, exponent)
    if array.dtype.kind == "c":
        result.imag = np.ldexp(array.imag, exponent)
    return result


def _scaled(coefficients: list[Array]) -> tuple[list[Array], Array]:
    """The coefficients for w / 2^shift, and the shift. The first and the last then have one size, and none exceeds 1."""
    degree = len(coefficients) - 1
    sizes = np.array([np.abs(m).max(axis=(-2, -1), initial=0, keepdims=True) for m in coefficients])
    exponents = np.frexp(sizes)[1]
    # Coefficients of zero at either end only add eigenvalues of zero or infinity.
    first = np.argmax(sizes > 0, axis=0, keepdims=True)
    last = degree - np.argmax(sizes[::-1] > 0, axis=0, keepdims=True)
    spread = np.take_along_axis(exponents, first, axis=0) - np.take_along_axis(exponents, last, axis=0)
    shift = np.rint(spread / np.maximum(last - first, 1))[0].astype(np.int32)
    largest = np.max([np.where(sizes[k] > 0, exponents[k] + k * shift, -(2**20)) for k in range(degree + 1)], axis=0)
    return [_times_power_of_two(m, k * shift - largest) for k, m in enumerate(coefficients)], shift[..., 0]


def _companion(coefficients: list[Array]) -> list[Array]:
    """Its right eigenvectors are (w^(d-1) x, ..., w x, x), and its left ones begin with y."""
    *lower, leading = coefficients
    n = leading.shape[-1]
    order = n * len(lower)
    a, b = (np.zeros((*leading.shape[:-2], order, order), leading.dtype).swapaxes(-1, -2) for _ in range(2))
    a[..., :n, :] = -np.concatenate(lower[::-1], axis=-1)
    b[..., :n, :n] = leading
    rest = np.arange(n, order)
    a[..., rest, rest - n] = b[..., rest, rest] = 1
    return [a, b]


def _with_length_one(vectors: Array) -> Array:
    lengths = np.linalg.norm(vectors, axis=-2, keepdims=True)
    return np.asarray(vectors / np.where(lengths > 0, lengths, 1))


def polyeig(
    *coefficients: ArrayLike,
    left: bool = False,
    right: bool = True,
    check_finite: bool = True,
    refine: bool = False,
    bounds: bool = False,
    threads: int | None = None,
) -> Any:
    """Solve (A0 + w A1 + ... + w^d Ad) x = 0 for the eigenvalues w and the eigenvectors x.

    For a damped vibration, that is ``polyeig(stiffness, damping, mass)``.

    Parameters
    ----------
    *coefficients : array_like or sparse matrix, of shape (..., n, n)
        A0 to Ad, with d at least 1.
    left, right, check_finite, refine, bounds, threads
        As for `eig`.

    Returns
    -------
    w : complex ndarray, of shape (..., d n)
        The eigenvalues. Some are inf if Ad is singular.
    vl, vr : ndarray, of shape (..., n, d n), if `left` and if `right`
        The eigenvectors, with length 1.
    radii : real ndarray, of shape (..., d n), if `bounds`
        As from `eig`.
    """
    if len(coefficients) < 2:
        raise ValueError(f"coefficients must be at least two matrices, not {len(coefficients)}: pass a list as polyeig(*matrices)")
    scaled, shift = _scaled(_arrays.matrices({f"coefficients[{k}]": m for k, m in enumerate(coefficients)}, check_finite))
    n = scaled[0].shape[-1]
    pairs = solve(_companion(scaled), (True, True), left, right, refine, bounds, threads)
    if pairs.left is not None:
        pairs.left = _with_length_one(pairs.left[..., :n, :])
    if pairs.right is not None:
        # Of the copies of x, the longest has the least relative error.
        is_large = (np.abs(pairs.alpha) > pairs.beta)[..., np.newaxis, :]
        pairs.right = _with_length_one(np.where(is_large, pairs.right[..., :n, :], pairs.right[..., pairs.right.shape[-2] - n :, :]))
    with np.errstate(over="ignore"):
        pairs.alpha = _times_power_of_two(pairs.alpha, np.where(pairs.beta == 0, 0, shift))
        if pairs.radii is not None:
            pairs.radii = np.ldexp(pairs.radii, np.where(pairs.beta == 0, -shift, shift)) + np.finfo(pairs.radii.dtype).tiny
    return pairs.results(False, bounds)
