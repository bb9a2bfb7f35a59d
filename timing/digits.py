#!/usr/bin/env python3
"""usage: timing/digits.py FOLDER

Prints as CSV the share of the exact eigenvalues in FOLDER/index.json that each solver finds to so many digits.
"""

import json
import sys
from collections.abc import Callable
from pathlib import Path

import hesstri
import numpy as np
import scipy.io
import scipy.linalg
import scipy.optimize
import scipy.sparse

SOLVERS: dict[str, Callable[[np.ndarray, np.ndarray], np.ndarray]] = {
    "LAPACK": scipy.linalg.eigvals,
    "hesstri": hesstri.eigvals,
    "refined": lambda a, b: hesstri.eigvals(a, b, refine=True),
}


def right_digits(exact: np.ndarray, computed: np.ndarray) -> np.ndarray:
    """The values are matched one to one, for the most digits in all."""
    with np.errstate(all="ignore"):
        digits = np.nan_to_num(np.clip(-np.log10(np.abs(computed / exact[:, np.newaxis] - 1)), 0, 17))
    return digits[scipy.optimize.linear_sum_assignment(digits, maximize=True)]


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    found: dict[str, list[float]] = {name: [] for name in SOLVERS}
    for pencil, truth in json.loads((folder / "index.json").read_text(encoding="utf-8")).items():
        a, b = (scipy.sparse.coo_array(scipy.io.mmread(folder / f"{pencil}_{side}.mtx", spmatrix=False)).toarray() for side in "ab")
        exact = np.array([complex(*value) for value in truth["values"]], complex)
        for name, solve in SOLVERS.items():
            found[name].extend(right_digits(exact, solve(a, b)))
    print("digits", *SOLVERS, sep=",")
    for digits in np.arange(0.5, 15.5, 0.5):
        print(digits, *(f"{np.mean(np.array(own) >= digits):.4f}" for own in found.values()), sep=",")


if __name__ == "__main__":
    main()
