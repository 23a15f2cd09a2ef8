#include "analysis/approximant/candidates.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/approximant/zeros.h"
#include "base/memory.h"

enum {
    CHEAP_LENGTH = 32 /* all zeros of a polynomial this long take a few milliseconds */
};

/* A zero is supported if scouts of two orders out of three have one near it; zeros that are more
 * than a tenth of their size apart meet by chance. */
static const double QUORUM = 0.65;
static const double WORST_DISCORD = 0.1;

/* In discords: a zero this near the real axis is on it, and one this near a candidate is that
 * candidate again, as the zeros of a confluent singularity split by several discords. */
static const double REAL_REACH = 3;
static const double SAME_REACH = 8;
static const double ZERO_ROUNDING = 1e-14; /* relative; no discord means less than this */

/* Relative to a singularity's radius; a rival that is nearer would show in the growth, and one
 * that is farther ties with it. */
static const double NEAREST_RIVAL = 0.5;
static const double FARTHEST_RIVAL = 0.99;

typedef struct {
    double complex zeros[HL_MAX_ZEROS];
    double discords[HL_MAX_ZEROS]; /* the relative distance within which most other scouts agree */
    int count;
} scout;

typedef struct {
    hlsing_context *context;
    const hl_ensemble *ensemble;
    int level;
    int count;
    scout scouts[HL_MAX_MEMBERS];
} survey;

static const hl_approximant *member_of(const survey *self, int index)
{
    return &self->ensemble
                ->members[self->level][index * self->ensemble->member_count / self->count];
}

static hlsing_status find_zeros(void *shared, int index)
{
    survey *self = shared;
    HL_TRY(hl_progress(self->context, "zeros of approximants", (double)index / self->count));
    const hl_approximant *member = member_of(self, index);
    if (member->length <= HL_MAX_ZEROS)
        self->scouts[index].count =
            hl_zeros_of_midpoints(self->scouts[index].zeros, member->coefficients, member->length,
                                  hl_ensemble_evaluation_precision(self->ensemble));
    return HLSING_OK;
}

static double discord(const survey *self, double complex point)
{
    double distances[HL_MAX_MEMBERS];
    for (int i = 0; i < self->count; i++) {
        distances[i] = HUGE_VAL;
        for (int j = 0; j < self->scouts[i].count; j++)
            distances[i] = fmin(distances[i], cabs(self->scouts[i].zeros[j] - point));
    }
    return hl_quantile(distances, self->count, QUORUM) / cabs(point);
}

/* Takes the best supported zero that is left, and strikes out those that it stands for. */
static bool take_best(survey *self, double complex *point)
{
    double best = WORST_DISCORD;
    for (int i = 0; i < self->count; i++) {
        for (int j = 0; j < self->scouts[i].count; j++) {
            if (self->scouts[i].discords[j] < best) {
                best = self->scouts[i].discords[j];
                *point = self->scouts[i].zeros[j];
            }
        }
    }
    if (best >= WORST_DISCORD)
        return false;
    const double size = cabs(*point);
    const bool is_real = fabs(cimag(*point)) <= (REAL_REACH * best + ZERO_ROUNDING) * size;
    *point = CMPLX(creal(*point), is_real ? 0 : fabs(cimag(*point)));
    for (int i = 0; i < self->count; i++) {
        scout *other = self->scouts + i;
        for (int j = 0; j < other->count; j++) {
            const double complex zero = CMPLX(creal(other->zeros[j]), fabs(cimag(other->zeros[j])));
            if (cabs(zero - *point) <= SAME_REACH * (other->discords[j] + ZERO_ROUNDING) * size)
                other->discords[j] = HUGE_VAL;
        }
    }
    return true;
}

hlsing_status hl_candidates_find(hlsing_context *context, hl_candidates *candidates,
                                 const hl_ensemble *ensemble)
{
    survey *self = hl_allocate(context, 1, sizeof *self);
    if (self == NULL)
        return HLSING_ERROR_MEMORY;
    self->context = context;
    self->ensemble = ensemble;
    self->count = ensemble->member_count / (ensemble->longest > CHEAP_LENGTH / 2 ? HL_STEPS : 2);
    /* A singularity gets an error only if the lower levels see it too. */
    while (self->level < HL_LEVELS - 1 &&
           hl_level_terms(ensemble->longest, self->level) > CHEAP_LENGTH)
        self->level++;

    const hlsing_status status = hl_parallel_for(context, self->count, find_zeros, self);
    for (int i = 0; status == HLSING_OK && i < self->count; i++)
        for (int j = 0; j < self->scouts[i].count; j++)
            self->scouts[i].discords[j] = discord(self, self->scouts[i].zeros[j]);
    candidates->count = 0;
    while (status == HLSING_OK && candidates->count < HL_MAX_CLUSTERS &&
           take_best(self, candidates->points + candidates->count))
        candidates->count++;
    free(self);
    return status;
}

static bool has_rival(const hl_ensemble *ensemble, const hl_approximant *member,
                      double complex point)
{
    double complex zeros[HL_MAX_ZEROS];
    const int count = hl_zeros_of_midpoints(zeros, member->coefficients, member->length,
                                            hl_ensemble_evaluation_precision(ensemble));
    int own[2] = {0, 0}; /* the zeros that stand for the point and for its conjugate */
    for (int i = 0; i < count; i++) {
        own[0] = cabs(zeros[i] - point) < cabs(zeros[own[0]] - point) ? i : own[0];
        own[1] = cabs(conj(zeros[i]) - point) < cabs(conj(zeros[own[1]]) - point) ? i : own[1];
    }
    for (int i = 0; i < count; i++) {
        const double distance = cabs(zeros[i] / point);
        if (i != own[0] && i != own[1] && distance > NEAREST_RIVAL && distance < FARTHEST_RIVAL)
            return true;
    }
    return false;
}

double hl_candidates_intrusion(const hl_ensemble *ensemble, const hl_singularity *singularity)
{
    int count = 0;
    for (int i = 0; i < ensemble->member_count; i++)
        count += has_rival(ensemble, ensemble->members[0] + i, hl_singularity_point(singularity));
    return (double)count / ensemble->member_count;
}
