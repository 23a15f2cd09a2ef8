/* Figures 2, 8 and 9: the zeros of the Jacobian, and the singularities that they cause. */
#include <math.h>

#include "figures.h"

static hlsing_status fill_mercer_roberts(sheet *data, const study *source)
{
    /* Crowded towards the ends, where the singularity moves fastest. */
    double *points = sheet_add_range(data, "z", 0, M_PI);
    for (int row = 0; row < data->rows; row++)
        points[row] = M_PI / 4 * (1 - cos(points[row]));
    double *radii = sheet_add(data, "radius");
    double *radius_errors = sheet_add(data, "radius_error");
    double *angles = sheet_add(data, "phase");
    return hlsing_estimator_scan(source->context, radii, radius_errors, angles, NULL, NULL, NULL,
                                 source->mercer_roberts, source->eulerian, HLSING_FIELD_W,
                                 data->rows, points);
}

static hlsing_status add_landscape(sheet *data, const study *source, const double phases[])
{
    double *radii = sheet_add(data, "radius");
    double *errors = sheet_add(data, "radius_error");
    double *positions = sheet_add(data, "z");
    double *converged = sheet_add(data, "converged");
    int flags[MOST_ROWS];
    TRY(hlsing_roots_find_landscape(source->context, radii, errors, positions, NULL, NULL, flags,
                                    NULL, source->roots, data->rows, phases));
    for (int row = 0; row < data->rows; row++)
        converged[row] = flags[row];
    return HLSING_OK;
}

static hlsing_status fill_eye(sheet *data, const study *source)
{
    double *phases = sheet_add_range(data, "phase", 0, M_PI);
    for (int row = 0; row < data->rows; row++)
        phases[row] = M_PI / 2 * (1 - cos(phases[row]));
    return add_landscape(data, source, phases);
}

/* The data cover z from 0 to pi/2 and the upper half-plane; the script mirrors them. */
const figure EYE_FIGURE = {
    "1500,620",
    {{"ratios", 201, fill_mercer_roberts}, {"theory", 81, fill_eye}},
    "stats theory using 'radius' name 'R' nooutput\n"
    "set multiplot layout 1,2 title 'Figure 2. The nearest singularities of the Eulerian fields'\n"
    "@key_below\n"
    "set xlabel 'z'; set ylabel 'modulus R, phase θ'; set xrange [-0.1:pi + 0.1]; set yrange "
    "[0:5]\n"
    "@quarter_tics\n"
    "z(m) = m ? pi - column('z') : column('z')\n"
    "once(m, text) = m ? '' : text\n"
    "plot for [m=0:1] theory using (z(m)):'radius' with lines lc 1 lw 2 title once(m, 'R, "
    "theory'), \\\n"
    "  for [m=0:1] theory using (z(m)):'phase' with lines lc 3 lw 2 title once(m, 'θ, theory'), "
    "\\\n"
    "  for [m=0:1] ratios using (z(m)):'radius' with lines lc 4 lw 2 dt 4 \\\n"
    "    title once(m, 'R, Mercer–Roberts'), \\\n"
    "  for [m=0:1] ratios using (z(m)):'phase' with lines lc 2 lw 3 dt 3 \\\n"
    "    title once(m, 'θ, Mercer–Roberts')\n"
    "set xlabel 'Re τ'; set ylabel 'Im τ'; set xtics autofreq 1; set ytics 1\n"
    "set xrange [-5:5]; set yrange [-3:3]; set size ratio -1\n"
    "re(r) = r * cos(column('phase'))\n"
    "im(r, m) = (1 - 2*m) * r * sin(column('phase'))\n"
    "plot '+' every ::0::0 using (0):(0):(R_min) with circles lc 'gray85' fillstyle solid \\\n"
    "    title sprintf('Eulerian disc, R = %.4f', R_min), \\\n"
    "  for [m=0:1] theory using (re(column('radius'))):(im(column('radius'), m)) \\\n"
    "    with lines lc 1 lw 2 title once(m, 'theory'), \\\n"
    "  for [m=0:1] ratios using (re(column('radius'))):(im(column('radius'), m)) \\\n"
    "    with lines lc 4 lw 2 dt 2 title once(m, 'Mercer–Roberts'), \\\n"
    "  for [m=0:1] theory \\\n"
    "    using (column('converged') > 0 ? NaN : re(column('radius'))):(im(column('radius'), m)) "
    "\\\n"
    "    with points lc 1 pt 6 title once(m, 'theory, not converged')\n",
};

static hlsing_status add_zero_path(sheet *data, const study *source, int number,
                                   const double moduli[], jacobian_zero start)
{
    double phases[MOST_ROWS];
    double lead_in[MOST_ROWS];
    double *real = sheet_add(data, "a%d_re", number);
    double *imaginary = sheet_add(data, "a%d_im", number);
    double *position_real = sheet_add(data, "Z%d_re", number);
    double *position_imaginary = sheet_add(data, "Z%d_im", number);
    const int last = data->rows - 1;
    fill_evenly(phases, data->rows, M_PI / 2, M_PI / 2);
    /* The zero is known where Z is real, so it is first followed back to the start of the plot. */
    fill_evenly(lead_in, data->rows, start.radius.value, moduli[0]);
    TRY(hlsing_roots_track(source->context, real, imaginary, NULL, NULL, NULL, source->roots,
                           data->rows, lead_in, phases, start.label_real, start.label_imaginary));
    return hlsing_roots_track(source->context, real, imaginary, position_real, position_imaginary,
                              sheet_add(data, "a%d_error", number), source->roots, data->rows,
                              moduli, phases, real[last], imaginary[last]);
}

