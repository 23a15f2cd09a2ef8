/* The singular landscape: the nearest singularity at many phases, in the caller's units. */
#include <stdlib.h>

#include "base/memory.h"
#include "roots/front.h"
#include "roots/search.h"

typedef struct {
    hlsing_context *context;
    const hlsing_roots *map;
    int count;
    const double *phases;
    hl_crossing *results;
} survey;

static hlsing_status survey_phase(void *shared, int index)
{
    const survey *job = shared;
    const double phase = job->phases[index];
    return hl_search_phase(job->context, job->results + index, job->map,
                           fabs(phase) <= HL_PI ? phase : atan2(sin(phase), cos(phase)),
                           (double)index / job->count);
}

hlsing_status hlsing_roots_find_landscape(hlsing_context *context, double radius[],
                                          double radius_error[], double position[],
                                          double label_real[], double label_imaginary[],
                                          int converged[], int orders[], const hlsing_roots *roots,
                                          int count, const double phases[])
{
    HL_REQUIRE_POINTER(context, radius);
    HL_REQUIRE_POINTER(context, roots);
    HL_REQUIRE_POINTER(context, phases);
    HL_TRY(hl_check_limit(context, "the number of phases", count, 0, HLSING_MAX_TERMS));
    HL_TRY(hl_check_finite(context, "phases", phases, count));
    const double search_bytes =
        hl_probe_bytes(roots) +
        hl_front_capacity(roots) * (2.0 * sizeof(hl_node) + sizeof(hl_crossing));
    HL_TRY(hl_check_memory(context, "this landscape",
                           (double)count * sizeof(hl_crossing) +
                               FLINT_MIN(count, context->threads) * search_bytes));
    survey job = {context, roots, count, phases, hl_allocate(context, count, sizeof *job.results)};
    if (job.results == NULL)
        return HLSING_ERROR_MEMORY;
    const hlsing_status status = hl_parallel_for(context, count, survey_phase, &job);
    const double length = hl_map_length(roots);
    for (int i = 0; i < count && status == HLSING_OK; i++) {
        const hl_crossing *found = job.results + i;
        radius[i] = ldexp(found->point.modulus, roots->time_exponent);
        const double error = hl_crossing_error(found);
        hl_put(radius_error, i, isfinite(error) ? error * radius[i] : error);
        hl_put(position, i, length * found->position);
        hl_put(label_real, i, length * creal(found->point.label));
        hl_put(label_imaginary, i, length * cimag(found->point.label));
        if (converged != NULL)
            converged[i] = error <= roots->tolerance;
        if (orders != NULL)
            orders[i] = found->summation.order;
    }
    free(job.results);
    return status;
}
