# lapack_suite.sh FOLDER PRECISION [LIBRARY_PATH]: LAPACK's own tests of the generalized routines, over the
# drop-in and with every method. None may fail.
source "$(dirname "$0")/../support/common.sh"
folder=$1
x=$2
[[ -x $folder/xeigtst$x ]] || skip "needs xeigtst$x (Debian: liblapack-test)"
[[ $# -lt 3 ]] || export LD_LIBRARY_PATH=$3
ulimit -s "$(ulimit -H -s)"

# run NAME DECK [VARIABLE=VALUE...]
run() { env "${@:3}" "$folder/xeigtst$x" <"$folder/$x$2.in" >"$1.out" 2>"$1.err" || { tail "$1.out" "$1.err"; fail "$1 on $x$2.in"; }; }
passes() { grep -ciE 'passed the (threshold|tests of the error exits)' "$1.out"; }

for deck in gg gd ec; do
    for method in auto rotations two-stage two-stage-rotations; do
        # The last deck reduces nothing, and no method depends on the BLAS.
        [[ $deck != ec && $# -lt 3 || $method == auto ]] || continue
        blocking=$([[ $method != two* ]] || echo HESSTRI_R=3 HESSTRI_P=2 HESSTRI_Q=2)
        run $method $deck LD_PRELOAD="$DROP_IN" HESSTRI_VERBOSE=1 HESSTRI_METHOD=$method $blocking
        calls=$(grep -c '^hesstri: ' $method.err || true)
        echo "$x$deck.in, $method: $calls calls, $(passes $method) groups passed"
        if grep -B8 -iE 'failed|returned INFO|error in|\*\*\*' $method.out; then fail "$x$deck.in with $method"; fi
        grep -q 'End of tests' $method.out && grep -q 'passed the tests of the error exits' $method.out || fail "the run did not finish"
        [[ $deck == ec ]] || grep -q "^hesstri: ${x^^}GG.* method=${method/auto/rotations} " $method.err || fail "$method never ran"
        for routine in GGEVX GGESX; do
            [[ $deck != gd ]] || grep -q "^hesstri: ${x^^}$routine " $method.err || fail "x$routine was not reached"
        done
        # Only the real ones test xTGEXC.
        [[ $deck != ec || $x == [cz] ]] || grep -q "^hesstri: ${x^^}TGEXC" $method.err || fail "xTGEXC was not reached"
    done
done
