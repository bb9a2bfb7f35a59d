"""A plugin for pytest: SciPy's own tests then call our functions in place of SciPy's."""

import hesstri
import scipy.linalg

for name in ("eig", "eigvals", "qz", "ordqz"):
    setattr(scipy.linalg, name, getattr(hesstri, name))
