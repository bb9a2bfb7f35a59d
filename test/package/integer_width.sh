# Configuring against a LAPACK of the other integer width fails, and says why.
source "$(dirname "$0")/../support/common.sh"
[[ -e $1/libopenblas64.so && -e $1/libopenblas.so ]] || skip "needs OpenBLAS in both widths (Debian: libopenblas64-dev)"

configure=(cmake -S "$SOURCE" -DHESSTRI_FORTRAN=OFF -DBLA_VENDOR=OpenBLAS)
refuse 'Integer width mismatch' "${configure[@]}" -B narrow -DHESSTRI_INT64=OFF -DBLA_SIZEOF_INTEGER=8
refuse 'Integer width mismatch' "${configure[@]}" -B wide -DHESSTRI_INT64=ON -DBLA_SIZEOF_INTEGER=4
