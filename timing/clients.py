#!/usr/bin/env python3
"""Times unchanged programs without and with the drop-in preloaded, taking turns, and prints median seconds.

    timing/clients.py DROP_IN ROUNDS CASE...

A case is CALL:N, or CALL:A.mtx:B.mtx for SciPy, with :complex after either for complex arithmetic. Run it
with a Python that has SciPy. The calls are

    eig, eigvals, qz, ordqz, care, dare   scipy.linalg; the last two solve Riccati equations with N states
    octave                                eig(A, B), qz and ordqz
    dggev3, sb02od                        the Fortran programs of test/dropin
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CLIENTS = Path(__file__).resolve().parent.parent / "test" / "dropin"


def time_scipy(case: str) -> None:
    import numpy as np
    import scipy.io
    import scipy.linalg
    import scipy.sparse

    call, *source = case.removesuffix(":complex").split(":")
    rng = np.random.default_rng(1)
    if len(source) == 2:
        a, b = (scipy.sparse.coo_matrix(scipy.io.mmread(path)).toarray() for path in source)
    else:
        a, b = rng.standard_normal((2, int(source[0]), int(source[0])))
    if case.endswith(":complex"):
        a, b = a.astype(complex), b.astype(complex)
    n = len(a)
    system = (a / np.sqrt(n), b[:, : 1 + n // 4], np.eye(n), np.eye(1 + n // 4))
    calls = {"care": ("solve_continuous_are", system), "dare": ("solve_discrete_are", system)}
    name, arguments = calls.get(call, (call, (a, b)))
    seconds: list[float] = []
    while sum(seconds) < 0.2:
        start = time.perf_counter()
        getattr(scipy.linalg, name)(*arguments)
        seconds.append(time.perf_counter() - start)
    print(call, f"{statistics.median(seconds):.9f}")


def command_for(case: str, folder: str) -> list[str]:
    call, _, order = case.partition(":")
    if call == "octave":
        return ["octave-cli", "--norc", "--no-history", str(CLIENTS / "octave_client.m"), order]
    if call in ("dggev3", "sb02od"):
        program = f"{folder}/{call}"
        libraries = ["-lslicot"] * (call == "sb02od") + ["-llapack", "-lblas"]
        subprocess.run(["gfortran", "-O2", str(CLIENTS / f"{call}.f90"), *libraries, "-o", program], check=True)
        return [program, order]
    return [sys.executable, __file__, "--scipy", case]


def seconds_of(command: list[str], preload: str) -> dict[str, float]:
    """Each client prints lines that begin with a name and end with seconds."""
    output = subprocess.run(command, env=os.environ | {"LD_PRELOAD": preload}, check=True, capture_output=True, text=True).stdout
    return {name: float(seconds) for name, seconds in re.findall(r"^(\w+).* ([\d.]+)$", output, re.MULTILINE)}


def main() -> None:
    if sys.argv[1:2] == ["--scipy"]:
        return time_scipy(sys.argv[2])
    if len(sys.argv) < 4 or not Path(sys.argv[1]).is_file():
        sys.exit(__doc__)
    print(f"{'case':40} {'without':>10} {'with':>10} speed-up")
    with tempfile.TemporaryDirectory() as folder:
        for case in sys.argv[3:]:
            command = command_for(case, folder)
            runs = [[seconds_of(command, preload) for preload in ("", str(Path(sys.argv[1]).resolve()))] for _ in range(int(sys.argv[2]))]
            for name in runs[0][0]:
                without, preloaded = (statistics.median(run[side][name] for run in runs) for side in (0, 1))
                label = ":".join(Path(part).name for part in case.split(":")) + (f" {name}" if len(runs[0][0]) > 1 else "")
                print(f"{label:40} {without:10.4g} {preloaded:10.4g} {without / preloaded:8.1f}", flush=True)


if __name__ == "__main__":
    main()
