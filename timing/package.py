#!/usr/bin/env python3
"""Times the Python package beside SciPy, taking turns, and measures how soon Ctrl-C takes effect."""

import os
import signal
import statistics
import sys
import threading
import time
from collections.abc import Callable

import hesstri
import numpy as np
import scipy.linalg

RANDOM = np.random.default_rng(1)


def race(name: str, shape: tuple[int, ...], rounds: int) -> None:
    a, b = RANDOM.standard_normal((2, *shape))
    seconds: tuple[list[float], list[float]] = ([], [])
    for _ in range(rounds):
        for module, own in zip((hesstri, scipy.linalg), seconds, strict=True):
            time.sleep(0.3 if a.size > 10_000 else 0)  # the BLAS's threads spin for a while
            start = time.perf_counter()
            getattr(module, name)(a, b)
            own.append(time.perf_counter() - start)
    ours, theirs = map(statistics.median, seconds)
    print(f"{name:8} {shape!s:16} {ours:9.3g} s   SciPy {theirs:9.3g} s   {theirs / ours:5.1f} times", flush=True)


def delay_of_interrupt(call: Callable[[], object], after: float) -> float:
    """Zero if the call ends before the signal."""
    timer = threading.Timer(after, os.kill, (os.getpid(), signal.SIGINT))
    start = time.perf_counter()
    try:
        timer.start()
        call()
        timer.cancel()
    except KeyboardInterrupt:
        return time.perf_counter() - start - after
    return 0


def interrupts(n: int, tries: int) -> None:
    a, b = RANDOM.standard_normal((2, n, n))
    signal.signal(signal.SIGINT, signal.default_int_handler)
    start = time.perf_counter()
    hesstri.eig(a, b, refine=True)
    whole = time.perf_counter() - start
    delays = [delay_of_interrupt(lambda: hesstri.eig(a, b, refine=True), whole * (k + 0.5) / tries) for k in range(tries)]
    print(f"Ctrl-C at {tries} moments of a refined solve of order {n}, which takes {whole:.1f} s: at most {max(delays):.2f} s")


def main() -> None:
    print(f"SciPy {scipy.__version__}")
    race("eig", (8, 8), 1000)
    for name in ("eig", "eigvals", "qz"):
        race(name, (10_000, 8, 8), 5)
    race("eig", (100, 100), 21)
    for name in ("eig", "ordqz"):
        race(name, (1000, 1000), 3)
    interrupts(int(sys.argv[1]) if len(sys.argv) > 1 else 3000, 8)


if __name__ == "__main__":
    main()
