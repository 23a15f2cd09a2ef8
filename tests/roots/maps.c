#include "maps.h"

#include <stdlib.h>

hlsing_series *series_of(const char *u0, const char *w0, int digits, hlsing_frame frame, int order)
{
    hlsing_problem *problem = problem_of(u0, w0, digits);
    hlsing_series *series = NULL;
    assert_ok(hlsing_series_compute(context, &series, problem, frame, order));
    hlsing_problem_destroy(problem);
    return series;
}

hlsing_roots *roots_of(const hlsing_series *series, int order)
{
    hlsing_series *truncated = NULL;
    hlsing_roots *roots = NULL;
    assert_ok(hlsing_series_truncate(context, &truncated, series, order));
    assert_ok(hlsing_roots_create(context, &roots, truncated));
    hlsing_series_destroy(truncated);
    return roots;
}

hlsing_roots *paper_roots(int order)
{
    hlsing_series *series = series_of(PAPER, "0", HLSING_EXACT, HLSING_LAGRANGIAN, order);
    hlsing_roots *roots = roots_of(series, order);
    hlsing_series_destroy(series);
    return roots;
}

hlsing_roots *complete_map(const hlsing_fourier *displacement, double period)
{
    hlsing_series *series = NULL;
    assert_ok(hlsing_series_create_map(context, &series, period));
    assert_ok(hlsing_series_append(context, series, displacement));
    hlsing_roots *roots = roots_of(series, 1);
    assert_ok(hlsing_roots_set_complete(context, roots, 1));
    hlsing_series_destroy(series);
    return roots;
}

singularity nearest_at(const hlsing_roots *roots, double phase)
{
    singularity found = {0};
    double real = 0;
    double imaginary = 0;
    assert_ok(hlsing_roots_find_landscape(context, &found.radius, &found.error, &found.position,
                                          &real, &imaginary, &found.converged, NULL, roots, 1,
                                          &phase));
    found.label = CMPLX(real, imaginary);
    return found;
}

zero_list zeros_at(const hlsing_roots *roots, double modulus, double phase)
{
    const int count = hlsing_roots_count_zeros(roots);
    double *numbers = calloc(3 * (size_t)count, sizeof *numbers);
    int *multiplicities = calloc((size_t)count, sizeof *multiplicities);
    check(numbers != NULL && multiplicities != NULL, "out of memory");
    const zero_list zeros = {count, numbers, numbers + count, numbers + 2 * count, multiplicities};
    assert_ok(hlsing_roots_enclose(context, zeros.real, zeros.imaginary, zeros.radii,
                                   zeros.multiplicities, roots, count, modulus, phase));
    return zeros;
}

void zero_list_clear(zero_list *zeros)
{
    free(zeros->real);
    free(zeros->multiplicities);
}
