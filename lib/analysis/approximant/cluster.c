#include "analysis/approximant/cluster.h"

#include <float.h>
#include <math.h>

#include "analysis/approximant/candidates.h"
#include "analysis/approximant/local.h"

/* Corrections to scaling as weak as (1 - x/s)^(1/2) leave biases that fall at these rates. */
static const double POSITION_RATE = 2;
static const double EXPONENT_RATE = 1;

/* An unresolved logarithm leaves an exponent with about this error, or more. */
static const double LOGARITHMIC_DRIFT = 0.05;

/* A position that is vaguer than this says no more than the growth of the terms. */
static const double WORST_RELATIVE_ERROR = 0.2;
/* Zeros that fall by chance spread over a good part of the distance to the next one. */
static const double LEAST_CLEARANCE = 8; /* spreads */
static const double REAL_REACH = 3;      /* scatters; a centre this near the real axis is on it */

/* One level of the ensemble near a centre. */
typedef struct {
    hl_local locals[HL_MAX_MEMBERS];
    int count;
    double complex consensus; /* in u */
    double scatter;
} neighbourhood;

static void survey(neighbourhood *self, const hl_ensemble *ensemble, int level,
                   const hl_recentring *recentring)
{
    double complex nearest[HL_MAX_MEMBERS];
    double real[HL_MAX_MEMBERS];
    double imaginary[HL_MAX_MEMBERS];
    self->count = ensemble->member_count;
    for (int i = 0; i < self->count; i++) {
        hl_local_init(self->locals + i, &ensemble->members[level][i], recentring);
        nearest[i] = hl_local_nearest(self->locals + i, 0);
        real[i] = creal(nearest[i]);
        imaginary[i] = cimag(nearest[i]);
    }
    self->consensus = CMPLX(hl_quantile(real, self->count, 0.5),
                            recentring->is_real ? 0 : hl_quantile(imaginary, self->count, 0.5));
    for (int i = 0; i < self->count; i++)
        real[i] = cabs(nearest[i] - self->consensus);
    self->scatter = fmax(hl_quantile(real, self->count, 0.5), DBL_EPSILON);
}

typedef struct {
    hl_trend stretch; /* the radius over that of the centre */
    hl_trend turn;    /* the angle less that of the centre */
    hl_trend exponent;
    double split;     /* of a multiple exponent, at level 0 */
    double clearance; /* at level 0, relative to the radius */
} trends;

static void record(trends *self, int level, const neighbourhood *near)
{
    double stretches[HL_MAX_MEMBERS];
    double turns[HL_MAX_MEMBERS];
    double exponents[HL_MAX_MEMBERS];
    double splits[HL_MAX_MEMBERS];
    double clearances[HL_MAX_MEMBERS];
    for (int i = 0; i < near->count; i++) {
        const hl_reading reading = hl_local_read(near->locals + i, near->consensus, near->scatter);
        stretches[i] = cabs(1 + reading.position);
        turns[i] = carg(1 + reading.position);
        exponents[i] = reading.exponent.value;
        splits[i] = reading.exponent.error;
        clearances[i] = reading.clearance;
    }
    hl_trend_record(&self->stretch, level, stretches, near->count);
    hl_trend_record(&self->turn, level, turns, near->count);
    hl_trend_record(&self->exponent, level, exponents, near->count);
    if (level == 0) {
        self->split = hl_quantile(splits, near->count, HL_MAJORITY);
        self->clearance = hl_quantile(clearances, near->count, 0.5);
    }
}

static void survey_top(neighbourhood *self, const hl_ensemble *ensemble, double complex centre)
{
    hl_recentring recentring;
    hl_recentring_init(&recentring, centre, ensemble->longest,
                       hl_ensemble_evaluation_precision(ensemble));
    survey(self, ensemble, 0, &recentring);
    hl_recentring_clear(&recentring);
}

