# One preload serves several privately loaded LAPACKs of both widths, and each keeps its own BLAS, XERBLA and thread
# count. They are made from Debian's static OpenBLAS, with a spy in each. ../real has those with other names.
source "$(dirname "$0")/../support/common.sh"
need_threads
need ld objcopy
C_FLAGS=

for width in "" 64; do
    archive=$SYSTEM/openblas$width-pthread/libopenblas$width.a
    [[ -e $archive ]] || skip "needs $archive"
    wanted=(d{ggev,gghd3,gemm,gemv,rot,larfg,larf,gerqf,ormrq}_ ilaver_ openblas_{get_parallel,get_num_threads,set_num_threads})
    ld -r "${wanted[@]/#/-u}" "$archive" -o "whole$width.o"
done

# private NAME WIDTH [LINK OPTION]: builds libNAME.so, and NAME.so, a plugin that uses it.
private() {
    objcopy --redefine-sym dgemm_=hidden_dgemm "whole$2.o" renamed.o
    options=(-shared -fPIC "-DINTEGER=int${2:-32}_t")
    build_c "lib$1.so" "${options[@]}" "$HERE/spy.c" renamed.o -lgfortran -pthread ${3:-}
    build_c "$1.so" "${options[@]}" "$HERE/plugin.c" "$PWD/lib$1.so"
}
private plain ""
private other "" -Wl,-z,now
private plain64 64
plugins=(./{plain,other,plain64}.so)
build_c load "$HERE/load_plugins.c" -ldl

export HESSTRI_VERBOSE=1 HESSTRI_METHOD=two-stage HESSTRI_KERNELS=blas OMP_NUM_THREADS=2
quietly ./load now "${plugins[@]}"
[[ $(lines 'serial_dgemm=no threaded_dgemm=0 complaints=1') == 6 ]] || { cat output; fail "without the preload"; }
for mode in now lazy; do
    # What is left out goes to each plugin's own LAPACK, whose DGGEV comes back for the reduction.
    for replaced in "all DGGEV" "reduction DGGHRD"; do
        quietly env LD_PRELOAD="$DROP_IN" HESSTRI_REPLACE="${replaced% *}" ./load $mode "${plugins[@]}"
        for line in 'DGGHD3 n=130 .*kernels=blas threads=2' "${replaced#* } n=120 .*kernels=blas" 'serial_dgemm=yes threaded_dgemm=0 complaints=1'; do
            [[ $(lines "$line") == 6 ]] || { cat output; fail "'$line' with $mode binding"; }
        done
    done
    quietly env LD_PRELOAD="$DROP_IN" HESSTRI_REPLACE=none ./load $mode "${plugins[@]}"
    [[ $(lines hesstri) == 0 && $(lines complaints=1) == 6 ]] || { cat output; fail "HESSTRI_REPLACE=none"; }
done

# A LAPACK that binds its inner calls itself is reached through its drivers.
private symbolic "" -Wl,-Bsymbolic
expect 'hesstri: DGGEV n=120' env LD_PRELOAD="$DROP_IN" ./load now ./symbolic.so

# A plugin that is linked with the drop-in, in a host that has a LAPACK already, and the cures of docs/adopting.md.
linked=(-Wl,--no-as-needed "$DROP_IN" "-Wl,-rpath,$(dirname "$DROP_IN")")
build_c linked.so -shared -fPIC "$HERE/plugin.c" "${linked[@]}" "$PWD/libplain.so"
build_c with_lapack "$HERE/load_plugins.c" -Wl,--no-as-needed "$PWD/libplain.so" -ldl
build_c with_both "$HERE/load_plugins.c" "${linked[@]}" "$PWD/libplain.so" -ldl
expect 'hesstri: DGGEV' ./load now ./linked.so
expect 'serial_dgemm=no' ./with_lapack now ./linked.so
expect 'hesstri: DGGEV' env LD_PRELOAD="$DROP_IN" ./with_lapack now ./linked.so
expect 'hesstri: DGGEV' ./with_both now ./linked.so
# A sanitizer refuses RTLD_DEEPBIND.
[[ $BUILD_C_FLAGS == *-fsanitize* ]] || expect 'hesstri: DGGHD3' ./with_lapack deep ./linked.so

# Callers of the other integer width: programs, and a plugin that leaves LAPACK to its host.
wide=(-DINTEGER=int64_t "$HERE/no_lapack.c")
for kind in -pie -no-pie; do
    build_c wide $kind "${wide[@]}" "$PWD/libplain64.so"
    expect 'hesstri: DGGHD3' env LD_PRELOAD="$DROP_IN" ./wide
done
build_c wide.so -shared -fPIC -Dmain=run "${wide[@]}"
build_c wide_host "$HERE/load_plugins.c" -Wl,--no-as-needed "$PWD/libplain64.so" -ldl
expect 'hesstri: DGGHD3' env LD_PRELOAD="$DROP_IN" ./wide_host now ./wide.so
