/* Figures 5 to 7: the completed model, and the BKM experiment on it. */
#include <math.h>

#include "figures.h"

enum {
    FIGURE_INTERVALS = 128
};

static hlsing_status add_truncated_histories(sheet *data, const study *source, const double times[],
                                             hlsing_field field, double label)
{
    static const int orders[] = {2, 5, 10, 20, 30, ORDER};
    for (int i = 0; i < COUNT(orders); i++) {
        double *values = sheet_add(data, "order%d", orders[i]);
        for (int row = 0; row < data->rows; row++)
            TRY(study_evaluate(source, values + row, source->lagrangian[orders[i]], field, 1,
                               &label, times[row]));
    }
    return HLSING_OK;
}

/* From 0 to the blow-up, and ever closer together towards it. */
static const double *add_times(sheet *data, const study *source)
{
    double *times = sheet_add_range(data, "tau", 1, 0);
    for (int row = 0; row < data->rows; row++)
        times[row] = source->blowup.radius.value * (1 - times[row] * times[row]);
    return times;
}

static hlsing_status fill_vorticity_history(sheet *data, const study *source)
{
    const double label = 0.01;
    const double *times = add_times(data, source);
    double *completed = sheet_add(data, "completed");
    TRY(hlsing_completion_evaluate(source->context, completed, NULL, NULL, NULL,
                                   source->completion_15, label, data->rows, times));
    for (int row = 0; row < data->rows; row++)
        completed[row] *= sqrt(times[row]);
    return add_truncated_histories(data, source, times, HLSING_FIELD_W, label);
}

static hlsing_status fill_vorticity_profiles(sheet *data, const study *source)
{
    static const double times[] = {4, 4.3, 4.4, 4.46, 4.48, 4.483, 4.4833};
    double *labels = sheet_add_range(data, "a", -1, 1);
    double *profiles[COUNT(times)];
    for (int i = 0; i < COUNT(times); i++)
        profiles[i] = sheet_add(data, "W_tau%g", times[i]);
    for (int row = 0; row < data->rows; row++) {
        double values[COUNT(times)];
        labels[row] *= BKM_REACH * fabs(labels[row]);
        TRY(hlsing_completion_evaluate(source->context, values, NULL, NULL, NULL,
                                       source->completion_15, labels[row], COUNT(times), times));
        for (int i = 0; i < COUNT(times); i++)
            profiles[i][row] = values[i];
    }
    return HLSING_OK;
}

const figure COMPLETED_VORTICITY_FIGURE = {
    "1400,620",
    {{"history", 161, fill_vorticity_history}, {"profiles", 201, fill_vorticity_profiles}},
    "set multiplot layout 1,2 title 'Figure 5. The vorticity, completed at order 15'\n"
    "set title 'At a = 0.01, against truncated series'; set key top left Left reverse\n"
    "set xlabel 'τ'; set ylabel 'w'; set xrange [0:4.6]; set yrange [0:1.5]\n"
    "plot for [n in '2 5 10 20 30 36'] history using 'tau':(column('order'.n)) \\\n"
    "    with lines lw 2 lc palette frac n/36.0 title 'order '.n, \\\n"
    "  history using 'tau':'completed' with lines lc 'black' lw 3 dt 3 title 'completed'\n"
    "set title 'Near the blow-up'\n"
    "set xlabel 'a'; set ylabel 'sign(W) log_{10}(1 + |W|)'\n"
    "set xrange [-0.1:0.1]; set yrange [-4.5:4.5]\n"
    "tau(i) = word('4 4.3 4.4 4.46 4.48 4.483 4.4833', i)\n"
    "symlog(x) = sgn(x) * log10(1 + abs(x))\n"
    "plot for [i=1:7] profiles using 'a':(symlog(column('W_tau'.tau(i)))) \\\n"
    "  with lines lw 2 lc palette frac (i - 1)/6.0 title 'τ = '.tau(i)\n",
};

static hlsing_status fill_jacobian_history(sheet *data, const study *source)
{
    const double *times = add_times(data, source);
    TRY(hlsing_completion_evaluate(source->context, NULL, sheet_add(data, "completed"), NULL, NULL,
                                   source->completion_35, 0, data->rows, times));
    return add_truncated_histories(data, source, times, HLSING_FIELD_JACOBIAN, 0);
}

