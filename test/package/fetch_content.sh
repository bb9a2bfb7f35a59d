# A consumer that fetches the sources from a git URL and builds them as a part of itself.
source "$(dirname "$0")/../support/common.sh"
need "$FC" git

mkdir repository
cp -r "$SOURCE"/{CMakeLists.txt,cmake,include,pkgconfig,src} repository
git -C repository init -q -b main
git -C repository add .
git -C repository -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -q -m sources
# Optimising it would take longer than any other test.
check_consumer "-DGIT_URL=file://$PWD/repository" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG=-O0 -DHESSTRI_KERNEL_SETS=baseline \
    -DHESSTRI_PRECISIONS=d
if nm -D consumer_build/_deps/hesstri-build/src/libhesstri{,_lapack}.so | grep -i ' [scz]gg'; then fail "other precisions are built"; fi