/* Moves a candidate to where the members with the most terms put it. */
static double complex refine(const hl_ensemble *ensemble, double complex centre)
{
    neighbourhood near;
    survey_top(&near, ensemble, centre);
    const double complex moved = centre * (1 + near.consensus);
    const bool is_real = fabs(cimag(moved)) <= REAL_REACH * near.scatter * cabs(moved);
    return CMPLX(creal(moved), is_real ? 0 : fabs(cimag(moved)));
}

double hl_ensemble_miss(const hl_ensemble *ensemble, const hl_singularity *singularity)
{
    neighbourhood near;
    survey_top(&near, ensemble,
               singularity->radius.value * cexp(CMPLX(0, singularity->angle.value)));
    const double miss = cabs(near.consensus) + near.scatter;
    return isnan(miss) ? HUGE_VAL : miss;
}

/* False unless the members agree far better than the spacing of their zeros would give by chance,
 * as it does along a branch cut or among the zeros that noise brings. */
static bool measure(hl_singularity *singularity, const hl_ensemble *ensemble, double complex centre)
{
    trends found;
    neighbourhood near;
    hl_recentring recentring;
    hl_recentring_init(&recentring, centre, ensemble->longest,
                       hl_ensemble_evaluation_precision(ensemble));
    for (int level = 0; level < HL_LEVELS; level++) {
        survey(&near, ensemble, level, &recentring);
        record(&found, level, &near);
    }
    hl_recentring_clear(&recentring);

    const hl_measurement stretch = hl_trend_conclude(&found.stretch, POSITION_RATE);
    const hl_measurement turn = hl_trend_conclude(&found.turn, POSITION_RATE);
    const double error = fmax(stretch.error, turn.error);
    *singularity = (hl_singularity){
        .radius = {cabs(centre) * stretch.value, cabs(centre) * error},
        .angle = {carg(centre) + (cimag(centre) == 0 ? 0 : turn.value), error},
        .exponent = hl_trend_conclude(&found.exponent, EXPONENT_RATE),
    };
    singularity->exponent.error += found.split;
    hl_allow_for_logarithm(&singularity->exponent, LOGARITHMIC_DRIFT);
    const double spread = hypot(found.stretch.spreads[0], found.turn.spreads[0]);
    return error < WORST_RELATIVE_ERROR && LEAST_CLEARANCE * spread < found.clearance &&
           error < found.clearance;
}

typedef struct {
    hlsing_context *context;
    const hl_ensemble *ensemble;
    hl_candidates candidates;
    hl_singularity measured[HL_MAX_CLUSTERS];
    bool is_settled[HL_MAX_CLUSTERS];
} search;

static hlsing_status examine(void *shared, int index)
{
    search *self = shared;
    HL_TRY(hl_progress(self->context, "singularities", (double)index / self->candidates.count));
    const double complex centre = refine(self->ensemble, self->candidates.points[index]);
    self->is_settled[index] =
        isnormal(cabs(centre)) && measure(self->measured + index, self->ensemble, centre);
    return HLSING_OK;
}

/* True if the error bars of their positions overlap. */
static bool coincide(const hl_singularity *left, const hl_singularity *right)
{
    return fabs(left->radius.value - right->radius.value) <=
               left->radius.error + right->radius.error &&
           fabs(left->angle.value - right->angle.value) <= left->angle.error + right->angle.error;
}

hlsing_status hl_clusters_find(hlsing_context *context, hl_clusters *clusters,
                               const hl_ensemble *ensemble)
{
    search self = {.context = context, .ensemble = ensemble};
    HL_TRY(hl_candidates_find(context, &self.candidates, ensemble));
    HL_TRY(hl_parallel_for(context, self.candidates.count, examine, &self));
    clusters->count = 0;
    for (int i = 0; i < self.candidates.count; i++) {
        bool is_new = self.is_settled[i];
        for (int j = 0; is_new && j < clusters->count; j++)
            is_new = !coincide(clusters->items + j, self.measured + i);
        if (is_new)
            clusters->items[clusters->count++] = self.measured[i];
    }
    return HLSING_OK;
}
