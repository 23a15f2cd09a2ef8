/* The fit is linearised, with one more column for the leading correction to the law. Once the
 * columns are orthonormal, the error of any quantity is a short sum over them. */
#include "analysis/bkm/uncertainty.h"

#include <math.h>

enum {
    CORRECTION = HL_LAW_SIZE,
    COLUMNS,
    BATCHES = 12 /* few, so that each outlasts the correlation, yet enough for a variance */
};

static const double ROUNDING = 1e-14;     /* the least noise of a level, relative to the largest */
static const double SHIFT_MARGIN = 1.4;   /* for the corrections after the leading one */
static const double LEAST_FREEDOM = 1e-6; /* of a sample that the fit passes through */
static const double USUAL_POWER = 0.5;    /* of T - t in the correction */
static const double LOGARITHM_HEAD_START = 5; /* the most that is allowed for when the run begins */
static const double UNSEEN_SHARE = 0.4;       /* of a half-width: one standard deviation */

typedef struct {
    int count;
    double *residuals;
    double *columns[COLUMNS];
    double triangle[COLUMNS][COLUMNS]; /* R of the QR decomposition */
    double correction;                 /* the part of the residuals along the last column */
    double plain_variance;             /* of one residual */
    double variance;                   /* the same, but allowing for correlation */
    double sandwich[COLUMNS][COLUMNS]; /* White's covariance, for residuals of uneven size */
} regression;

static double dot(const double *left, const double *right, int count)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += left[i] * right[i];
    return sum;
}

static double project_out(double *vector, const double *unit, int count)
{
    const double part = dot(vector, unit, count);
    for (int i = 0; i < count; i++)
        vector[i] -= part * unit[i];
    return part;
}

static void orthonormalise(regression *self)
{
    for (int j = 0; j < COLUMNS; j++) {
        double *column = self->columns[j];
        for (int k = 0; k < j; k++)
            self->triangle[k][j] = project_out(column, self->columns[k], self->count);
        const double length = sqrt(dot(column, column, self->count));
        self->triangle[j][j] = length;
        for (int i = 0; length > 0 && i < self->count; i++)
            column[i] /= length;
        self->correction = -project_out(self->residuals, column, self->count);
    }
}

/* Correlated residuals show in the means of consecutive batches. */
static double batch_variance(const regression *self)
{
    if (self->count < 2 * BATCHES)
        return 0;
    double total = 0;
    for (int64_t batch = 0; batch < BATCHES; batch++) {
        const int64_t first = batch * self->count / BATCHES;
        const int64_t end = (batch + 1) * self->count / BATCHES;
        double sum = 0;
        for (int64_t i = first; i < end; i++)
            sum += self->residuals[i];
        total += sum * sum / (double)(end - first);
    }
    return total / (BATCHES - COLUMNS);
}

static void build_sandwich(regression *self)
{
    for (int i = 0; i < self->count; i++) {
        double freedom = 1;
        for (int j = 0; j < COLUMNS; j++)
            freedom -= self->columns[j][i] * self->columns[j][i];
        const double variance =
            self->residuals[i] * self->residuals[i] / fmax(freedom, LEAST_FREEDOM);
        for (int j = 0; j < COLUMNS; j++)
            for (int k = 0; k < COLUMNS; k++)
                self->sandwich[j][k] += variance * self->columns[j][i] * self->columns[k][i];
    }
}

/* The logarithm at the last sample. Its unit of time is not known, and the longer that is, the
 * larger are the errors. */
static double last_logarithm(const hl_law *law)
{
    const hl_record *record = law->record;
    const double left = hl_law_time_left(law);
    const double run =
        fmax(hl_record_span(record, record->count), fabs(hl_record_tail(record, 1)->time));
    return LOGARITHM_HEAD_START + log1p(run / left);
}

static void regress(regression *self, const hl_law *law, double power)
{
    const hl_record *record = law->record;
    const int count = law->used;
    *self = (regression){count, .residuals = record->scratch};
    for (int j = 0; j < COLUMNS; j++)
        self->columns[j] = record->scratch + (j + 1) * (int64_t)count;
    hl_law_linearise(law, self->residuals, self->columns[0]);
    const double excess = expm1(law->parameters[HL_LAW_BEND]);
    const double logarithm = power == 0 ? last_logarithm(law) : 0;
    for (int i = 0; i < count; i++) {
        const double distance = 1 + excess * hl_law_age(law, hl_law_sample(law, i));
        self->columns[CORRECTION][i] =
            self->columns[HL_LAW_LEVEL][i] * (power == 0 ? log1p(-log(distance) / logarithm)
                                              : power == USUAL_POWER ? sqrt(distance)
                                                                     : pow(distance, power));
    }

    self->plain_variance = dot(self->residuals, self->residuals, count) / (count - HL_LAW_SIZE);
    orthonormalise(self);
    const double rounding = ROUNDING * (1 + fmax(fabs(record->lowest), fabs(record->highest)));
    const double variance = dot(self->residuals, self->residuals, count) / fmax(count - COLUMNS, 1);
    self->variance = fmax(fmax(variance, batch_variance(self)), count * rounding * rounding);
    build_sandwich(self);
}

