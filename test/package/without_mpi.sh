# An MPI without its headers, as Octave's packages bring it, leaves the other libraries to be built.
source "$(dirname "$0")/../support/common.sh"

mkdir bin
cat >bin/mpicc <<'WRAPPER'
#!/bin/sh
case $1 in
-showme:compile) echo "-I$PWD/no/such/include" ;;
-showme:link) echo "-lm" ;;
*) exit 1 ;;
esac
WRAPPER
chmod +x bin/mpicc
configure=(env "PATH=$PWD/bin:$PATH" cmake -S "$SOURCE" -B build -DHESSTRI_BUILD_TESTS=OFF -DHESSTRI_BUILD_TIMING=OFF -DHESSTRI_FORTRAN=OFF)
expect 'Not building libhesstri_scalapack: MPI was not found' "${configure[@]}"
refuse 'Cannot build libhesstri_scalapack' "${configure[@]}" -DHESSTRI_SCALAPACK=ON
