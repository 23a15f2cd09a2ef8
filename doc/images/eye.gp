# Draws eye.png from eye.csv, the output of hlsing landscape. See doc/roots.md.
set terminal pngcairo size 900,460 font "sans,12"
set output "eye.png"
set datafile separator ","
stats "eye.csv" skip 1 using 2 nooutput
set title "Singularities of the Hou–Luo model in complex time, for u_0 = sin^2z"
set xlabel "Re τ,  where τ = t^2"
set ylabel "Im τ"
set cblabel "position z of the singularity"
set size ratio -1
set xrange [-5:5]
set yrange [-2.2:2.6]
set cbrange [0:pi/2]
set cbtics ("0" 0, "π/4" pi/4, "π/2" pi/2)
set palette defined (0 "#b2182b", 1 "#e08214", 2 "#1b7837", 3 "#2166ac")
set zeroaxis linetype 1 linecolor "gray70"
set key top center horizontal samplen 2
set label "blow-up" at 4.45,0.75 center
set arrow from 4.48,0.55 to 4.48,0.14 filled size 0.12,20
set parametric
plot [0:2*pi] STATS_min*cos(t), STATS_min*sin(t) dashtype 2 linecolor "gray40" \
        title "Eulerian radius of convergence", \
    "eye.csv" skip 1 using ($2*cos($1)):($7 == 1 ? $2*sin($1) : NaN):4 with points pointtype 7 \
        pointsize 0.7 palette notitle, \
    "" skip 1 using ($2*cos($1)):($7 == 1 ? NaN : $2*sin($1)) with points pointtype 6 \
        linecolor "black" title "not converged"
