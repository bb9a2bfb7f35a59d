# functions.sh ENVIRONMENT [FOLDER]: our tests, SciPy's, and the manual's examples, on the package in that folder or of this build.
source "$(dirname "$0")/../support/common.sh"
python=$1/bin/python
need "$python"

if (($# < 2)); then
    [[ -e $BUILD/src/python/libhesstri_python.so ]] || skip "needs -DHESSTRI_PYTHON=ON"
    mkdir "a folder"
    cp -r "$SOURCE/src/python/hesstri" "a folder"
    cp "$BUILD/src/python/libhesstri_python.so" "$BUILD/src/libhesstri_lapack.so" "a folder/hesstri"
fi
export PYTHONPYCACHEPREFIX=$BUILD/pycache PYTHONPATH="${2:-$PWD/a folder}:$HERE"
pytest=("$python" -m pytest -q -p no:cacheprovider)
expect '[0-9]+ passed' "${pytest[@]}" "$HERE"
expect '[0-9]+ passed' env HESSTRI_VERBOSE=1 "${pytest[@]}" -s -p as_scipy --pyargs scipy.linalg.tests.{test_decomp,test_batch} \
    -k '(TestEig and not Eigh and not Banded and not Tridiagonal) or qz or (TestBatch and eig and not eigh and not eigvalsh and not banded)'
grep -q 'hesstri: hesstri_ztgsen2 ' output || fail "SciPy's tests never reached hesstri"
tail -n 1 output
check_examples py "$python"
