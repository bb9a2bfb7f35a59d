"""The package among threads, signals and other programs."""

import os
import signal
import subprocess
import sys
import threading

import hesstri
import numpy as np
import pytest


def python(*arguments, **variables):
    return subprocess.run([sys.executable, *arguments], env=os.environ | variables, capture_output=True, text=True, check=False)


# Each would take many seconds. The timer's thread can run only if the GIL is released.
@pytest.mark.parametrize("shape", [(2500, 2500), (100, 300, 300)])
def test_ctrl_c_ends_the_work(rng, shape):
    a, b = rng.standard_normal((2, *shape[-2:])).astype(np.complex128)
    a = np.broadcast_to(a, shape)

    def interrupt():
        while not any(thread.name == "hesstri" for thread in threading.enumerate()):
            threading.Event().wait(0.01)
        threading.Event().wait(0.2)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        hesstri.eig(a, b, refine=True)
    signal.signal(signal.SIGINT, before)
    for thread in threading.enumerate():
        if thread.name == "hesstri":
            thread.join(10)
            assert not thread.is_alive()
    assert hesstri.eigvals([[6]], [[3]]) == 2


def test_the_thread_count_reaches_the_library():
    code = "import hesstri, numpy; m = numpy.random.rand(2, 300, 300); hesstri.eig(*m, threads={})"
    for threads, wanted in ((1, 1), (3, 3), (None, 2)):
        assert f" threads={wanted} " in python("-c", code.format(threads), HESSTRI_VERBOSE="1", OMP_NUM_THREADS="2").stderr


def test_it_needs_only_numpy():
    code = "import hesstri, sys; hesstri.polyeig([[1]], [[2]]); assert 'scipy' not in sys.modules"
    assert python("-c", code).returncode == 0


def test_the_module_runs_a_program_over_the_drop_in():
    pytest.importorskip("scipy")
    code = "import scipy.linalg as l; print(l.eigvals([[6.0]], [[3.0]])); raise SystemExit(7)"
    run = python("-m", "hesstri", sys.executable, "-c", code, HESSTRI_VERBOSE="1")
    assert run.returncode == 7 and "hesstri: DGGEV n=1" in run.stderr and "2." in run.stdout


def test_the_module_explains_a_bad_command():
    assert "usage" in python("-m", "hesstri").stderr
    run = python("-m", "hesstri", "no-such-program")
    assert run.returncode == 127 and "cannot run no-such-program" in run.stderr
