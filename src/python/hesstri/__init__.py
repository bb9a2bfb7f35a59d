"""Fast and accurate solvers for the dense generalized eigenvalue problem A x = lambda B x.

eig, eigvals, qz and ordqz take the arguments of SciPy's, and return what those return.
"""

from ._eigenvalues import eig, eigvals
from ._forms import hessenberg_triangular, ordqz, qz
from ._polynomial import polyeig

__all__ = ["eig", "eigvals", "hessenberg_triangular", "ordqz", "polyeig", "qz"]
