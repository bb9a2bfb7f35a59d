# The system's SciPy under LD_PRELOAD, also in a forked worker.
source "$(dirname "$0")/../support/common.sh"
/usr/bin/python3 -c 'import scipy' 2>/dev/null || skip "needs the system's SciPy (Debian: python3-scipy)"

expect 'all solved' env LD_PRELOAD="$DROP_IN" HESSTRI_VERBOSE=1 HESSTRI_METHOD=two-stage OMP_NUM_THREADS=2 /usr/bin/python3 "$HERE/scipy_client.py"
for call in {S,D,C,Z}{GGES,GGEV,TGSEN}" n=200" "DGGES n=120" "DTGSEN n=120"; do
    grep -q "^hesstri: $call" output || { cat output; fail "no $call reached hesstri"; }
done
if [[ -e ${HESSTRI_PENCILS:-}/../reported/expected.json ]]; then
    expect 'all [0-9]+ passed' env LD_PRELOAD="$DROP_IN" /usr/bin/python3 "$HERE/scipy_reported.py" "$HESSTRI_PENCILS/../reported"
    cat output
fi

# SciPy's wrapper for Cython ends in a jump, and an extension with 64-bit integers has been loaded before it.
wide=$SYSTEM/openblas64-pthread/libopenblas64.so.0
if [[ -e $wide && $(uname -m) == x86_64 ]]; then
    build_c wide.so -shared -fPIC -DINTEGER=int64_t "$HERE/plugin.c" "$wide"
    expect '^hesstri: DGGEV n=2 ' env LD_PRELOAD="$DROP_IN" HESSTRI_VERBOSE=1 /usr/bin/python3 "$HERE/tail_call.py" ./wide.so
fi

/usr/bin/python3 "$HERE/errors.py" >alone 2>&1
LD_PRELOAD=$DROP_IN /usr/bin/python3 "$HERE/errors.py" >preloaded 2>&1
diff alone preloaded || fail "the preload changed an error"
expect '^dorgqr raised.*DORGQR' cat preloaded
expect '^dtgsen (raised|returned -)' cat preloaded
expect '^cython raised.*DGGHRD' cat preloaded
expect '^dgghrd raised.*DGGHRD' cat preloaded
