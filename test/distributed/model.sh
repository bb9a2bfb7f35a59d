# The cost model agrees with the counts of real runs, and the timing program checks what it times.
source "$(dirname "$0")/../support/common.sh"
program=$1
mpirun=("${@:2}")

quietly "${mpirun[@]}" 6 "$program" --count --n 1100 --grid 1x2,2x2,3x2 --csv
cat output
awk -F, 'function off(x, by) { return x < 1 - by || x > 1 + by }
    /^1100,/ { ++rows; if (off($5, 0.02) || off($7, 0.1) || off($9, 0.1)) ++bad }
    END { exit rows != 3 || bad > 0 }' output || fail "the model is off"

expect '^ *4000 +8x8 .* 0\.[0-9]+ +0\.[0-9]+$' "${mpirun[@]}" 2 "$program" --model --calibrate 300 --repeat 1 --n 4000 --grid 8x8
expect '^ *150 +2x1 .* [0-9]\.[0-9]+$' "${mpirun[@]}" 2 "$program" --n 150 --grid 1x2,2x1 --repeat 1
refuse 'too few processes for 2x2' "${mpirun[@]}" 2 "$program" --grid 2x2