static hlsing_status fill_zero_paths(sheet *data, const study *source)
{
    const double *moduli = sheet_add_range(data, "modulus", 0.1, 3);
    jacobian_zero first;
    TRY(study_find_zero(source, &first, M_PI / 2));
    /* The Jacobian is even in the label and has the period pi, which gives the other three. */
    for (int i = 0; i < 4; i++) {
        const double sign = i % 2 == 0 ? 1 : -1;
        jacobian_zero start = first;
        start.label_real = sign * (first.label_real - (i < 2 ? 0 : M_PI));
        start.label_imaginary *= sign;
        TRY(add_zero_path(data, source, i + 1, moduli, start));
    }
    return HLSING_OK;
}

static hlsing_status fill_crossing(sheet *data, const study *source)
{
    double *phase = sheet_add(data, "phase");
    *phase = M_PI / 2;
    return add_landscape(data, source, phase);
}

const figure ZERO_PATHS_FIGURE = {
    "1400,660",
    {{"paths", 59, fill_zero_paths}, {"crossing", 1, fill_crossing}},
    "stats crossing using 'radius' name 'R' nooutput\n"
    "set multiplot layout 1,2 title 'Figure 8. The four zeros of the Jacobian at Θ = π/2'\n"
    "set xlabel '|τ|'; set xrange [0:3]; set yrange [-3:3]; @key_below\n"
    "do for [f in 'a Z'] {\n"
    "  symbol(i) = f eq 'a' ? 'a_'.i : 'Z(a_'.i.')'\n"
    "  set title f eq 'a' ? 'Their labels' : 'Their Eulerian positions'\n"
    "  set ylabel 'Re '.f.', Im '.f\n"
    "  if (f eq 'Z') {\n"
    "    set arrow from R_min,graph 0 to R_min,graph 1 nohead dt 3\n"
    "    set label sprintf('Im Z = 0 at %.4f', R_min) at R_min,1.6 offset 1,0\n"
    "  }\n"
    "  plot for [k=2:9] paths using 'modulus':(column(f.(k/2).(k % 2 ? '_im' : '_re'))) \\\n"
    "    with lines lc k/2 lw (k % 2 && k < 6 ? 5 : 2) dt 2 - k % 2 \\\n"
    "    title (k % 2 ? 'Im ' : 'Re ').symbol(k/2)\n"
    "}\n",
};

static hlsing_status fill_truncated_zeros(sheet *data, const study *source)
{
    static const double phases[] = {0.01, M_PI / 12, M_PI / 2};
    static const char *const names[] = {"0.01", "pi/12", "pi/2"};
    double *radii[COUNT(phases)];
    double *converged[COUNT(phases)];
    sheet_add_range(data, "order", 1, data->rows);
    for (int i = 0; i < COUNT(phases); i++) {
        radii[i] = sheet_add(data, "radius_%s", names[i]);
        converged[i] = sheet_add(data, "converged_%s", names[i]);
    }
    for (int row = 0; row < data->rows; row++) {
        hlsing_roots *roots = NULL;
        double found[COUNT(phases)];
        int flags[COUNT(phases)];
        TRY(hlsing_roots_create(source->context, &roots, source->lagrangian[row + 1]));
        const hlsing_status status =
            hlsing_roots_find_landscape(source->context, found, NULL, NULL, NULL, NULL, flags, NULL,
                                        roots, COUNT(phases), phases);
        hlsing_roots_destroy(roots);
        TRY(status);
        for (int i = 0; i < COUNT(phases); i++) {
            radii[i][row] = found[i];
            converged[i][row] = flags[i];
        }
    }
    return HLSING_OK;
}

const figure TRUNCATED_ZEROS_FIGURE = {
    "1400,620",
    {{"radii", ORDER, fill_truncated_zeros}},
    "name(i) = word('0.01 pi/12 pi/2', i)\n"
    "phase(i) = 'Θ = '.word('0.01 π/12 π/2', i)\n"
    "array last[3]\n"
    "do for [i=1:3] {\n"
    "  stats radii using (last[i] = column('radius_'.name(i))) nooutput\n"
    "}\n"
    "set multiplot layout 1,2 title 'Figure 9. The predicted singularity at each truncation "
    "order (open symbols: not converged)'\n"
    "set xlabel 'order N'; set xrange [0:37]; @key_below\n"
    "do for [panel=1:2] {\n"
    "  y(i) = panel == 1 ? column('radius_'.name(i)) : abs(column('radius_'.name(i))/last[i] - 1)\n"
    "  set ylabel panel == 1 ? 'R^{(N)}' : '|R^{(N)} / R^{(36)} − 1|'\n"
    "  if (panel == 2) { set logscale y; set format y '10^{%T}' }\n"
    "  plot for [i=1:3] radii using 'order':(y(i)) \\\n"
    "      with linespoints lc 4 - i pt 2 + 2*i ps 1.3 notitle, \\\n"
    "    for [i=1:3] radii using 'order':(column('converged_'.name(i)) > 0 ? y(i) : NaN) \\\n"
    "      with points lc 4 - i pt 3 + 2*i ps 1.3 title phase(i)\n"
    "}\n",
};
