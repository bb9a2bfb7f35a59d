# scipy_suite.sh [PYTHON]: SciPy's own tests of the solvers that the drop-in serves.
source "$(dirname "$0")/../support/common.sh"
python=${1:-/usr/bin/python3}
"$python" -c 'import scipy.linalg.tests.test_decomp' 2>/dev/null || skip "needs SciPy and pytest (Debian: python3-scipy, python3-pytest)"

expect '[0-9]+ passed' env LD_PRELOAD="$DROP_IN" HESSTRI_VERBOSE=1 PYTHONDONTWRITEBYTECODE=1 "$python" -m pytest -q -s -p no:cacheprovider \
    --pyargs scipy.linalg.tests.{test_decomp,test_solvers,test_lapack} \
    -k '(TestEig and not Eigh and not Banded and not Tridiagonal) or QZ or _are or gges or tgsen or tgexc'
for routine in DGGEV ZGGEV DGGES ZGGES DTGSEN ZTGSEN DTGEXC; do
    grep -q "hesstri: $routine " output || fail "SciPy's tests never reached $routine"
done
tail -n 1 output
