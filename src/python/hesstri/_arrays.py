"""From whatever the caller passes to stacks of matrices that are stored by columns."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

Array: TypeAlias = NDArray[Any]


def _numbers(name: str, value: object) -> Array:
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise ValueError(f"{name} has masked entries")
    try:
        array = np.asarray(value.toarray() if hasattr(value, "toarray") else value)
        if array.dtype == object:
            array = np.asarray(array + 0j, dtype=np.complex128)
            return array if array.imag.any() else array.real
    except TypeError:
        raise ValueError(f"{name} is not an array of numbers") from None
    except (ValueError, OverflowError) as error:
        raise ValueError(f"{name} is not an array of numbers: {error}") from None
    if array.dtype.kind not in "biufc":
        raise ValueError(f"{name} is not an array of numbers: it has the type {array.dtype}")
    return array


def _working_type(array: Array) -> DTypeLike:
    """Single precision if that holds every value of the array's type, and else double."""
    if array.dtype.kind == "c":
        return np.complex64 if array.itemsize <= 8 else np.complex128
    return np.float32 if array.itemsize <= (4 if array.dtype.kind == "f" else 2) else np.float64


def matrices(named: dict[str, object], check_finite: bool, as_complex: bool = False) -> list[Array]:
    """Square matrices, or stacks of them, with one shape and one type. They may be the caller's own."""
    arrays = {name: _numbers(name, value) for name, value in named.items()}
    first, shape = next((name, array.shape) for name, array in arrays.items())
    for name, array in arrays.items():
        if array.ndim < 2 or array.shape[-1] != array.shape[-2]:
            raise ValueError(f"{name} must be a square matrix or a stack of them, but has the shape {array.shape}")
        if array.shape == shape:
            continue
        try:
            shape = np.broadcast_shapes(shape[:-2], array.shape[:-2]) + shape[-2:]
        except ValueError:
            shape = ()
        if array.shape[-2:] != shape[-2:]:
            raise ValueError(f"{name} must have the same shape as {first}, after broadcasting, but has {array.shape} for {arrays[first].shape}")
    dtype = np.result_type(*map(_working_type, arrays.values()), np.complex64 if as_complex else np.float32)
    results = []
    for name, array in arrays.items():
        array = array.astype(dtype, copy=False)
        if check_finite and not np.isfinite(array).all():
            raise ValueError(f"{name} must not contain infs or NaNs")
        results.append(array if array.shape == shape else np.broadcast_to(array, shape))
    return results


def by_columns(array: Array, may_be_itself: bool = False) -> Array:
    """The same values, with each matrix stored as Fortran would."""
    turned = array.swapaxes(-1, -2)
    is_fit = turned.flags.c_contiguous and turned.flags.aligned and turned.flags.writeable
    return array if may_be_itself and is_fit else np.array(turned, order="C").swapaxes(-1, -2)


def to_overwrite(pencil: Sequence[Array], allowed: Sequence[bool]) -> tuple[Array, Array]:
    """A and B for a routine that overwrites them. As in SciPy, a stack is always copied."""
    a, b = pencil
    is_safe = any(allowed) and a.ndim == 2 and not np.may_share_memory(a, b)
    return by_columns(a, allowed[0] and is_safe), by_columns(b, allowed[1] and is_safe)


def empty_like(array: Array, dtype: DTypeLike | None = None) -> Array:
    """Room for matrices of the same shape, by columns."""
    return np.empty(array.shape, array.dtype if dtype is None else dtype).swapaxes(-1, -2)


def complex_type(array: Array) -> DTypeLike:
    return np.result_type(array.dtype, np.complex64)
