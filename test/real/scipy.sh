# scipy.sh ENVIRONMENT [suite]: our client on a wheel of SciPy, and perhaps SciPy's own tests.
source "$(dirname "$0")/../support/common.sh"
need "$1/bin/python"

expect 'all solved' env LD_PRELOAD="$DROP_IN" HESSTRI_VERBOSE=1 OMP_NUM_THREADS=2 "$1/bin/python" "$HERE/../dropin/scipy_client.py"
grep -q '^hesstri: DGGEV n=200 .*threads=2' output || { cat output; fail "no DGGEV reached hesstri"; }
(($# < 2)) || bash "$HERE/../dropin/scipy_suite.sh" "$1/bin/python"
