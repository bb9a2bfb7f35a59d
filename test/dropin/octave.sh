# Octave under LD_PRELOAD.
source "$(dirname "$0")/../support/common.sh"
need octave-cli

expect 'all solved' env LD_PRELOAD="$DROP_IN" HESSTRI_VERBOSE=1 OMP_NUM_THREADS=2 octave-cli --norc --no-history "$HERE/octave_client.m" 200
for routine in DGGEV DGGHRD DHGEQZ DTGSEN; do
    grep -q "^hesstri: $routine n=200 " output || { cat output; fail "Octave never reached $routine"; }
done