/* About Student's t at 99%, which is 64, 9.9, 5.8 and 3.2 for 1, 2, 3 and 10 degrees. */
static double confidence_factor(int freedom)
{
    return freedom > 0 ? 2.58 + 6.0 / freedom + 56 / pow(freedom, 4) : HUGE_VAL;
}

static double half_width(const regression *self, const double weights[COLUMNS], int used)
{
    double uneven = 0;
    for (int j = 0; j < used; j++)
        uneven += weights[j] * dot(self->sandwich[j], weights, used);
    const double width = confidence_factor(self->count - COLUMNS) *
                         sqrt(fmax(self->variance * dot(weights, weights, used), uneven));
    return isnan(width) ? HUGE_VAL : width;
}

/* A shift counts as far as it stands out from its own noise. That noise counts too, as it is the
 * size of a correction that would pass unseen. */
static double total_error(const hl_fitted *fitted)
{
    const double unseen = UNSEEN_SHARE * fitted->shift_noise;
    const double credence = pow(fitted->shift / hypot(fitted->shift, unseen), 2);
    const double error =
        hypot(SHIFT_MARGIN * credence * fabs(fitted->shift) + fitted->noise, unseen);
    return isnan(error) ? HUGE_VAL : error;
}

/* A function of the parameters, given by its value and its derivatives in them. */
static hl_fitted propagate(const regression *self, double value, double by_level, double by_growth,
                           double by_bend)
{
    double weights[COLUMNS] = {by_level, by_growth, by_bend};
    for (int j = 0; j < COLUMNS; j++) {
        for (int k = 0; k < j; k++)
            weights[j] -= self->triangle[k][j] * weights[k];
        if (weights[j] != 0)
            weights[j] /= self->triangle[j][j];
    }
    hl_fitted fitted = {
        .value = value,
        .standard_error = sqrt(self->plain_variance * dot(weights, weights, HL_LAW_SIZE)),
        .noise = half_width(self, weights, HL_LAW_SIZE),
        .shift = weights[CORRECTION] * self->correction,
        .shift_noise = half_width(self, weights, COLUMNS),
    };
    fitted.error = total_error(&fitted);
    return fitted;
}

static void assess(hl_tail_fit *fit, double power)
{
    const hl_law *law = &fit->law;
    regression self;
    regress(&self, law, power);
    fit->misfit = dot(self.residuals, self.residuals, self.count);
    const double bend = law->parameters[HL_LAW_BEND];
    fit->scatter = sqrt(self.plain_variance);
    fit->growth = propagate(&self, law->parameters[HL_LAW_GROWTH], 0, 1, 0);
    fit->bend = propagate(&self, bend, 0, 0, 1);
    if (bend <= 0) {
        fit->log_time_left.error = fit->exponent.error = fit->log_amplitude.error = HUGE_VAL;
        return;
    }

    const double log_left = log(hl_law_time_left(law));
    const double log_left_by_bend = 1 / expm1(-bend);
    const double exponent = hl_law_exponent(law);
    fit->log_time_left = propagate(&self, log_left, 0, 0, log_left_by_bend);
    fit->exponent = propagate(&self, exponent, 0, -1 / bend, -exponent / bend);
    fit->log_amplitude =
        propagate(&self, law->parameters[HL_LAW_LEVEL] - exponent * log_left, 1, log_left / bend,
                  exponent * (log_left / bend - log_left_by_bend));
}

hlsing_status hl_fit_tail(hl_tail_fit *fit, const hl_record *record, int count,
                          hlsing_residual residual)
{
    const int used =
        residual == HLSING_RESIDUAL_AUTO ? FLINT_MIN(count, HL_LAW_ENOUGH_SAMPLES) : count;
    *fit = (hl_tail_fit){
        .law = {record, count, used, .is_logarithmic = residual != HLSING_RESIDUAL_ABSOLUTE}};
    HL_TRY(hl_law_fit(&fit->law));
    assess(fit, USUAL_POWER);
    return HLSING_OK;
}

hl_tail_fit hl_correct_tail(const hl_tail_fit *fit, double power)
{
    hl_tail_fit result = *fit;
    assess(&result, power);
    return result;
}
