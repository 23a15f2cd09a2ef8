/* The front finds the singularity at a low order, and Newton's method takes it to the high ones.
 * If that does not converge, the search is repeated with Euler's means and at higher orders. */
#include "roots/search.h"

#include <stdlib.h>

#include "base/memory.h"
#include "roots/front.h"
#include "roots/zero.h"

enum {
    FIRST_SEARCH_ORDER = 48, /* enough for most fronts, each of whose steps sums the whole table */
    SEARCH_ORDER_FACTOR = 3,
    LAST_SEARCH_ORDER = 432,
    LEAST_EULER_ORDER = 16, /* below this, means that weigh the last orders down keep too few */
    MOST_STEPS = 500        /* a front that meets a zero needs some tens */
};

static const double CHANCES[] = {1, 0.7, 0.4};

/* Distances from a singularity, in the logarithm of time: that at which the front stops, and that
 * within which another of its nodes may still turn out to be first. */
static const double CONTACT_LIFE = 1e-5;
static const double RIVAL_LIFE = 0.1;

/* How far Newton's method may stray from a node: a few times the node's own scales, and a margin,
 * as the front meets one half of a split pair and the centre lies a little way off. */
static const double STRAY_FACTOR = 4;
static const double PAIR_REACH = 0.2; /* in radians of the data's highest mode */
static const double PAIR_SPAN = 0.02;

/* A zero that moves more than this from one order to the next is another zero. */
static const double RUNG_REACH = 0.5;
static const double RUNG_SPAN = 0.2;

/* Errors scatter from order to order, so a higher one wins with an error up to the first factor
 * larger. Past the second, the sum has begun to diverge or has run out of digits. */
static const double ERROR_SCATTER = 1.5;
static const double ERROR_RUNAWAY = 30;

/* The gain that Euler's means must show. Of several tries, one has a small error by luck. */
static const double CLEAR_GAIN = 4;

/* Above this error at the order of the front, higher orders may bring other zeros into play. */
static const double RESOLVED = 2e-3;

/* Below this error, another summation would have little to gain. */
static const double SHARP = 1e-6;

/* However noisy they are, moduli that differ by more are no tie by symmetry. */
static const double WIDEST_TIE = 1e-6;

typedef struct {
    hlsing_context *context;
    const hlsing_roots *map;
    double progress;
    hl_probe probe;
    hl_front front;
    hl_crossing *rivals; /* those that the front is about to meet */
    int rival_count;
} search;

static hlsing_status report(const search *self)
{
    return hl_progress(self->context, "mapping the singularities", self->progress);
}

static void wrap_position(hl_crossing *crossing)
{
    const double turns = hl_whole_turns(crossing->position);
    crossing->position = fmax(crossing->position - turns, 0);
    crossing->point.label -= turns;
}

/* Raises the order by half at a time, while that helps. */
static hlsing_status climb(search *self, hl_crossing *best)
{
    hl_crossing rung = *best;
    for (int order = rung.summation.order; order < self->map->order;) {
        HL_TRY(report(self));
        order += order / 2 + 1;
        hl_probe_set_summation(&self->probe,
                               hl_summation_choose(self->map, order, rung.summation.chance));
        if (!hl_crossing_solve(&self->probe, &rung, RUNG_REACH, RUNG_SPAN) ||
            rung.error > ERROR_RUNAWAY * best->error)
            break;
        if (hl_crossing_error(&rung) <= ERROR_SCATTER * hl_crossing_error(best))
            *best = rung;
    }
    wrap_position(best);
    return HLSING_OK;
}

/* At a simple zero J vanishes as a square root, in half its life; at a double one, within the
 * whole. So a solution more than two lives off is another zero, and the front's own guess stands in
 * for it, unsettled. */
static hl_crossing solve_at(search *self, const hl_node *node)
{
    const hl_front *front = &self->front;
    hl_crossing guess = {{node->label, front->modulus, front->phase},
                         node->position,
                         front->summation,
                         .error = node->life / 4};
    const double reach =
        fmin(STRAY_FACTOR * node->scale + PAIR_REACH / self->map->data_mode, HL_FARTHEST_ZERO);
    hl_crossing solved = guess;
    if (hl_crossing_solve(&self->probe, &solved, reach, STRAY_FACTOR * node->life + PAIR_SPAN) &&
        fabs(log(solved.point.modulus / front->modulus)) <= 2 * node->life + solved.error)
        return solved;
    guess.point.modulus *= 1 + node->life / 2;
    return guess;
}

