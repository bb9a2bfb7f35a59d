# from_git.sh ENVIRONMENT: pip installs from a git URL, and so from a checkout, with no BLAS and no Fortran.
source "$(dirname "$0")/../support/common.sh"
need "$1/bin/python" git

copy_to_repository
# Optimising it would take longer than any other test.
quietly "$1/bin/python" -m pip install --no-deps --no-cache-dir --target installed "git+file://$PWD/repository" \
    -Ccmake.define.{CMAKE_CXX_FLAGS_RELEASE=-O0,HESSTRI_KERNEL_SETS=baseline,HESSTRI_PRECISIONS=d,CMAKE_DISABLE_FIND_PACKAGE_LAPACK=ON} \
    -Ccmake.define.CMAKE_Fortran_COMPILER=none -Cbuild.targets=hesstri_python -Cinstall.components=python
rm -rf repository
PYTHONPATH=installed expect '^\[2' "$1/bin/python" -c 'import hesstri; print(hesstri.eigvals([[6]], [[3]]))'
