# slycot.sh ENVIRONMENT: Slycot's own tests, on its wheel, which has a LAPACK of its own beside SciPy's and NumPy's.
source "$(dirname "$0")/../support/common.sh"
need "$1/bin/python"

expect '[0-9]+ passed' env LD_PRELOAD="$DROP_IN" HESSTRI_VERBOSE=1 "$1/bin/python" -m pytest -q -s -p no:cacheprovider --pyargs slycot
grep -q 'hesstri: DGGES ' output || fail "Slycot's tests never reached DGGES"
tail -n 1 output
