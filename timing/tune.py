#!/usr/bin/env python3
"""Finds the method and the r, p and q that suit this machine.

    timing/tune.py build/timing/hesstri-timing [--precision d] [--n 200,500] [other timing options]

The table in src/reduce/plan.cpp comes from this sweep. For each precision and order it prints the
time of each method, with the library's own r, p and q and with the best ones found by varying one
parameter at a time. Rivals are timed in turns, and each keeps its best time.
"""

import argparse
import csv
import subprocess
import sys

CANDIDATES = {"r": (16, 24, 32, 48), "p": (3, 4, 5, 6, 7), "q": (8, 12, 16, 24, 32)}
METHODS = {"rotations": "", "two-stage-rotations": "rq", "two-stage": "rpq"}
TURNS = 3

Choice = tuple[str, ...]


def best_times(command: list[str], names: tuple[str, ...]) -> dict[Choice, float]:
    """The least seconds for each combination of the named columns."""
    times: dict[Choice, float] = {}
    for _ in range(TURNS):
        run = subprocess.run([*command, "--csv", "--peers", "none", "--no-check"], capture_output=True, text=True)
        if run.returncode != 0:
            sys.exit(run.stderr)
        for row in csv.DictReader(run.stdout.splitlines()):
            choice = tuple(row[name] for name in names)
            times[choice] = min(float(row["hesstri"]), times.get(choice, float("inf")))
    return times


def tune(command: list[str], method: str, varied: str) -> str:
    names = ("method", *varied)
    ((default, seconds),) = best_times([*command, "--method", method], names).items()
    line = f"{method} {seconds:.4g} s"
    best = default
    for name in varied:
        lists = dict(zip(names, best)) | {name: ",".join(map(str, CANDIDATES[name]))}
        times = best_times([*command, *(word for each in names for word in (f"--{each}", lists[each]))], names)
        best, seconds = min(times.items(), key=lambda item: item[1])
    if varied:
        line += f" with {','.join(varied)} = {','.join(default[1:])} (default), {seconds:.4g} s with {','.join(best[1:])} (best)"
    return line


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("timing", help="the path of hesstri-timing")
    parser.add_argument("--precision", default="s,d,c,z")
    parser.add_argument("--n", default="200,300,450,700,1000,1500,2000")
    options, others = parser.parse_known_args()
    for precision in options.precision.split(","):
        for n in options.n.split(","):
            repeat = "1" if int(n) >= 1000 else "5"
            command = [options.timing, "--precision", precision, "--n", n, "--repeat", repeat, *others]
            for method, varied in METHODS.items():
                print(f"{precision}, n = {n}: {tune(command, method, varied)}", flush=True)


if __name__ == "__main__":
    main()
