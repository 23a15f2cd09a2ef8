/* Figures 4 and 10: ratios of coefficients, and what they extrapolate to. */
#include <math.h>

#include "figures.h"

/* The ratios at one position, and the straight line fitted to them. */
typedef struct {
    const char *name;
    const hlsing_estimator *estimator;
    const hlsing_series *series;
    double position;
} ratio_curve;

/* The rows are the orders from 0, for which the first row holds the limit 1/n = 0. */
static hlsing_status fill_ratios(sheet *data, const study *source, const ratio_curve curves[],
                                 int count)
{
    double *orders = sheet_add_range(data, "n", 0, data->rows - 1);
    orders[0] = HUGE_VAL;
    for (const ratio_curve *curve = curves; curve < curves + count; curve++) {
        const bool is_single = curve->estimator == source->domb_sykes;
        double *ratios = sheet_add(data, "%s", curve->name);
        hlsing_sequence *terms = NULL;
        TRY(hlsing_series_extract(source->context, &terms, curve->series, HLSING_FIELD_W,
                                  HLSING_LIMIT, curve->position));
        const hlsing_status status =
            hlsing_sequence_get_ratios(source->context, is_single ? ratios : NULL,
                                       is_single ? NULL : ratios, NULL, terms, data->rows);
        hlsing_sequence_destroy(terms);
        TRY(status);

        singularity found;
        TRY(study_estimate(source, &found, curve->estimator, curve->series, curve->position));
        const double limit = (is_single ? cos(found.angle.value) : 1) / found.radius.value;
        double *line = sheet_add(data, "%s_line", curve->name);
        for (int n = 0; n < data->rows; n++)
            line[n] = limit * (1 - (1 + found.exponent.value) / orders[n]);
    }
    return HLSING_OK;
}

static hlsing_status fill_lagrangian_ratios(sheet *data, const study *source)
{
    const hlsing_series *series = source->lagrangian[ORDER];
    const ratio_curve curves[] = {
        {"D_a0", source->domb_sykes, series, 0},
        {"D_a0.1", source->domb_sykes, series, 0.1},
        {"D_a0.2", source->domb_sykes, series, 0.2},
        {"D_a0.6", source->domb_sykes, series, 0.6},
    };
    return fill_ratios(data, source, curves, COUNT(curves));
}

static hlsing_status fill_scan(sheet *data, const study *source)
{
    const double *labels = sheet_add_range(data, "a", 0, M_PI);
    double *times = sheet_add(data, "tau");
    double *time_errors = sheet_add(data, "tau_error");
    double *exponents = sheet_add(data, "nu");
    double *exponent_errors = sheet_add(data, "nu_error");
    double angles[MOST_ROWS];
    TRY(hlsing_estimator_scan(source->context, times, time_errors, angles, NULL, exponents,
                              exponent_errors, source->domb_sykes, source->lagrangian[ORDER],
                              HLSING_FIELD_W, data->rows, labels));
    for (int row = 0; row < data->rows; row++)
        times[row] *= cos(angles[row]);
    return HLSING_OK;
}

const figure LAGRANGIAN_RATIOS_FIGURE = {
    "1400,620",
    {{"ratios", ORDER + 1, fill_lagrangian_ratios}, {"scan", 361, fill_scan}},
    "set multiplot layout 1,2 title 'Figure 4. Domb–Sykes on the Lagrangian vorticity'\n"
    "@key_below\n"
    "set title 'Ratios, with lines fitted over n = 30…35'\n"
    "set xlabel '1/n'; set ylabel 'D_n'; set xrange [0:0.51]; set yrange [0.12:0.28]\n"
    "a(i) = word('0 0.1 0.2 0.6', i)\n"
    "plot for [i=1:4] ratios using (1/column('n')):(column('D_a'.a(i))) \\\n"
    "    with points lc i pt 3 + 2*i title 'a = '.a(i), \\\n"
    "  for [i=1:3] ratios using (1/column('n')):(column('D_a'.a(i).'_line')) \\\n"
    "    with lines lc i notitle\n"
    "set title 'The singularity of each particle'\n"
    "set xlabel 'a'; set ylabel 'τ_*(a), ν(a)'; set xrange [0:pi]; set yrange [-8:8]\n"
    "@quarter_tics\n"
    "settled(y) = column('tau_error') < 1e300 ? y : NaN\n"
    "plot scan using 'a':'tau' with lines lc '#eaaf90' title 'τ_*, inconclusive', \\\n"
    "  '' using 'a':'nu' with lines lc '#90d2bb' title 'ν, inconclusive', \\\n"
    "  '' using 'a':(settled(column('tau'))) with lines lc 2 lw 3 title 'τ_*', \\\n"
    "  '' using 'a':(settled(column('nu'))) with lines lc 3 lw 3 title 'ν'\n",
};

static hlsing_status fill_eulerian_ratios(sheet *data, const study *source)
{
    const ratio_curve curves[] = {
        {"B_z0", source->mercer_roberts, source->eulerian, 0},
        {"B_zpi/4", source->even_mercer_roberts, source->eulerian, M_PI / 4},
        {"B_z1.7", source->mercer_roberts, source->eulerian, 1.7},
        {"E_z0", source->domb_sykes, source->eulerian, 0},
    };
    return fill_ratios(data, source, curves, COUNT(curves));
}

const figure EULERIAN_RATIOS_FIGURE = {
    "1100,700",
    {{"ratios", ORDER + 1, fill_eulerian_ratios}},
    "set title 'Figure 10. Ratios of the Eulerian vorticity, with lines fitted over n = 30…35'\n"
    "set xlabel '1/n'; set ylabel 'B_n (Mercer–Roberts), E_n (Domb–Sykes)'\n"
    "set xrange [0:0.51]; set yrange [0.2:0.7]; set key outside right\n"
    "name(i) = word('B_z0 B_zpi/4 B_z1.7 E_z0', i)\n"
    "array titles[4] = ['B_n at z → 0', 'B_n at z = π/4', 'B_n at z = 1.7', 'E_n at z → 0']\n"
    "plot for [i=1:4] ratios using (1/column('n')):(column(name(i))) \\\n"
    "    with points lc i pt 3 + 2*i title titles[i], \\\n"
    "  for [i in '1 2 4'] ratios using (1/column('n')):(column(name(i + 0).'_line')) \\\n"
    "    with lines lc i + 0 notitle\n",
};
