"""Loads the library named by its argument, and then calls DGGEV as a module in Cython would."""

import ctypes
import sys

import numpy as np

extension = ctypes.CDLL(sys.argv[1])

from scipy.linalg import cython_lapack

api = ctypes.pythonapi
api.PyCapsule_GetName.restype = api.PyCapsule_GetPointer.restype = ctypes.c_void_p
capsule = ctypes.py_object(cython_lapack.__pyx_capi__["dggev"])
address = api.PyCapsule_GetPointer(capsule, ctypes.c_void_p(api.PyCapsule_GetName(capsule)))
dggev = ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * 17)(address)

# Each integer has a neighbour that shows a read or a write of the wrong width.
n, lwork, info = (np.array([value, -7], np.int32) for value in (2, 64, -1))
job, a, b, work = np.array([b"N"]), np.diag([2.0, 3.0]), np.eye(2), np.zeros(64)
real, imaginary, beta = np.zeros((3, 2))
arguments = (job, job, n, a, n, b, n, real, imaginary, beta, work, n, work, n, work, lwork, info)
dggev(*(argument.ctypes.data for argument in arguments))
assert list(info) == [0, -7] and sorted(real / beta) == [2, 3]
