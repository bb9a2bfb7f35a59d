# The shared libraries export their public names and nothing else, and bring nothing into a host.
source "$(dirname "$0")/../support/common.sh"
need nm readelf

exports() { nm -D --defined-only "$1" | awk '$2 != "A" { print $3 }' | sort; }
own=(hesstri_{set_option,get_threads,set_stop_flag})
[[ -z $SUFFIX ]] || own+=("${own[@]/%/_64}")
for routine in {s,d,c,z}{gghrd2,gghrr,ghtrd,hgeqz2,tgevc2,tgsen2,tgexc2,ggev2,gges2,ggevxx,ggevx2,ggesx2,tgsna2}; do
    own+=("${routine}_" "hesstri_$routine")
    [[ -z $SUFFIX ]] || own+=("${routine}_64_" "hesstri_${routine}_64")
done
diff <(exports "$LIBRARY") <(printf "%s@@HESSTRI${SUFFIX}_0\n" "${own[@]}" | sort)
replaced=()
for routine in {s,d,c,z}{gghd3,gghrd,hgeqz,laqz0,tgevc,tgsen,tgexc,ggev,ggev3,gges,gges3,ggevx,ggesx,tgsna}; do
    replaced+=({,scipy_}"${routine}"_{,64_} {"$routine","${routine^^}"}{,_64})
    [[ $routine == ?laqz0 ]] || replaced+=("LAPACKE_$routine"{,_work}{,_64})
done
diff <(exports "$DROP_IN") <(printf '%s\n' "${replaced[@]}" | sort)
expect "SONAME.*libhesstri$SUFFIX.so.0" readelf -d "$LIBRARY"
expect "SONAME.*libhesstri${SUFFIX}_lapack.so.0" readelf -d "$DROP_IN"

# The compiler gives every library some constructors of its own.
constructors() { readelf -d "$1" | awk '/INIT_ARRAYSZ/ { print $3 }'; }
quietly $CC -shared -x c /dev/null -o empty.so

for library in "$LIBRARY" "$DROP_IN"; do
    # A call of any xGG..., xHG... or xTG... routine could come back to the drop-in.
    readelf -rW "$library" >relocations
    if grep -E ' [sdcz]([ght]g|laqz)[a-z0-9]*_' relocations; then fail "$library calls a generalized routine"; fi

    if grep -E 'GOMP_|kmpc_| omp_' relocations; then fail "$library refers to an OpenMP runtime"; fi

    # Without optimisation, the compiler leaves some inline functions to its own libraries.
    allowed='lib(c|dl|pthread)\.so|ld-linux|ld64'
    [[ $BUILD_TYPE == Rel* ]] || allowed+='|lib(m|gcc_s|stdc\+\+)\.so'
    if readelf -d "$library" | grep NEEDED | grep -Ev "$allowed"; then fail "$library brings that along"; fi
    [[ $(constructors "$library") == "$(constructors empty.so)" ]] || fail "$library runs code as it loads"
done
