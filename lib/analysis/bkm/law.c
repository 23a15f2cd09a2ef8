#include "analysis/bkm/law.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include <cminpack.h>

enum {
    SCAN_SAMPLES = 64,     /* enough for a starting value */
    SCAN_STEPS = 12,       /* reach a bend of 27, or twelve decades of T - t */
    MOST_EVALUATIONS = 300 /* ten times what a fit that converges needs */
};

/* Beyond it T differs from the last time by less than doubles can show. */
static const double LARGEST_BEND = 80;
static const double SMALL_BEND = 1e-5;        /* below it three terms of the series are exact */
static const double SCAN_SPACING = 1.0 / 3;   /* in asinh(bend) */
static const double MISFIT_TOLERANCE = 1e-12; /* relative; about the rounding of a long sum */
/* A wild trial step must give a large residual, not one whose square is infinite. */
static const double LARGEST_OVERSHOOT = 100;

/* What the shape needs of a bend. */
typedef struct {
    double bend;
    double ratio;  /* e^bend */
    double excess; /* e^bend - 1 */
} curve;

static curve curve_of(double bend)
{
    bend = fmin(fmax(bend, -LARGEST_BEND), LARGEST_BEND);
    return (curve){bend, exp(bend), expm1(bend)};
}

/* log(1 + (e^bend - 1) x) / bend, and its derivative in the bend. */
static double shape(const curve *self, double x, double *derivative)
{
    if (fabs(self->bend) < SMALL_BEND) {
        const double linear = x * (1 - x) / 2;
        const double quadratic = linear * (1 - 2 * x) / 3;
        *derivative = linear + 2 * self->bend * quadratic;
        return x + self->bend * (linear + self->bend * quadratic);
    }
    const double distance = 1 - x + x * self->ratio;
    const double value = (self->bend < -1 ? log(distance) : log1p(x * self->excess)) / self->bend;
    *derivative = (x * self->ratio / distance - value) / self->bend;
    return value;
}

const hl_sample *hl_law_sample(const hl_law *law, int index)
{
    const hl_sample *first = hl_record_tail(law->record, law->count);
    return first +
           (law->used == law->count ? index : (int64_t)index * (law->count - 1) / (law->used - 1));
}

double hl_law_age(const hl_law *law, const hl_sample *sample)
{
    return (hl_record_tail(law->record, 1)->time - sample->time) /
           hl_record_span(law->record, law->count);
}

double hl_law_level(const hl_law *law, double age)
{
    const curve bent = curve_of(law->parameters[HL_LAW_BEND]);
    double unused = 0;
    return law->parameters[HL_LAW_LEVEL] -
           law->parameters[HL_LAW_GROWTH] * shape(&bent, age, &unused);
}

double hl_law_time_left(const hl_law *law)
{
    return hl_record_span(law->record, law->count) / expm1(law->parameters[HL_LAW_BEND]);
}

double hl_law_exponent(const hl_law *law)
{
    return -law->parameters[HL_LAW_GROWTH] / law->parameters[HL_LAW_BEND];
}

void hl_law_linearise(const hl_law *law, double *residuals, double *jacobian)
{
    const curve bent = curve_of(law->parameters[HL_LAW_BEND]);
    const double growth = law->parameters[HL_LAW_GROWTH];
    const double unit = law->record->highest;
    for (int i = 0; i < law->used; i++) {
        const hl_sample *sample = hl_law_sample(law, i);
        double derivative = 0;
        const double fall = shape(&bent, hl_law_age(law, sample), &derivative);
        const double level = law->parameters[HL_LAW_LEVEL] - growth * fall;
        const double weight = law->is_logarithmic ? 1 : exp(fmin(level - unit, LARGEST_OVERSHOOT));
        if (residuals != NULL)
            residuals[i] =
                law->is_logarithmic ? level - sample->level : weight - exp(sample->level - unit);
        if (jacobian != NULL) {
            jacobian[HL_LAW_LEVEL * law->used + i] = weight;
            jacobian[HL_LAW_GROWTH * law->used + i] = -weight * fall;
            jacobian[HL_LAW_BEND * law->used + i] = -weight * growth * derivative;
        }
    }
}

