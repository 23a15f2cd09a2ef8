/* The front finds the singularity at a low order, and Newton's method takes it to the high ones.
 * If that does not converge, the search is repeated with Euler's means and at higher orders. */
#include "roots/search.h"

#include <stdlib.h>

#include "base/memory.h"
#include "roots/front.h"

enum {
    FIRST_SEARCH_ORDER = 48,
    LAST_SEARCH_ORDER = 432,
    LEAST_EULER_ORDER = 16,
    MOST_STEPS = 500
};

static const double CHANCES[] = {1, 0.7, 0.4};

/* Distances from a singularity, in the logarithm of time. */
static const double CONTACT_LIFE = 1e-5;
static const double RIVAL_LIFE = 0.1;

/* Above this error at the order of the front, higher orders may bring other zeros into play. */
static const double RESOLVED = 2e-3;

typedef struct {
    hlsing_context *context;
    const hlsing_roots *map;
    double progress;
    hl_probe probe;
    hl_front front;
    hl_singularity *rivals; /* those that the front is about to meet */
    int rival_count;
} search;

static hlsing_status report(const search *self)
{
    return hl_progress(self->context, "mapping the singularities", self->progress);
}

static void wrap_position(hl_singularity *singularity)
{
    const double turns = hl_whole_turns(singularity->position);
    singularity->position = fmax(singularity->position - turns, 0);
    singularity->point.label -= turns;
}

/* Raises the order while that helps: the sum may start to diverge, or run out of digits. */
static hlsing_status climb(search *self, hl_singularity *best)
{
    hl_singularity rung = *best;
    for (int order = rung.summation.order; order < self->map->order;) {
        HL_TRY(report(self));
        order += order / 2 + 1;
        hl_probe_set_summation(&self->probe,
                               hl_summation_choose(self->map, order, rung.summation.chance));
        if (!hl_singularity_solve(&self->probe, &rung, 0.5, 0.2) || rung.error > 30 * best->error)
            break;
        if (hl_singularity_error(&rung) <= 1.5 * hl_singularity_error(best))
            *best = rung;
    }
    wrap_position(best);
    return HLSING_OK;
}

/* Solves at each node that is in more danger than its neighbours. Where that fails, the front's own
 * guess stands in, unsettled: at a simple zero J vanishes as a square root, in half its life. */
static void gather_rivals(search *self)
{
    const hl_front *front = &self->front;
    hl_probe_set_summation(&self->probe, front->summation);
    self->rival_count = 0;
    for (int i = 0; i < front->count; i++) {
        const hl_node *node = front->nodes + i;
        if (!(node->life < RIVAL_LIFE) || node->life > front->nodes[(i + 1) % front->count].life ||
            node->life > front->nodes[(i + front->count - 1) % front->count].life)
            continue;
        hl_singularity found = {{node->label, front->modulus, front->phase},
                                node->position,
                                front->summation,
                                .error = node->life / 4};
        /* The front meets one half of a split pair, and the centre lies a little way off. */
        const double reach = fmin(4 * node->scale + 0.2 / self->map->data_mode, 1);
        hl_singularity solved = found;
        if (hl_singularity_solve(&self->probe, &solved, reach, 4 * node->life + 0.02) &&
            fabs(log(solved.point.modulus / front->modulus)) <= 2 * node->life + solved.error)
            found = solved;
        else
            found.point.modulus *= 1 + node->life / 2;
        wrap_position(&found);
        self->rivals[self->rival_count++] = found;
    }
}

/* The front must go all the way. Near a real blow-up one zero crosses the real axis of positions
 * several times in quick succession, and from afar Newton's method may find a later crossing. */
static hlsing_status march(search *self, hl_summation summation, double phase)
{
    hl_front *front = &self->front;
    bool is_moving = hl_front_start(front, summation, phase);
    for (int step = 0; step < MOST_STEPS && is_moving && front->life > CONTACT_LIFE; step++) {
        HL_TRY(report(self));
        is_moving = hl_front_advance(front);
    }
    self->rival_count = 0;
    if (front->life < RIVAL_LIFE)
        gather_rivals(self);
    return HLSING_OK;
}

static double lower_bound(const hl_singularity *singularity)
{
    return singularity->point.modulus * (1 - singularity->error);
}

