"""usage: python -m hesstri COMMAND [ARGUMENT...]

Runs a program with hesstri in place of LAPACK's generalized eigenvalue routines, for example:

    python -m hesstri python solver.py
    python -m hesstri octave model.m
"""

import os
import signal
import sys
from pathlib import Path


def _put_first(variable: str, entry: object) -> None:
    os.environ[variable] = ":".join(filter(None, (str(entry), os.environ.get(variable))))


def main(command: list[str]) -> int:
    """Becomes the program. Returns an exit status only if it cannot."""
    if not command or command[0] in ("-h", "--help"):
        print(__doc__, file=sys.stdout if command else sys.stderr)
        return 0 if command else 2
    drop_in = Path(__file__).resolve().with_name("libhesstri_lapack.so")
    if not drop_in.exists():
        print("hesstri: the drop-in needs Linux with glibc", file=sys.stderr)
        return 1
    # A space would end an entry of LD_PRELOAD.
    if " " in str(drop_in):
        _put_first("LD_LIBRARY_PATH", drop_in.parent)
        _put_first("LD_PRELOAD", drop_in.name)
    else:
        _put_first("LD_PRELOAD", drop_in)
    # Python ignores these, and the program would inherit that.
    for name in ("SIGPIPE", "SIGXFSZ"):
        signal.signal(getattr(signal, name), signal.SIG_DFL)
    try:
        os.execvp(command[0], command)
    except OSError as error:
        print(f"hesstri: cannot run {command[0]}: {error.strerror}", file=sys.stderr)
        return 127 if isinstance(error, FileNotFoundError) else 126


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