/* At a fixed bend the logarithmic fit is a straight line. Gives its misfit on a few samples. */
static double fit_line(const hl_law *law, double parameters[HL_LAW_SIZE], double bend)
{
    const hl_sample *samples = hl_record_tail(law->record, law->count);
    const int points = law->count < SCAN_SAMPLES ? law->count : SCAN_SAMPLES;
    const curve bent = curve_of(bend);
    double x_mean = 0;
    double y_mean = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < points; i++) {
        const hl_sample *sample = samples + (int64_t)i * (law->count - 1) / (points - 1);
        double unused = 0;
        const double x = shape(&bent, hl_law_age(law, sample), &unused) - x_mean;
        const double y = sample->level - y_mean;
        const double share = 1.0 / (i + 1);
        x_mean += share * x;
        y_mean += share * y;
        xx += (1 - share) * x * x;
        xy += (1 - share) * x * y;
        yy += (1 - share) * y * y;
    }
    parameters[HL_LAW_LEVEL] = y_mean - x_mean * xy / xx;
    parameters[HL_LAW_GROWTH] = -xy / xx;
    parameters[HL_LAW_BEND] = bend;
    return yy - xy * xy / xx;
}

static void find_start(hl_law *law)
{
    double least = fit_line(law, law->parameters, 0);
    for (int step = -SCAN_STEPS / 2; step <= SCAN_STEPS; step++) {
        double trial[HL_LAW_SIZE];
        const double misfit = fit_line(law, trial, sinh(step * SCAN_SPACING));
        if (misfit < least) {
            least = misfit;
            memcpy(law->parameters, trial, sizeof trial);
        }
    }
}

/* cminpack asks for the residuals with flag 1 and for the Jacobian with flag 2, and stops on a
 * negative answer. */
static int evaluate(void *shared, int count, int size, const double *parameters, double *residuals,
                    double *jacobian, int stride, int flag)
{
    (void)count, (void)stride;
    hl_law trial = *(const hl_law *)shared;
    memcpy(trial.parameters, parameters, (size_t)size * sizeof *parameters);
    hl_law_linearise(&trial, flag == 1 ? residuals : NULL, flag == 2 ? jacobian : NULL);
    const double fraction = 1 - (double)trial.count / trial.record->count;
    return hl_progress(trial.record->context, "fitting power laws", fraction) == HLSING_OK ? 0 : -1;
}

static hlsing_status minimise(hl_law *law)
{
    enum {
        GIVEN_SCALES = 2,
        OUT_OF_EVALUATIONS = 5
    };
    const int count = law->used;
    double *residuals = law->record->scratch;
    double *spare = residuals + count;
    double *jacobian = spare + count;
    double scales[HL_LAW_SIZE] = {1, 1, 1};
    double work[4][HL_LAW_SIZE];
    int pivots[HL_LAW_SIZE];
    int evaluations = 0;
    int jacobians = 0;
    const int outcome =
        lmder(evaluate, law, count, HL_LAW_SIZE, law->parameters, residuals, jacobian, count,
              MISFIT_TOLERANCE, 4 * DBL_EPSILON, 0, MOST_EVALUATIONS, scales, GIVEN_SCALES, 1, 0,
              &evaluations, &jacobians, pivots, work[0], work[1], work[2], work[3], spare);
    law->is_converged =
        outcome != OUT_OF_EVALUATIONS && fabs(law->parameters[HL_LAW_BEND]) < LARGEST_BEND;
    return outcome < 0 ? HLSING_ERROR_CANCELLED : HLSING_OK;
}

hlsing_status hl_law_fit(hl_law *law)
{
    hl_law start = *law;
    start.is_logarithmic = true;
    start.used = FLINT_MIN(law->used, HL_LAW_ENOUGH_SAMPLES);
    find_start(&start);
    HL_TRY(minimise(&start));
    memcpy(law->parameters, start.parameters, sizeof start.parameters);
    law->is_converged = start.is_converged;
    return law->is_logarithmic && law->used == start.used ? HLSING_OK : minimise(law);
}
