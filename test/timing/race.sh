#!/usr/bin/env bash
# hesstri-race runs every task against a LAPACK and another hesstri, and fills each column. No speed is asserted.
source "$(dirname "$0")/../support/common.sh"
race=$1

quietly "$race" --n 12 --precision d,c --task reduction,bare,solve,values --seconds 0 --csv \
    "new=$LIBRARY" "before=$LIBRARY" lapack=liblapack.so.3
python3 - <<'PYTHON'
import csv
lines = open("output").read().splitlines()
assert lines[0].startswith("The peak of"), lines[0]
rows = list(csv.DictReader(lines[1:]))
assert len(rows) == 8, rows
for row in rows:
    assert min(float(row[column]) for column in ("seconds", "before", "lapack")) > 0, row
    assert bool(row["shortcut"]) == (row["task"] in ("solve", "values")), row
    assert row["peak"].endswith("%") == (row["task"] == "reduction"), row
PYTHON

if "$race" lapack=liblapack.so.3 2>output; then fail "it races without hesstri"; fi
grep -q 'must be a libhesstri' output || fail "it does not say what is wrong"
