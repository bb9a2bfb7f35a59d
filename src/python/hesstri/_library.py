"""Runs the compiled library on a stack of pencils: without the GIL, on several threads, and open to Ctrl-C."""

import ctypes
import enum
import operator
import threading
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ._arrays import Array, complex_type

_library = ctypes.CDLL(str(Path(__file__).with_name("libhesstri_python.so")))
_library.hesstri_solve_stack.argtypes = (ctypes.c_void_p,)
_library.hesstri_solve_stack.restype = None

_NO_MEMORY = -1010
_MOST_THREADS = 4096

# In units of n^3: a millisecond or so, under which threads do not pay; and a wait that nobody would interrupt.
_WORK_FOR_THREADS = 100_000
_WORK_TO_INTERRUPT = 10_000_000


class Task(enum.IntEnum):
    EIGENVECTORS = 0
    SCHUR = 1
    REORDER = 2
    REDUCE = 3


class _Stack(ctypes.Structure):
    """As in stacks.cpp."""

    _fields_ = (
        *((name, ctypes.c_void_p) for name in ("a", "b", "alpha", "beta", "left", "right", "radii", "select", "info")),
        ("count", ctypes.c_int64),
        ("next", ctypes.c_int64),
        ("n", ctypes.c_int32),
        ("task", ctypes.c_int32),
        ("threads", ctypes.c_int),
        ("stop", ctypes.c_int),
        ("precision", ctypes.c_char),
        ("refine", ctypes.c_char),
        ("copies", ctypes.c_bool),
    )


@dataclass
class Outcome:
    alpha: Array
    beta: Array  # real
    info: Array  # of each pencil; negative for a NaN in the input

    def failures(self) -> str:
        """Names the pencils that were not solved, for a message."""
        places = np.argwhere(self.info != 0)
        return "" if self.info.ndim == 0 else f" for {len(places)} of the pencils, first for that at {places[0].tolist()}"


def _thread_count(threads: int | None) -> int:
    if threads is None:
        return 0
    try:
        count = operator.index(threads)
    except TypeError:
        raise TypeError(f"threads must be an integer or None, not {threads!r}") from None
    if count < 1:
        raise ValueError(f"threads must be at least 1, not {count}")
    return min(count, _MOST_THREADS)


def _run_aside(stack: _Stack, workers: int, arrays: object) -> None:
    """Python handles a signal only on its main thread, and only outside the library. So this thread just waits."""

    def work(done: threading.Event, _kept_alive: object) -> None:
        _library.hesstri_solve_stack(ctypes.byref(stack))
        done.set()

    started: list[threading.Event] = []
    try:
        for _ in range(workers):
            done = threading.Event()
            try:
                threading.Thread(target=work, args=(done, arrays), name="hesstri").start()
            except RuntimeError:  # no more threads are to be had
                break
            started.append(done)
        if not started:
            work(threading.Event(), arrays)
        for done in started:
            while not done.wait(0.1):  # on Windows, a wait without an end cannot be interrupted
                pass
    except BaseException:
        stack.stop = 1
        for done in started:
            done.wait()
        raise


def run(task: Task, a: Array, b: Array, threads: int | None, refine: bool = False, copies: bool = False, **more: Array | None) -> Outcome:
    """Matrices are stored by columns; but with `copies`, a and b are stored by rows and are only read. `more` has further arrays of the Stack."""
    chosen = _thread_count(threads)
    n = a.shape[-1]
    outcome = Outcome(np.zeros(a.shape[:-1], complex_type(a)), np.zeros(a.shape[:-1], a.real.dtype), np.zeros(a.shape[:-2], np.int32))
    if a.size == 0:
        return outcome
    arrays = {"a": a, "b": b, **vars(outcome), **more}
    count = outcome.info.size
    stack = _Stack(count=count, n=n, task=task, threads=chosen, precision=a.dtype.char.encode(), refine=b"R" if refine else b"N", copies=copies)
    for name, array in arrays.items():
        if array is not None:
            setattr(stack, name, array.ctypes.data)

    work = count * (n + 4) ** 3
    workers = 1
    if work > (_WORK_FOR_THREADS if count > 1 else _WORK_TO_INTERRUPT):
        total = chosen or _library.hesstri_get_threads()
        # A few large pencils are shared out better within each.
        workers = min(count, total) if n < 256 or count >= 4 * total else 1
        stack.threads = total // workers
    if workers > 1 or work > _WORK_TO_INTERRUPT:
        _run_aside(stack, workers, arrays)
    else:
        _library.hesstri_solve_stack(ctypes.byref(stack))
    if (outcome.info == _NO_MEMORY).any():
        raise MemoryError(f"there is not enough memory to solve a pencil of order {n}")
    return outcome
