# lapack_suite.sh FOLDER PRECISION [LIBRARY_PATH]: LAPACK's own tests of the generalized routines,
# over the drop-in. There may be no more failures than without it.
#
# Test 5 of xGGEV3 wants the same bits in the eigenvalues with and without vectors. On OpenBLAS the
# complex QZ breaks that by itself, for pencils that vary with any change of rounding. Such a failure
# does not count where qz_witness.c has caught QZ at it. On the reference BLAS, all count.
source "$(dirname "$0")/../support/common.sh"
folder=$1
x=$2
[[ -x $folder/xeigtst$x ]] || skip "needs xeigtst$x (Debian: liblapack-test)"
[[ $# -lt 3 ]] || export LD_LIBRARY_PATH=$3
witness=
if [[ $# -lt 3 ]]; then
    build_c witness.so -shared -fPIC "$HERE/qz_witness.c" -ldl
    witness=$PWD/witness.so
fi
ulimit -s "$(ulimit -H -s)"

# run NAME DECK [VARIABLE=VALUE...]
run() { env "${@:3}" "$folder/xeigtst$x" <"$folder/$x$2.in" >"$1.out" 2>"$1.err" || { tail "$1.out" "$1.err"; fail "$1 on $x$2.in"; }; }
# A routine that gives up counts as a failure too.
failures() { awk '/out of .* tests failed/ { sub(/ out of.*/, ""); n += $NF } /returned INFO/ { ++n } END { print n + 0 }' "$1.out"; }
test_5() { awk '/Matrix types \(see/ { ggev3 = /DRGEV3/ } ggev3 && /result +5 is/ { ++n } END { print n + 0 }' "$1.out"; }
caught() { { grep '^unrepeatable' "$1.err" || true; } | sort -u | wc -l; }
counted() { echo $(($(failures "$1") - ($(caught "$1") < $(test_5 "$1") ? $(caught "$1") : $(test_5 "$1")))); }
error_exits() { grep -c 'passed the tests of the error exits' "$1.out"; }

for deck in gg gd; do
    run alone $deck LD_PRELOAD="$witness"
    run auto $deck LD_PRELOAD="$DROP_IN $witness" HESSTRI_VERBOSE=1
    run two-stage $deck LD_PRELOAD="$DROP_IN $witness" HESSTRI_VERBOSE=1 HESSTRI_METHOD=two-stage HESSTRI_R=3 HESSTRI_P=2 HESSTRI_Q=2
    run two-stage-rotations $deck LD_PRELOAD="$DROP_IN $witness" HESSTRI_VERBOSE=1 HESSTRI_METHOD=two-stage-rotations HESSTRI_R=4 HESSTRI_Q=4
    for name in auto two-stage two-stage-rotations; do
        calls=$(grep -c "^hesstri: ${x^^}GGH.* method=${name/auto/rotations}" $name.err) || fail "$name on $x$deck.in never reached hesstri"
        echo "$x$deck.in, $name: $calls reductions, $(failures $name) failures ($(test_5 $name) in test 5);" \
            "LAPACK alone has $(failures alone) ($(test_5 alone))"
        grep -q 'End of tests' $name.out || fail "the run did not finish"
        [[ $(error_exits alone) -gt 0 && $(error_exits $name) == "$(error_exits alone)" ]] || fail "error exits"
        (($(counted $name) <= $(counted alone))) || { grep -B6 'tests failed' $name.out; fail "more failures than LAPACK alone"; }
    done
done
