# The timing program's command line. Nothing here depends on how long anything takes.
source "$(dirname "$0")/../support/common.sh"
need python3
timing=$1

quietly "$timing" --csv --repeat 1 --precision s,z --n 20,60 --threads 1,2 --method two-stage \
    --peers gghd3,gemm,iterht
python3 - <<'PYTHON'
import csv
rows = list(csv.DictReader(open("output")))
assert len(rows) == 8, rows
for row in rows:
    assert all(float(row[name]) > 0 for name in ("hesstri", "stage2", "gghd3", "gemm", "iterht")), row
    assert abs(float(row["speedup"]) - float(row["gghd3"]) / float(row["hesstri"])) < 0.01 * (1 + float(row["speedup"])), row
    assert all(0 < float(row[name]) < 10 for name in ("ratio_A", "ratio_B", "ratio_Q", "ratio_Z", "ratio_iterht")), row
PYTHON

printf '%%%%MatrixMarket matrix array complex general\n3 3\n' >a.mtx
printf '%s 1\n' 4 3 4 1 5 2 2 1 6 >>a.mtx
printf '%%%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n3 1\n2 2\n' >b.mtx
expect '^z +3 +a +QZ' "$timing" --repeat 1 a.mtx b.mtx
for files in "--n 60" "a.mtx b.mtx"; do
    expect '^Result +right' "$timing" --summary --peers gghd3 --repeat 1 $files
    for line in '^hesstri +[-0-9.e]+ s +rotations, [a-z0-9]+ kernels' '^[DZ]GGHD3 +[-0-9.e]+ s' '^Speed-up +[0-9.]+ times'; do
        grep -Eq "$line" output || { cat output; fail "no '$line' in the summary"; }
    done
    (($(wc -L <output) <= 80)) || fail "the summary is wider than 80 columns"
done
head -n 5 a.mtx >cut.mtx
refuse 'cut.mtx:5: the file ends after 3 of 9' "$timing" cut.mtx b.mtx
refuse "^hesstri-timing: --n: 'ten' is not a whole number" "$timing" --n ten
refuse 'expected two files' "$timing" a.mtx

"$timing" --n 200 --method two-stage --trace trace.json --cores 1,4 --csv >recorded 2>/dev/null
expect 'simulated, and ignore memory bandwidth' "$timing" --replay trace.json --cores 1,4 --csv
python3 - <<'PYTHON'
import csv, json
events = json.load(open("trace.json"))["traceEvents"]
assert {"factor panel", "generate sweeps", "deferred update"} <= {event["name"] for event in events if event["ph"] == "X"}
work = sum(event["dur"] for event in events) * 1e-6
for name in ("recorded", "output"):
    one, four = (float(row["simulated_seconds"]) for row in csv.DictReader(line for line in open(name) if "These" not in line))
    assert abs(one / work - 1) < 0.01 and one / 4 <= four <= one, (name, work, one, four)
PYTHON

for method in two-stage two-stage-rotations rotations; do
    quietly "$timing" --n 200 --pencil finite_element --method $method --trace trace.json --cores 1,28 --bandwidth 1 --csv
    python3 - <<'PYTHON'
import csv, json
moved = sum(event["args"]["bytes"] for event in json.load(open("trace.json"))["traceEvents"])
assert moved > 2 * 4 * 200 * 200 * 8, moved
for row in csv.DictReader(line for line in open("output") if "These" not in line):
    least = max(moved / 1e9, float(row["simulated_seconds"]))
    assert float(row["limited_seconds"]) > 0.9 * least, (moved, row)
PYTHON
done
sed -E '1s/Version":3/Version":2/; s/,"submit":[^}]+//' trace.json >old.json
expect 'limited_speedup' "$timing" --replay old.json --cores 4 --bandwidth 100
sed -Ei '1s/Version":2/Version":1/; s/,"bytes":[0-9]+//' old.json
expect 'counts no bytes' "$timing" --replay old.json --cores 4 --bandwidth 100
refuse 'needs --cores' "$timing" --bandwidth 100

quietly "$timing" --csv --repeat 1 --precision s,z --n 30,130 --phase values,schur,vectors,reorder,condition,move
python3 - <<'PYTHON'
import csv
rows = list(csv.DictReader(open("output")))
assert len(rows) == 24, rows
for row in rows:
    best = min(float(row[name]) for name in ("model", "laqz0") if row[name])
    assert bool(row["laqz0"]) == (row["phase"] in ("values", "schur")), row
    assert abs(float(row["speedup"]) - best / float(row["hesstri"])) < 0.01 * (1 + float(row["speedup"])), row
    assert row["phase"] == "values" or 0 < float(row["ratio"]) < 10, row
PYTHON
for phase in "schur:chase bulges" "vectors:back substitution" "reorder:swaps" "condition:Sylvester tile"; do
    expect '^ +28 ' "$timing" --phase "${phase%:*}" --n 250 --trace trace.json --cores 1,28
    grep -q "\"name\":\"${phase#*:}\"" trace.json || fail "the trace lacks $phase"
done
refuse 'time it apart' "$timing" --phase reduction,schur

expect '^Result +right' "$timing" --summary --phase solve --jobs Z --repeat 1 --pencil saddle --n 40 --eigenvalues values.csv
for line in 'Hessenberg-triangular form by rotations' 's +QZ$' '^DGGEV3 +[-0-9.e]+ s' '^Speed-up' '^Infinite +10 ' \
    '^Digits +1[2-5] are right in the median' '^Refined +15 are right in the median eigenvalue, and 15 in the worst'; do
    grep -Eq "$line" output || { cat output; fail "no '$line' in the summary"; }
done
python3 - <<'PYTHON'
import csv
rows = list(csv.DictReader(open("values.csv")))
ours, theirs = (sorted(float(row["real"]) for row in rows if row["solver"] == name) for name in ("hesstri", "LAPACK"))
assert len(ours) == 40 and all(abs(x / y - 1) < 1e-9 for x, y in zip(ours[:30], theirs)), (ours, theirs)
assert all(0 < float(row["radius"]) < 1e-15 * abs(complex(float(row["real"]), float(row["imaginary"]))) for row in rows[:40] if row["real"] != "inf"), rows
PYTHON
if /usr/bin/python3 -c 'import matplotlib' 2>/dev/null; then
    quietly /usr/bin/python3 "$SOURCE/timing/plot.py" eigenvalues values.csv values.svg
    grep -q 'hesstri, and 10 not finite' values.svg && grep -q 'digits that are right' values.svg || fail "the plot lacks our eigenvalues"
fi
expect '^z +3 +a +sorted' "$timing" --phase solve,sorted --peers model,old --repeat 1 a.mtx b.mtx
quietly "$timing" --csv --repeat 1 --n 30 --phase bounded,refined,expert
python3 - <<'PYTHON'
import csv
rows = list(csv.DictReader(open("output")))
assert [bool(row["solve"]) for row in rows] == [True, True, False], rows
assert all(float(row["model"]) > 0 and 0 < float(row["ratio"]) < 10 for row in rows), rows
PYTHON
refuse 'needs --phase solve' "$timing" --eigenvalues values.csv
