# A consumer that fetches the sources from a git URL and builds them as a part of itself.
source "$(dirname "$0")/../support/common.sh"
need "$FC" git

copy_to_repository
# Optimising it would take longer than any other test.
check_consumer "-DGIT_URL=file://$PWD/repository" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O0 -DHESSTRI_KERNEL_SETS=baseline \
    -DHESSTRI_PRECISIONS=d
if nm -D consumer_build/_deps/hesstri-build/src/libhesstri{,_lapack}.so | grep -i ' [scz]gg'; then fail "other precisions are built"; fi
