#include "analysis/approximant/cluster.h"

#include <float.h>
#include <math.h>

#include "analysis/approximant/approximant.h"
#include "analysis/approximant/candidates.h"
#include "analysis/approximant/local.h"

/* Corrections to scaling as weak as (1 - x/s)^(1/2) leave biases that fall at these rates. */
static const double POSITION_RATE = 2;
static const double EXPONENT_RATE = 1;

/* An unresolved logarithm leaves an exponent with about this error, or more. */
static const double LOGARITHMIC_DRIFT = 0.05;
/* The weaker a singularity, the further the members all misplace it while its exponent is still
 * unsettled: its error grows by this share for each unit of a positive exponent. */
static const double WEAKNESS_WIDENING = 2;
static const double SETTLED_EXPONENT_ERROR = 0.05;

/* A position that is vaguer than this says no more than the growth of the terms. */
static const double WORST_RELATIVE_ERROR = 0.2;
/* Zeros that fall by chance spread over a good part of the distance to the next one. */
static const double LEAST_CLEARANCE = 8; /* spreads */
static const double EMERGING_SPREAD = 0.05;
static const double REAL_REACH = 3; /* scatters; a centre this near the real axis is on it */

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
    int voices = 0;
    for (int i = 0; i < near->count; i++) {
        const hl_reading reading = hl_local_read(near->locals + i, near->consensus, near->scatter);
        stretches[i] = cabs(1 + reading.position);
        turns[i] = carg(1 + reading.position);
        clearances[i] = reading.clearance;
        exponents[voices] = reading.exponent.value;
        splits[voices] = reading.exponent.error;
        voices += !reading.is_mute;
    }
    /* Mute members abstain, but most must have a voice. */
    for (; voices < HL_MAJORITY * near->count; voices++) {
        exponents[voices] = (double)NAN;
        splits[voices] = 0;
    }
    hl_trend_record(&self->stretch, level, stretches, near->count);
    hl_trend_record(&self->turn, level, turns, near->count);
    hl_trend_record(&self->exponent, level, exponents, voices);
    if (level == 0) {
        self->split = hl_quantile(splits, voices, HL_MAJORITY);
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

double complex hl_singularity_point(const hl_singularity *singularity)
{
    return singularity->radius.value * cexp(CMPLX(0, singularity->angle.value));
}

bool hl_may_be_apparent(hl_measurement exponent)
{
    return fabs(exponent.value - fmax(round(exponent.value), 1)) <= exponent.error;
}

double hl_ensemble_miss(const hl_ensemble *ensemble, const hl_singularity *singularity)
{
    neighbourhood near;
    survey_top(&near, ensemble, hl_singularity_point(singularity));
    const double miss = cabs(near.consensus) + near.scatter;
    return isnan(miss) ? HUGE_VAL : miss;
}

static void allow_for_weakness(hl_singularity *singularity)
{
    const hl_measurement exponent = singularity->exponent;
    if (exponent.value > 0 && exponent.error > SETTLED_EXPONENT_ERROR &&
        exponent.error < HL_WORST_EXPONENT_ERROR) {
        singularity->radius.error *= 1 + WEAKNESS_WIDENING * exponent.value;
        singularity->angle.error *= 1 + WEAKNESS_WIDENING * exponent.value;
    }
}

typedef enum {
    BY_CHANCE,
    EMERGING,
    SETTLED
} standing;

/* Members must agree far better than the spacing of their zeros would give by chance, as it does
 * along a branch cut or among the zeros that noise brings. */
static standing measure(hl_singularity *singularity, const hl_ensemble *ensemble,
                        double complex centre)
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
    allow_for_weakness(singularity);
    const double spread = hypot(found.stretch.spreads[0], found.turn.spreads[0]);
    if (!(LEAST_CLEARANCE * spread < found.clearance))
        return BY_CHANCE;
    if (error < WORST_RELATIVE_ERROR && error < found.clearance)
        return SETTLED;
    const hl_measurement latest = {found.exponent.medians[0], found.exponent.spreads[0] + spread};
    return spread < EMERGING_SPREAD && !hl_may_be_apparent(latest) ? EMERGING : BY_CHANCE;
}

typedef struct {
    hlsing_context *context;
    const hl_ensemble *ensemble;
    hl_candidates candidates;
    hl_singularity measured[HL_MAX_CLUSTERS];
    standing standings[HL_MAX_CLUSTERS];
} search;

static hlsing_status examine(void *shared, int index)
{
    search *self = shared;
    HL_TRY(hl_progress(self->context, "singularities", (double)index / self->candidates.count));
    const double complex centre = refine(self->ensemble, self->candidates.points[index]);
    if (isnormal(cabs(centre)))
        self->standings[index] = measure(self->measured + index, self->ensemble, centre);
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
    *clusters = (hl_clusters){0};
    for (int i = 0; i < self.candidates.count; i++) {
        clusters->is_emerging = clusters->is_emerging || self.standings[i] == EMERGING;
        bool is_new = self.standings[i] == SETTLED;
        for (int j = 0; is_new && j < clusters->count; j++)
            is_new = !coincide(clusters->items + j, self.measured + i);
        if (is_new)
            clusters->items[clusters->count++] = self.measured[i];
    }
    return HLSING_OK;
}
