# The shared libraries export their public names and nothing else, and have a SONAME.
source "$(dirname "$0")/../support/common.sh"
need nm readelf

exports() { nm -D --defined-only "$1" | awk '{ print $3 }' | sort; }
diff <(exports "$LIBRARY") <(printf '%s\n' {s,d,c,z}{gghrd2,gghrr,ghtrd}_ hesstri_{s,d,c,z}{gghrd2,gghrr,ghtrd} | sort)
diff <(exports "$DROP_IN") <(printf '%s\n' {s,d,c,z}{gghd3,gghrd}_ | sort)
expect "SONAME.*libhesstri$SUFFIX.so.0" readelf -d "$LIBRARY"
expect "SONAME.*libhesstri${SUFFIX}_lapack.so.0" readelf -d "$DROP_IN"

# A call of any xGG... routine could come back to the drop-in.
for library in "$LIBRARY" "$DROP_IN"; do
    readelf -rW "$library" >relocations
    if grep -E ' [sdcz]gg[a-z0-9]*_' relocations; then fail "$library calls a generalized routine"; fi
done