const figure COMPLETED_JACOBIAN_FIGURE = {
    "1000,950",
    {{"history", 161, fill_jacobian_history}},
    "set multiplot layout 2,1 title 'Figure 6. The Jacobian at a = 0, completed at order 35'\n"
    "set xlabel 'τ'; set ylabel 'J'; set xrange [0:4.5]\n"
    "set key outside right; set lmargin 11; set rmargin 20\n"
    "orders = '2 5 10 20 30 36'\n"
    "plot for [n in orders] history using 'tau':(column('order'.n)) \\\n"
    "    with lines lw 2 lc palette frac n/36.0 title 'order '.n, \\\n"
    "  history using 'tau':'completed' with lines lc 'black' lw 3 dt 3 title 'completed'\n"
    "set ylabel '|completed J − truncated J|'\n"
    "set logscale y; set format y '10^{%T}'; set yrange [1e-15:1]\n"
    "plot for [n in orders] history using 'tau':(abs(column('completed') - column('order'.n))) \\\n"
    "  with lines lw 2 lc palette frac n/36.0 title 'order '.n\n",
};

static hlsing_status fill_suprema(sheet *data, const study *source)
{
    bkm_experiment fitted;
    TRY(study_run_bkm(source, &fitted, FIGURE_INTERVALS));
    const int earlier = data->rows - BKM_TIMES;
    double *times = sheet_add(data, "tau");
    fill_evenly(times, earlier + 1, 4, fitted.times[0]);
    double *is_fitted = sheet_add(data, "fitted");
    for (int row = 0; row < data->rows; row++) {
        is_fitted[row] = row >= earlier;
        if (row >= earlier)
            times[row] = fitted.times[row - earlier];
    }
    double *suprema = sheet_add(data, "supremum");
    TRY(hlsing_completion_find_suprema(source->context, suprema, sheet_add(data, "a"),
                                       source->completion_15, 0, BKM_REACH, FIGURE_INTERVALS / 2,
                                       data->rows, times));
    return hlsing_bkm_integrate(source->context, sheet_add(data, "integral"), NULL, data->rows,
                                times, suprema);
}

static hlsing_status fill_law(sheet *data, const study *source)
{
    bkm_experiment fitted;
    TRY(study_run_bkm(source, &fitted, FIGURE_INTERVALS));
    *sheet_add(data, "time") = fitted.time.value;
    *sheet_add(data, "exponent") = fitted.exponent.value;
    *sheet_add(data, "amplitude") = fitted.amplitude.value;
    *sheet_add(data, "first_fitted") = fitted.times[0];
    *sheet_add(data, "last_fitted") = fitted.times[BKM_TIMES - 1];
    return HLSING_OK;
}

const figure BKM_FIGURE = {
    "1400,620",
    {{"suprema", BKM_TIMES + 30, fill_suprema}, {"law", 1, fill_law}},
    "stats law using (T = $1, alpha = $2, c = $3, start = $4, end = $5) nooutput\n"
    "set multiplot layout 1,2 \\\n"
    "  title 'Figure 7. The largest completed vorticity on 128 intervals of |a| ≤ 0.1'\n"
    "fitted(x) = c*(T - x)**alpha\n"
    "fit_title = sprintf('c (T − τ)^α, T = %.5f, α = %.4f', T, alpha)\n"
    "set ylabel 'max |W|'; set logscale y; set format y '10^{%T}'; set yrange [1:1e5]\n"
    "set xlabel 'τ'; set xrange [4:4.5]; set samples 3000; set key top left Left reverse\n"
    "set object 1 rectangle from start,fitted(start)/1.5 to T + 0.004,fitted(end)*1.5 \\\n"
    "  fillstyle empty border lc 'red' lw 2\n"
    "plot suprema using 'tau':'supremum' with points lc 1 pt 7 title 'samples', \\\n"
    "  [4:end] fitted(x) with lines lc 3 lw 2 title fit_title, \\\n"
    "  NaN with lines lc 'red' lw 2 title 'fitted range'\n"
    "unset object 1\n"
    "set xlabel 'T − τ'; set logscale x; set format x '10^{%T}'; set xrange [1:5e-5]\n"
    "plot suprema using (T - column('tau')):'supremum' with points lc 1 pt 7 title 'samples', \\\n"
    "  c*x**alpha with lines lc 3 lw 2 title fit_title\n",
};