/* Whether the node is in danger, and in no less than its neighbours. */
static bool is_rival(const hl_front *front, int index)
{
    const double life = front->nodes[index].life;
    return life < RIVAL_LIFE && !(life > front->nodes[(index + 1) % front->count].life) &&
           !(life > front->nodes[(index + front->count - 1) % front->count].life);
}

static void gather_rivals(search *self)
{
    hl_probe_set_summation(&self->probe, self->front.summation);
    for (int i = 0; i < self->front.count; i++) {
        if (!is_rival(&self->front, i))
            continue;
        hl_crossing *rival = &self->rivals[self->rival_count++];
        *rival = solve_at(self, self->front.nodes + i);
        wrap_position(rival);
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

static double lower_bound(const hl_crossing *crossing)
{
    return crossing->point.modulus * (1 - crossing->error);
}

static bool are_twins(const hl_crossing *one, const hl_crossing *other)
{
    return fabs(one->point.modulus / other->point.modulus - 1) <=
           fmin(one->noise + other->noise, WIDEST_TIE);
}

/* Of rivals that symmetry makes equal, keeps the one with the least position. */
static void drop_twins(search *self)
{
    int kept = 0;
    for (int i = 0; i < self->rival_count; i++) {
        const hl_crossing rival = self->rivals[i];
        int twin = 0;
        while (twin < kept && !are_twins(&rival, self->rivals + twin))
            twin++;
        if (twin == kept || rival.position < self->rivals[twin].position)
            self->rivals[twin] = rival;
        kept += twin == kept;
    }
    self->rival_count = kept;
}

static hl_crossing *least_rival(const search *self)
{
    hl_crossing *least = self->rivals;
    for (int i = 1; i < self->rival_count; i++)
        if (self->rivals[i].point.modulus < least->point.modulus)
            least = self->rivals + i;
    return least;
}

/* Takes the rivals to the higher orders. The error of the nearest grows to cover any rival that
 * might yet undercut it. */
static hlsing_status choose_nearest(search *self, hl_crossing *nearest)
{
    drop_twins(self);
    const double bar = least_rival(self)->point.modulus * (1 + least_rival(self)->error);
    const bool is_resolved = hl_crossing_error(least_rival(self)) <= RESOLVED;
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
static bool is_better(const hl_crossing *found, const hl_crossing *known)
{
    const double error = hl_crossing_error(found);
    if (found->summation.chance < 1)
        return error < hl_crossing_error(known) / CLEAR_GAIN || isnan(known->point.modulus);
    return error <= hl_crossing_error(known);
}

static bool is_within(const hl_crossing *crossing, double error, const hlsing_roots *map)
{
    return hl_crossing_error(crossing) <= fmin(map->tolerance, error);
}

static hlsing_status try_summations(search *self, hl_crossing *nearest, double phase)
{
    const hlsing_roots *map = self->map;
    const bool is_plain = map->is_complete || map->order < LEAST_EULER_ORDER;
    const size_t chance_count = is_plain ? 1 : sizeof CHANCES / sizeof *CHANCES;
    for (int order = map->is_complete ? map->order : FIRST_SEARCH_ORDER;;
         order *= SEARCH_ORDER_FACTOR) {
        for (size_t i = 0; i < chance_count && !is_within(nearest, SHARP, map); i++) {
            HL_TRY(march(self, hl_summation_choose(map, order, CHANCES[i]), phase));
            if (self->rival_count == 0)
                continue;
            hl_crossing found;
            HL_TRY(choose_nearest(self, &found));
            if (is_better(&found, nearest))
                *nearest = found;
        }
        if (is_within(nearest, RESOLVED, map) || order >= FLINT_MIN(map->order, LAST_SEARCH_ORDER))
            return HLSING_OK;
    }
}

hlsing_status hl_search_phase(hlsing_context *context, hl_crossing *nearest,
                              const hlsing_roots *map, double phase, double progress)
{
    const double nothing = (double)NAN;
    *nearest = (hl_crossing){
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
