#include "analysis/forecast/minima.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum {
    OVERSAMPLING = 8 /* points for each particle */
};

static double derivative_at(const hlsing_sampled *sampled, int derivative, double angle)
{
    return hl_modes_evaluate(sampled->series.u.modes, sampled->mode_count, derivative, angle);
}

static hl_minimum locate(const hlsing_sampled *sampled, double falling, double rising)
{
    const double width = rising - falling;
    for (int step = 0; step < DBL_MANT_DIG; step++) {
        const double middle = (falling + rising) / 2;
        *(derivative_at(sampled, 1, middle) < 0 ? &falling : &rising) = middle;
    }
    const double curvature = derivative_at(sampled, 2, rising);
    const double error =
        fmin(sampled->series.slope_error / fabs(curvature), width) + 4 * HL_PI * DBL_EPSILON;
    bool is_flat = false;
    for (int side = -1; side <= 1; side += 2) {
        const double nearby = derivative_at(sampled, 2, rising + side * 4 * error);
        is_flat = is_flat || !(fabs(nearby - curvature) < curvature / 2);
    }
    const double centred = remainder(rising, 2 * HL_PI);
    if (fabs(centred) <= error)
        return (hl_minimum){{0, error + fabs(centred)}, is_flat};
    return (hl_minimum){{centred < 0 ? centred + 2 * HL_PI : centred, error}, is_flat};
}

static int compare_angles(const void *left, const void *right)
{
    const double one = ((const hl_minimum *)left)->angle.value;
    const double other = ((const hl_minimum *)right)->angle.value;
    return (one > other) - (one < other);
}

static void scan(hl_minima *minima, const hlsing_sampled *sampled, const double *slopes, int count)
{
    const double error = sampled->series.slope_error;
    const double spacing = 2 * HL_PI / count;
    int falling = -1; /* the latest point at which u falls, unless it has risen since */
    minima->count = 0;
    for (int j = 0; j < count || falling >= 0; j++) {
        if (j < count && slopes[j] < -error)
            falling = j;
        if (j >= count && (slopes[j - count] < -error || j == 2 * count - 1))
            break;
        if (falling >= 0 && slopes[j % count] > error) {
            if (minima->count < HL_MAX_MINIMA)
                minima->items[minima->count] = locate(sampled, falling * spacing, j * spacing);
            minima->count++;
            falling = -1;
        }
    }
    if (minima->count <= HL_MAX_MINIMA)
        qsort(minima->items, (size_t)minima->count, sizeof *minima->items, compare_angles);
}

hlsing_status hl_minima_find(hlsing_context *context, hl_minima *minima,
                             const hlsing_sampled *sampled)
{
    const int count = OVERSAMPLING * sampled->particles;
    hl_fft fft = {0};
    double *slopes = hl_allocate(context, count, sizeof *slopes);
    hl_complex *modes = hl_allocate(context, sampled->mode_count, sizeof *modes);
    const hlsing_status status =
        slopes != NULL && modes != NULL ? hl_fft_plan(context, &fft, count) : HLSING_ERROR_MEMORY;
    if (status == HLSING_OK) {
        hl_modes_differentiate(modes, sampled->series.u.modes, sampled->mode_count, 1);
        hl_fft_synthesise(&fft, slopes, modes, sampled->mode_count);
        scan(minima, sampled, slopes, count);
    }
    hl_fft_clear(&fft);
    free(modes);
    free(slopes);
    return status;
}
