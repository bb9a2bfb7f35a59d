# LAPACK's six solvers over the preloaded drop-in, at sizes beyond LAPACK's own tests.
source "$(dirname "$0")/../support/common.sh"

for method in auto two-stage-rotations; do
    quietly env LD_PRELOAD="$DROP_IN" HESSTRI_VERBOSE=1 HESSTRI_METHOD=$method OMP_NUM_THREADS=2 "$1" "$HERE/drivers.in"
    grep -v '^hesstri:' output
    cases=$(awk '/tests failed/ { total += $4 } END { print total }' output)
    calls=$(grep -cE "^hesstri: [SDCZ]GG.* method=${method/auto/rotations} " output)
    [[ $cases == "$calls" ]] || fail "$cases solves made $calls calls of the drop-in with $method"
done
