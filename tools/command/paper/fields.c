/* Figures 1 and 3: the fields at fixed times. */
#include <math.h>

#include "figures.h"

static const char *const FIELD_NAMES[] = {"u", "v", "w", "psi", "J"};

static hlsing_status fill_frames(sheet *data, const study *source)
{
    static const double times[] = {1, 1.7};
    const hlsing_series *lagrangian = source->lagrangian[ORDER];
    const double *points = sheet_add_range(data, "z", 0, M_PI);
    const double *labels = sheet_add_range(data, "a", 0, M_PI);
    for (int i = 0; i < COUNT(times); i++) {
        const double tau = times[i];
        double *positions = sheet_add(data, "Z_tau%g", tau);
        TRY(study_evaluate(source, positions, lagrangian, HLSING_FIELD_PSI, data->rows, labels,
                           tau));
        for (int row = 0; row < data->rows; row++)
            positions[row] += labels[row];
        for (hlsing_field field = HLSING_FIELD_U; field <= HLSING_FIELD_W; field++) {
            const char *name = FIELD_NAMES[field];
            TRY(study_evaluate(source, sheet_add(data, "eulerian_%s_tau%g", name, tau),
                               source->eulerian, field, data->rows, points, tau));
            TRY(study_evaluate(source, sheet_add(data, "lagrangian_%s_tau%g", name, tau),
                               lagrangian, field, data->rows, labels, tau));
        }
    }
    return HLSING_OK;
}

const figure TWO_FRAMES_FIGURE = {
    "1400,620",
    {{"fields", 401, fill_frames}},
    "set multiplot layout 1,2 title 'Figure 1. The fields at order 36, in both frames'\n"
    "set xlabel 'z'; set ylabel 'u, v, w'; set xrange [0:pi]; @quarter_tics\n"
    "@key_below\n"
    "name(i) = word('u v w', i)\n"
    "do for [tau in '1 1.7'] {\n"
    "  set title 'τ = '.tau\n"
    "  plot for [k=0:5] fields \\\n"
    "    using (column(k % 2 ? 'Z_tau'.tau : 'z')): \\\n"
    "      (column((k % 2 ? 'lagrangian_' : 'eulerian_').name(k/2 + 1).'_tau'.tau)) \\\n"
    "    with lines lc k + 1 lw 2 + k % 2 dt 1 + k % 2 \\\n"
    "    title name(k/2 + 1).(k % 2 ? ', Lagrangian' : ', Eulerian')\n"
    "}\n",
};

static hlsing_status add_truncations(sheet *data, const study *source, const double labels[],
                                     hlsing_field field, double tau)
{
    static const int orders[] = {1, 5, 10, 15, 20, 25, 30, 35};
    const char *name = FIELD_NAMES[field];
    double *full = sheet_add(data, "%s_tau%g", name, tau);
    TRY(study_evaluate(source, full, source->lagrangian[ORDER], field, data->rows, labels, tau));
    for (int i = 0; i < COUNT(orders); i++) {
        double *gaps = sheet_add(data, "%s_tau%g_minus_order%d", name, tau, orders[i]);
        TRY(study_evaluate(source, gaps, source->lagrangian[orders[i]], field, data->rows, labels,
                           tau));
        for (int row = 0; row < data->rows; row++)
            gaps[row] = full[row] - gaps[row];
    }
    return HLSING_OK;
}

static hlsing_status fill_truncations(sheet *data, const study *source)
{
    static const hlsing_field fields[] = {HLSING_FIELD_JACOBIAN, HLSING_FIELD_W, HLSING_FIELD_V};
    const double *labels = sheet_add_range(data, "a", 0, M_PI);
    for (int tau = 2; tau <= 3; tau++)
        for (int i = 0; i < COUNT(fields); i++)
            TRY(add_truncations(data, source, labels, fields[i], tau));
    return HLSING_OK;
}

const figure TRUNCATED_FIELDS_FIGURE = {
    "1400,1400",
    {{"fields", 241, fill_truncations}},
    "set multiplot layout 4,2 title 'Figure 3. The Lagrangian fields, and what lower orders miss'\n"
    "set xlabel 'a'; set xrange [0:pi]; @quarter_tics\n"
    "set key outside right; set lmargin 11; set rmargin 16\n"
    "set ylabel 'J, w, v at order 36'\n"
    "do for [tau in '2 3'] {\n"
    "  set title 'τ = '.tau\n"
    "  plot for [f in 'J w v'] fields using 'a':(column(f.'_tau'.tau)) with lines lw 2 title f\n"
    "}\n"
    "unset title; set logscale y; set format y '10^{%T}'; set yrange [1e-16:10]; set ytics 1e4\n"
    "do for [f in 'J w v'] {\n"
    "  set ylabel '|'.f.'^{(36)} − '.f.'^{(n)}|'\n"
    "  do for [tau in '2 3'] {\n"
    "    plot for [n in '1 5 10 15 20 25 30 35'] fields \\\n"
    "      using 'a':(abs(column(f.'_tau'.tau.'_minus_order'.n))) \\\n"
    "      with lines lw 2 lc palette frac n/35.0 title 'n = '.n\n"
    "  }\n"
    "}\n",
};
