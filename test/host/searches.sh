# A small call reads no other library, but to learn the width of a plain name once.
source "$(dirname "$0")/../support/common.sh"
search() { build_c host -rdynamic "-DROUTINE=$1" "${@:3}" "$HERE/searches.c" "$2" -ldl "-Wl,-rpath,$(dirname "$2")"; }

search dgghrd2_ "$LIBRARY"
expect '^first=0 later=0$' ./host
search dgghd3_64_ "$DROP_IN" -DINTEGER=int64_t
expect '^first=0 later=0$' ./host
search dgghd3_ "$DROP_IN"
expect '^first=[1-9][0-9]* later=0$' ./host