/* Of rivals that symmetry makes equal, keeps the one with the least position. */
static void drop_twins(search *self)
{
    int kept = 0;
    for (int i = 0; i < self->rival_count; i++) {
        const hl_singularity rival = self->rivals[i];
        int twin = 0;
        while (twin < kept && !(fabs(rival.point.modulus / self->rivals[twin].point.modulus - 1) <=
                                fmin(rival.noise + self->rivals[twin].noise, 1e-6)))
            twin++;
        if (twin == kept || rival.position < self->rivals[twin].position)
            self->rivals[twin] = rival;
        kept += twin == kept;
    }
    self->rival_count = kept;
}

static hl_singularity *least_rival(const search *self)
{
    hl_singularity *least = self->rivals;
    for (int i = 1; i < self->rival_count; i++)
        if (self->rivals[i].point.modulus < least->point.modulus)
            least = self->rivals + i;
    return least;
}

/* Takes the rivals to the higher orders. The error of the nearest grows to cover any rival that
 * might yet undercut it. */
static hlsing_status choose_nearest(search *self, hl_singularity *nearest)
{
    drop_twins(self);
    const double bar = least_rival(self)->point.modulus * (1 + least_rival(self)->error);
    const bool is_resolved = hl_singularity_error(least_rival(self)) <= RESOLVED;
    for (int i = 0; i < self->rival_count && is_resolved; i++)
        if (lower_bound(self->rivals + i) <= bar)
            HL_TRY(climb(self, self->rivals + i));
    *nearest = *least_rival(self);
    for (int i = 0; i < self->rival_count; i++)
        nearest->error =
            fmax(nearest->error, 1 - lower_bound(self->rivals + i) / nearest->point.modulus);
    return HLSING_OK;
}

/* The plain sum at the highest order is preferred, unless another is clearly better. */
static bool is_better(const hl_singularity *found, const hl_singularity *known)
{
    const double error = hl_singularity_error(found);
    if (found->summation.chance < 1)
        return error < hl_singularity_error(known) / 4 || isnan(known->point.modulus);
    return error <= hl_singularity_error(known);
}

/* Another summation would have little to gain. */
static bool is_final(const hl_singularity *singularity, const hlsing_roots *map)
{
    return hl_singularity_error(singularity) <= fmin(map->tolerance, 1e-6);
}

static hlsing_status try_summations(search *self, hl_singularity *nearest, double phase)
{
    const hlsing_roots *map = self->map;
    const bool is_plain = map->is_complete || map->order < LEAST_EULER_ORDER;
    const size_t chance_count = is_plain ? 1 : sizeof CHANCES / sizeof *CHANCES;
    for (int order = map->is_complete ? map->order : FIRST_SEARCH_ORDER;; order *= 3) {
        for (size_t i = 0; i < chance_count && !is_final(nearest, map); i++) {
            HL_TRY(march(self, hl_summation_choose(map, order, CHANCES[i]), phase));
            if (self->rival_count == 0)
                continue;
            hl_singularity found;
            HL_TRY(choose_nearest(self, &found));
            if (is_better(&found, nearest))
                *nearest = found;
        }
        if (hl_singularity_error(nearest) <= fmin(map->tolerance, RESOLVED) ||
            order >= FLINT_MIN(map->order, LAST_SEARCH_ORDER))
            return HLSING_OK;
    }
}

hlsing_status hl_search_phase(hlsing_context *context, hl_singularity *nearest,
                              const hlsing_roots *map, double phase, double progress)
{
    const double nothing = (double)NAN;
    *nearest = (hl_singularity){
        {CMPLX(nothing, nothing), nothing, phase}, nothing, .summation.order = map->order};
    if (map->top_mode == 0)
        return HLSING_OK;
    search self = {context, map, .progress = progress};
    hlsing_status status = hl_probe_init(context, &self.probe, map);
    if (status == HLSING_OK)
        status = hl_front_init(context, &self.front, map);
    if (status == HLSING_OK) {
        self.rivals = hl_allocate(context, hl_front_capacity(map), sizeof *self.rivals);
        status = self.rivals != NULL ? try_summations(&self, nearest, phase) : HLSING_ERROR_MEMORY;
    }
    free(self.rivals);
    hl_probe_clear(&self.probe);
    hl_front_clear(&self.front);
    return status;
}
