# The cost model agrees with the counts of real runs, and the timing program checks what it times.
source "$(dirname "$0")/../support/common.sh"
program=$1
mpirun=("${@:2}")

# agrees FLOPS OTHERS OPTION...: to within these shares, on three grids.
agrees() {
    quietly "${mpirun[@]}" 6 "$program" --count --grid 1x2,2x2,3x2 --csv "${@:3}"
    cat output
    awk -F, -v flops="$1" -v others="$2" 'function off(x, by) { return x < 1 - by || x > 1 + by }
        /^[0-9]+,/ { ++rows; if (off($5, flops) || off($7, others) || off($9, others)) ++bad }
        END { exit rows != 3 || bad > 0 }' output || fail "the model is off"
}
agrees 0.02 0.05 --n 1100
# Chance decides how many sweeps QZ takes.
agrees 0.15 0.2 --n 1100 --phase solve --jobs Z

expect '^ *4000 +8x8 .* 0\.[0-9]+ +0\.[0-9]+ +-$' "${mpirun[@]}" 2 "$program" --model --calibrate 300 --repeat 1 --n 4000 --grid 8x8
expect '^ *4000 +8x8 .* 0\.[0-9]+ +([0-9.e-]+/){5}[0-9.]+$' "${mpirun[@]}" 2 "$program" --model --calibrate 500 --repeat 1 --n 4000 \
    --grid 8x8 --phase solve --jobs Z
expect '^ *150 +2x1 .* [0-9]\.[0-9]+$' "${mpirun[@]}" 2 "$program" --n 150 --grid 1x2,2x1 --repeat 1
refuse 'too few processes for 2x2' "${mpirun[@]}" 2 "$program" --grid 2x2
