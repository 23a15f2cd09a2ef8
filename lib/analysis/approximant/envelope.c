#include "analysis/approximant/envelope.h"

#include <math.h>

enum {
    MOST_PEAKS = 24,
    FEWEST_PEAKS = 7,
    PEAKS_FOR_OFFSET = 10, /* from which on a term in 1/n takes up the unknown origin of n */
    MOST_COLUMNS = 4,
    /* The trials of s run from -1 to 1.5, and those from 0.1 to 0.85 give the radius. */
    STRETCHES = 250,
    FIRST_CONVERGENT = 110,
    LAST_CONVERGENT = 185
};

/* These avoid the whole numbers, which the other columns have. */
static const double FIRST_STRETCH = -0.995;
static const double STRETCH_STEP = 0.01;

/* A fit is as good as the best if its residual is at most this many times as long. */
static const double TOLERANCE = 2;
static const double LEAST_RESIDUAL = 1e-8; /* bits; the sizes of the terms are rounded to this */

typedef struct {
    int count;
    double orders[MOST_PEAKS]; /* over the last */
    double heights[MOST_PEAKS];
    int column_count;
    double columns[MOST_COLUMNS][MOST_PEAKS]; /* orthonormal; the last comes from n itself */
    double length;                            /* of that one before it was normalised */
} peaks;

static double dot(const peaks *self, const double left[], const double right[])
{
    double sum = 0;
    for (int i = 0; i < self->count; i++)
        sum += left[i] * right[i];
    return sum;
}

/* Leaves what the columns cannot fit, and gives the share of the last. */
static double project(const peaks *self, double vector[])
{
    double share = 0;
    for (int k = 0; k < self->column_count; k++) {
        share = dot(self, self->columns[k], vector);
        for (int i = 0; i < self->count; i++)
            vector[i] -= share * self->columns[k][i];
    }
    return share;
}

/* The power 0 stands for the logarithm. */
static void set_power(double vector[], const peaks *self, double power)
{
    for (int i = 0; i < self->count; i++)
        vector[i] = power == 0 ? log(self->orders[i]) : pow(self->orders[i], power);
}

static void add_column(peaks *self, double values[])
{
    project(self, values);
    self->length = sqrt(dot(self, values, values));
    for (int i = 0; i < self->count; i++)
        self->columns[self->column_count][i] = values[i] / self->length;
    self->column_count++;
}

static void set_columns(peaks *self)
{
    double values[MOST_PEAKS];
    for (int i = 0; i < self->count; i++)
        values[i] = 1;
    add_column(self, values);
    for (int power = self->count < PEAKS_FOR_OFFSET ? 0 : -1; power <= 1; power++) {
        set_power(values, self, power);
        add_column(self, values);
    }
}

typedef struct {
    double stretch;
    double residual;
    double slope;
} trial;

/* The heights are already projected, and `share` is what that gave. */
static trial try_stretch(const peaks *self, double share, double stretch)
{
    double values[MOST_PEAKS];
    set_power(values, self, stretch);
    const double own_share = project(self, values);
    const double factor = dot(self, values, self->heights) / dot(self, values, values);
    for (int i = 0; i < self->count; i++)
        values[i] = self->heights[i] - factor * values[i];
    return (trial){stretch, sqrt(dot(self, values, values)),
                   (share - factor * own_share) / self->length};
}

typedef struct {
    int first;
    int last;
} range;

/* Narrows a range of trials to those that are about as good as its best. */
static range find_plausible(const trial trials[], range tried)
{
    double least = HUGE_VAL;
    for (int i = tried.first; i <= tried.last; i++)
        least = fmin(least, trials[i].residual);
    const double worst = TOLERANCE * least + LEAST_RESIDUAL;
    while (trials[tried.first].residual > worst)
        tried.first++;
    while (trials[tried.last].residual > worst)
        tried.last--;
    return tried;
}

hl_envelope hl_envelope_fit(const hl_terms *terms, int count)
{
    const int begin = count / 4;
    const int span = count - begin;
    /* Blocks of two or more, against a weaker singularity on the other side. */
    const int blocks = FLINT_MIN(span / 2, MOST_PEAKS);
    const double decay = hl_terms_log_radius(terms, count / 2, count);
    const double last = (double)hl_terms_power(terms, count) / terms->stride;
    peaks self = {0};
    for (int block = 0; block < blocks; block++) {
        const int peak = hl_terms_highest(terms, begin + span * block / blocks,
                                          begin + span * (block + 1) / blocks, -decay);
        if (peak >= 0) {
            self.orders[self.count] =
                (double)hl_terms_power(terms, peak + 1) / terms->stride / last;
            self.heights[self.count++] = hl_terms_log_size(terms, peak) + decay * peak;
        }
    }
    if (self.count < FEWEST_PEAKS)
        return (hl_envelope){-HUGE_VAL, HUGE_VAL, {decay, HUGE_VAL}};

    set_columns(&self);
    const double share = project(&self, self.heights);
    trial trials[STRETCHES];
    for (int i = 0; i < STRETCHES; i++)
        trials[i] = try_stretch(&self, share, FIRST_STRETCH + i * STRETCH_STEP);
    const range any = find_plausible(trials, (range){0, STRETCHES - 1});
    const range convergent = find_plausible(trials, (range){FIRST_CONVERGENT, LAST_CONVERGENT});
    /* The best stretch may lie between two trials. */
    const double low = trials[convergent.first - 1].slope;
    const double high = trials[convergent.last + 1].slope;
    const double scatter = trials[convergent.first].residual / self.length;
    return (hl_envelope){
        trials[any.first].stretch,
        trials[any.last].stretch,
        {decay - (low + high) / 2 / last, (fabs(high - low) / 2 + scatter) / last}};
}
