#!/bin/sh
# Draws convergence.png, and prints its data. Usage: doc/images/convergence.sh PATH-TO-HLSING
set -eu
hlsing=$1
data=$(mktemp)
trap 'rm -f "$data"' EXIT

# row METHOD ORDER: the order, the time, its error, c and its error.
row() {
    "$hlsing" blowup --method "$1" --order "$2" --json | awk -F '[":, ]+' -v order="$2" '
        $2 ~ /^(time|scaling_exponent)(_error)?$/ { line = line " " $3 }
        END { print order line }'
}

{
    row differential 700
    for method in domb-sykes differential; do
        printf '\n\n'
        for order in 24 30 36 45 56 70 90 120 150 190 240 300 380 500; do
            row "$method" "$order"
        done
    done
} | tee "$data"

cd "$(dirname "$0")"
DATA=$data gnuplot /dev/stdin <<'END'
set terminal pngcairo size 1000, 460 font ",11"
set output "convergence.png"
data = system("printenv DATA")
stats data index 0 using 2 name "T" nooutput
stats data index 0 using 4 name "C" nooutput
set multiplot layout 1, 2
set logscale xy
set xrange [20:600]
set xtics (24, 36, 60, 120, 300, 500)
set format y "10^{%T}"
set xlabel "order in τ"
set key bottom left reverse Left
do for [k in "2 4"] {
    limit = k eq "2" ? T_min : C_min
    set title k eq "2" ? "Blow-up time T" : "Scaling exponent c"
    set ylabel "error"
    plot data index 1 using 1:(column(k + 1)) with lines lw 2 lc "#d55e00" title "Domb–Sykes: bar", \
         data index 1 using 1:(abs(column(k + 0) - limit)) pt 5 lc "#d55e00" title "distance from order 700", \
         data index 2 using 1:(column(k + 1)) with lines lw 2 lc "#0072b2" title "Approximants: bar", \
         data index 2 using 1:(abs(column(k + 0) - limit)) pt 7 lc "#0072b2" title "distance from order 700"
}
END
