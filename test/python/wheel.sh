# wheel.sh ENVIRONMENT TOOLS: from the sdist to a wheel, which then passes the tests of the functions.
source "$(dirname "$0")/../support/common.sh"
python=$2/bin/python
need "$python"
export PYTHONDONTWRITEBYTECODE=1 PIP_DISABLE_PIP_VERSION_CHECK=1 CMAKE_BUILD_PARALLEL_LEVEL=2

# With micromamba it builds against glibc 2.28, and runs the library's own tests on that.
options=()
if command -v micromamba >/dev/null && [[ $(uname -m) == x86_64 ]]; then
    quietly micromamba create -y -p "$PWD/old" -c conda-forge gxx_linux-64=12 sysroot_linux-64=2.28
    export CC=$PWD/old/bin/x86_64-conda-linux-gnu-gcc CXX=$PWD/old/bin/x86_64-conda-linux-gnu-g++
    options=(-Cbuild-dir="$PWD/build" -Ccmake.define.HESSTRI_BUILD_TESTS=ON)
fi
[[ -n ${HESSTRI_TEST_THOROUGH:-} ]] || options+=(-Ccmake.define.{CMAKE_CXX_FLAGS_RELEASE=-O1,HESSTRI_KERNEL_SETS=baseline})
quietly "$python" -m build --no-isolation --outdir dist -Ccmake.define.HESSTRI_WERROR=ON "${options[@]}" "$SOURCE"
expect 'platform tag: *"manylinux_2_' sh -c "'$python' -m auditwheel show dist/hesstri-*-py3-none-*.whl | tr '\n' ' '"
if [[ -d old ]]; then
    grep -Eq 'platform tag: *"manylinux_2_(1[0-9]|2[0-8])_' output || { cat output; fail "the wheel needs a newer glibc"; }
    root=old/x86_64-conda-linux-gnu/sysroot
    expect '^0 of [0-9]+ checks failed' $root/lib64/ld-2.28.so --library-path "$root/lib64:old/lib" build/test/systems/hesstri-system-tests
fi

quietly "$python" -m pip install --no-deps --target "a folder" dist/*.whl
bash "$HERE/functions.sh" "$1" "$PWD/a folder"

# The same wheel on the oldest Python, with nothing but NumPy.
for oldest in python3.10 "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.10.*/bin/python; do
    "$oldest" -m venv bare >/dev/null 2>&1 || continue
    quietly bare/bin/pip install --no-compile dist/*.whl
    check_examples py bare/bin/python
    break
done
