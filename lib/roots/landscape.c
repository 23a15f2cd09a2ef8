/* The nearest singularity at each phase: the front finds it at a low order, and Newton's method
 * takes it to the high ones. */
#include <stdlib.h>

#include "base/memory.h"
#include "roots/front.h"
#include "roots/singularity.h"

enum {
    SEARCH_ORDER = 48
};

typedef struct {
    hlsing_context *context;
    double progress;
    hl_probe probe;
    hl_front front;
} search;

static bool precedes(const hl_singularity *left, const hl_singularity *right)
{
    const double ratio = left->point.modulus / right->point.modulus;
    if (fabs(ratio - 1) > 1e-10)
        return ratio < 1;
    return left->position < right->position;
}

/* Solves for the singularity that a node is running into. */
static bool close_in(search *self, hl_singularity *found, const hl_node *node)
{
    const hl_front *front = &self->front;
    *found = (hl_singularity){.point = {node->label, front->modulus, front->phase}};
    self->probe.order = front->order;
    if (!hl_singularity_solve(&self->probe, found, fmin(4 * node->scale, 1), 4 * node->life) ||
        found->point.modulus < front->modulus * (1 - node->life))
        return false;
    hl_singularity_converge(&self->probe, found);
    const double turns = hl_whole_turns(found->position);
    found->position = fmax(found->position - turns, 0);
    found->point.label -= turns;
    return true;
}

/* Tries each node that is in more danger than its neighbours and might be the first to meet a zero.
 * The one in most danger must succeed. */
static bool choose_nearest(search *self, hl_singularity *nearest)
{
    const hl_front *front = &self->front;
    hl_singularity best = {.point.modulus = HUGE_VAL};
    for (int i = 0; i < front->count; i++) {
        const hl_node *node = front->nodes + i;
        if (node->life > 6 * front->life ||
            node->life > front->nodes[(i + 1) % front->count].life ||
            node->life > front->nodes[(i + front->count - 1) % front->count].life)
            continue;
        hl_singularity found;
        if (close_in(self, &found, node))
            best = precedes(&found, &best) ? found : best;
        else if (node->life < 1.5 * front->life)
            return false;
    }
    *nearest = best;
    return true;
}

static hlsing_status find_nearest(search *self, hl_singularity *nearest, double phase)
{
    const hlsing_roots *map = self->front.map;
    const int order = map->is_complete ? map->order : FLINT_MIN(map->order, SEARCH_ORDER);
    const double nothing = (double)NAN;
    *nearest =
        (hl_singularity){{CMPLX(nothing, nothing), nothing, phase}, nothing, order, HUGE_VAL};
    double danger = 0.02;
    bool is_moving = map->top_mode > 0 && hl_front_start(&self->front, order, phase);
    for (int step = 0; step < 1000 && is_moving; step++) {
        HL_TRY(hl_progress(self->context, "mapping the singularities", self->progress));
        is_moving = hl_front_advance(&self->front);
        if (self->front.life < danger) {
            if (choose_nearest(self, nearest))
                break;
            danger = self->front.life / 2;
        }
    }
    return HLSING_OK;
}

typedef struct {
    hlsing_context *context;
    const hlsing_roots *map;
    int count;
    const double *phases;
    hl_singularity *results;
} survey;

static hlsing_status survey_phase(void *shared, int index)
{
    const survey *job = shared;
    search self = {job->context, .progress = (double)index / job->count};
    hlsing_status status = hl_probe_init(job->context, &self.probe, job->map);
    if (status == HLSING_OK)
        status = hl_front_init(job->context, &self.front, job->map);
    const double phase = job->phases[index];
    if (status == HLSING_OK)
        status = find_nearest(&self, job->results + index,
                              fabs(phase) <= HL_PI ? phase : remainder(phase, 2 * HL_PI));
    hl_probe_clear(&self.probe);
    hl_front_clear(&self.front);
    return status;
}

hlsing_status hlsing_roots_landscape(hlsing_context *context, double radius[],
                                     double radius_error[], double position[], double label_real[],
                                     double label_imaginary[], int converged[], int orders[],
                                     const hlsing_roots *roots, int count, const double phases[])
{
    HL_REQUIRE_POINTER(context, radius);
    HL_REQUIRE_POINTER(context, roots);
    HL_REQUIRE_POINTER(context, phases);
    HL_TRY(hl_check_limit(context, "the number of phases", count, 0, HLSING_MAX_TERMS));
    HL_TRY(hl_check_finite(context, "phases", phases, count));
    survey job = {context, roots, count, phases, hl_allocate(context, count, sizeof *job.results)};
    if (job.results == NULL)
        return HLSING_ERROR_MEMORY;
    const hlsing_status status = hl_parallel_for(context, count, survey_phase, &job);
    const double length = hl_map_length(roots);
    for (int i = 0; i < count && status == HLSING_OK; i++) {
        const hl_singularity *found = job.results + i;
        radius[i] = ldexp(found->point.modulus, roots->time_exponent);
        hl_put(radius_error, i, isfinite(found->error) ? found->error * radius[i] : HUGE_VAL);
        hl_put(position, i, length * found->position);
        hl_put(label_real, i, length * creal(found->point.label));
        hl_put(label_imaginary, i, length * cimag(found->point.label));
        if (converged != NULL)
            converged[i] = found->error <= roots->tolerance;
        if (orders != NULL)
            orders[i] = found->order;
    }
    free(job.results);
    return status;
}
