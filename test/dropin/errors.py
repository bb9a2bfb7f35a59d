"""Bad arguments reach the XERBLA of NumPy and SciPy as they do without the preload. Prints what happened."""

import ctypes

import numpy as np
import scipy.linalg
from numpy.linalg import lapack_lite
from scipy.linalg import cython_lapack, lapack


def outcome(call):
    try:
        return f"returned {call()}"
    except (ValueError, SystemError) as error:
        return f"raised {error.__cause__ or error!r}"


def short_workspace():
    s, t, q, z = scipy.linalg.qz(np.diag(np.arange(1.0, 17)) + 0.1, np.eye(16))
    return lapack.dtgsen(np.arange(16) % 2, s, t, q, z, ijob=1, lwork=4 * 16 + 16, liwork=22)[-1]


def bad_reduction():
    """LAPACKE shares NumPy's LAPACK, and so its XERBLA."""
    library = ctypes.PyDLL("liblapacke.so.3")
    x = np.zeros(1).ctypes
    return library.LAPACKE_dgghrd_work(102, ord("N"), ord("N"), -1, 1, 0, x, 1, x, 1, x, 1, x, 1)


def bad_reduction_from_cython():
    """SciPy's wrapper ends in a jump, so the return address is not in SciPy."""
    capsule = ctypes.py_object(cython_lapack.__pyx_capi__["dgghrd"])
    ctypes.pythonapi.PyCapsule_GetName.restype = ctypes.c_char_p
    ctypes.pythonapi.PyCapsule_GetPointer.restype = ctypes.c_void_p
    address = ctypes.pythonapi.PyCapsule_GetPointer(capsule, ctypes.pythonapi.PyCapsule_GetName(capsule))
    negative, x = np.full(1, -1, np.int32).ctypes, np.zeros(1).ctypes
    return ctypes.PYFUNCTYPE(None, *[ctypes.c_void_p] * 14)(address)(b"N", b"N", negative, *[x] * 11)


a = np.ones((1, 1))
print("dorgqr", outcome(lambda: lapack_lite.dorgqr(1, 1, 1, a, 0, a, a, 0, 0)), flush=True)
print("dtgsen", outcome(short_workspace), flush=True)
print("dgghrd", outcome(bad_reduction), flush=True)
print("cython", outcome(bad_reduction_from_cython), flush=True)
