/* The self-similar exponents of the model, by a method that shares nothing with the library's: the
 * Eulerian equations on the whole line, in a frame that zooms in on the blow-up,
 *
 *     w_s + (shift + zoom x + v) w_x = p - growth w,
 *     p_s + (shift + zoom x + v) p_x = -(2 growth + v_x) p,     p = u_x,  v_x = H[w].
 *
 * The frame's three rates are those that hold the fields stillest, and c is zoom / growth.
 * Usage: calibrate_profile [POINTS], the points for each unit of asinh x. */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "tally.h"

enum {
    REACH = 44, /* in asinh x; the tail of w beyond it adds some 1e-8 to H[w] */
    FINEST = 32,
    MOST_POINTS = 2 * REACH * FINEST,
    HALF_STENCIL = 6,
    RATES = 3,
    REPORTS = 6,
    REPORT_INTERVAL = 20 /* in s */
};

static const double WIDTH = 3;
static const double FIRST_ASYMMETRY = 1e-6;

typedef struct {
    double w[MOST_POINTS];
    double p[MOST_POINTS];
} fields;

typedef struct {
    int count;
    double spacing;
    double x[MOST_POINTS];
    double stretch[MOST_POINTS]; /* dx over the step in asinh x */
    double kernel[MOST_POINTS][MOST_POINTS / 2];
    double rates[RATES]; /* shift, zoom, growth */
    double strain[MOST_POINTS];
    double v[MOST_POINTS];
    fields effects[RATES]; /* of each rate at 1 */
    fields now;
    fields stages[2];
} frame;

static double at(const frame *self, const double values[], int j)
{
    return values[j < 0 ? 0 : j < self->count ? j : self->count - 1];
}

static double slope(const frame *self, const double values[], int j)
{
    static const double weights[HALF_STENCIL] = {6.0 / 7,   -15.0 / 56, 5.0 / 63,
                                                 -1.0 / 56, 1.0 / 385,  -1.0 / 5544};
    double sum = 0;
    for (int k = 1; k <= HALF_STENCIL; k++)
        sum += weights[k - 1] * (at(self, values, j + k) - at(self, values, j - k));
    return sum / self->stretch[j];
}

/* The twelfth difference, which damps only what the grid does not resolve. */
static double roughness(const frame *self, const double values[], int j)
{
    static const double weights[HALF_STENCIL] = {-792, 495, -220, 66, -12, 1};
    double sum = 924 * values[j];
    for (int k = 1; k <= HALF_STENCIL; k++)
        sum += weights[k - 1] * (at(self, values, j + k) + at(self, values, j - k));
    return sum / (4096 * self->spacing);
}

/* The integral from point j to the next. */
static double cell(const frame *self, const double values[], int j)
{
    static const double weights[] = {68323, -9531, 1879, -191};
    double sum = 0;
    for (int k = 0; k < 4; k++)
        sum += weights[k] * (at(self, values, j - k) * at(self, self->stretch, j - k) +
                             at(self, values, j + 1 + k) * at(self, self->stretch, j + 1 + k));
    return sum / 120960;
}

static void find_velocity(frame *self, const double w[])
{
    const int half = self->count / 2;
    for (int i = 0; i < self->count; i++) {
        const double *others = w + 1 - i % 2;
        double sum = 0;
        for (int j = 0; j < half; j++)
            sum += self->kernel[i][j] * others[2 * j];
        self->strain[i] = sum;
    }
    self->v[half] = cell(self, self->strain, half - 1) / 2;
    for (int j = half; j + 1 < self->count; j++)
        self->v[j + 1] = self->v[j] + cell(self, self->strain, j);
    for (int j = half - 1; j >= 0; j--)
        self->v[j] = self->v[j + 1] - cell(self, self->strain, j);
}

static double overlap(const frame *self, const fields *left, const fields *right)
{
    double sum = 0;
    for (int j = 0; j < self->count; j++)
        sum += (left->w[j] * right->w[j] + left->p[j] * right->p[j]) / self->stretch[j];
    return sum;
}

/* Least squares, by elimination on the normal equations. */
static void choose_rates(frame *self, const fields *change)
{
    double rows[RATES][RATES + 1];
    for (int i = 0; i < RATES; i++)
        for (int k = 0; k <= RATES; k++)
            rows[i][k] = overlap(self, self->effects + i, k < RATES ? self->effects + k : change);
    for (int pivot = 0; pivot < RATES; pivot++)
        for (int i = 0; i < RATES; i++)
            for (int k = RATES; i != pivot && k >= pivot; k--)
                rows[i][k] -= rows[i][pivot] / rows[pivot][pivot] * rows[pivot][k];
    for (int i = 0; i < RATES; i++)
        self->rates[i] = rows[i][RATES] / rows[i][i];
}

/* Pulls the peak of p to the middle of the grid and to a width that it resolves. */
static void steer(frame *self, const double p[])
{
    double moments[3] = {0};
    for (int j = 0; j < self->count; j++) {
        const double square = p[j] * p[j];
        double weight = square * square * square * square * self->stretch[j];
        for (int i = 0; i < 3; i++) {
            moments[i] += weight;
            weight *= self->x[j];
        }
    }
    const double centre = moments[1] / moments[0];
    self->rates[0] -= self->rates[2] * centre;
    self->rates[1] -= self->rates[2] * log(sqrt(moments[2] / moments[0] - centre * centre) / WIDTH);
}

static void find_change(frame *self, fields *change, const fields *state)
{
    fields *effects = self->effects;
    find_velocity(self, state->w);
    for (int j = 0; j < self->count; j++) {
        effects[0].w[j] = slope(self, state->w, j);
        effects[0].p[j] = slope(self, state->p, j);
        effects[1].w[j] = self->x[j] * effects[0].w[j];
        effects[1].p[j] = self->x[j] * effects[0].p[j];
        effects[2].w[j] = state->w[j];
        effects[2].p[j] = 2 * state->p[j];
        change->w[j] = state->p[j] - self->v[j] * effects[0].w[j] - roughness(self, state->w, j);
        change->p[j] = -self->strain[j] * state->p[j] - self->v[j] * effects[0].p[j] -
                       roughness(self, state->p, j);
    }
    choose_rates(self, change);
    steer(self, state->p);
    for (int i = 0; i < RATES; i++) {
        for (int j = 0; j < self->count; j++) {
            change->w[j] -= self->rates[i] * effects[i].w[j];
            change->p[j] -= self->rates[i] * effects[i].p[j];
        }
    }
}

/* Only the steady state matters, so four stages of Jameson's simple kind will do. */
static void step(frame *self, double duration)
{
    fields *change = self->stages;
    fields *trial = self->stages + 1;
    for (int stage = 4; stage >= 1; stage--) {
        find_change(self, change, stage == 4 ? &self->now : trial);
        fields *next = stage == 1 ? &self->now : trial;
        for (int j = 0; j < self->count; j++) {
            next->w[j] = self->now.w[j] + duration / stage * change->w[j];
            next->p[j] = self->now.p[j] + duration / stage * change->p[j];
        }
    }
}

static void make_grid(frame *self, int points)
{
    self->count = 2 * REACH * points;
    self->spacing = 1.0 / points;
    for (int j = 0; j < self->count; j++) {
        const double angle = (j + 0.5 - REACH * points) * self->spacing;
        self->x[j] = sinh(angle);
        self->stretch[j] = cosh(angle) * self->spacing;
    }
    for (int i = 0; i < self->count; i++)
        for (int j = 1 - i % 2; j < self->count; j += 2)
            self->kernel[i][j / 2] = 2 * self->stretch[j] / (HL_PI * (self->x[i] - self->x[j]));
}

/* The even part of w, which is 0 if the flow is mirror-symmetric. */
static double asymmetry(const frame *self)
{
    double largest = 0;
    for (int j = 0; j < self->count; j++)
        largest = fmax(largest, fabs(self->now.w[j] + self->now.w[self->count - 1 - j]));
    return largest;
}

/* From an odd bump and a trace of an even one, the flow nears the symmetric profile and leaves it.
 */
static void run(frame *self)
{
    for (int j = 0; j < self->count; j++) {
        const double y = self->x[j] / WIDTH;
        self->now.w[j] = (2 * y + FIRST_ASYMMETRY) * pow(1 + y * y, -0.75);
        self->now.p[j] = (5 * y + FIRST_ASYMMETRY) * pow(1 + y * y, -1.0);
    }
    puts("| log of the growth | Asymmetry | c |\n| --- | --- | --- |");
    double time = 0;
    for (int report = 1; report <= REPORTS; report++) {
        find_change(self, self->stages, &self->now);
        while (time < report * REPORT_INTERVAL) {
            const double duration = self->spacing / (fabs(self->rates[0]) + fabs(self->rates[1]) +
                                                     fabs(self->rates[2]));
            step(self, duration);
            time += duration * self->rates[2];
        }
        printf("| %.0f | %.1e | %.7f |\n", time, asymmetry(self), self->rates[1] / self->rates[2]);
    }
}

int main(int argc, char **argv)
{
    static frame self;
    const int points = argument(argc, argv, 1, 12);
    if (points < 4 || points > FINEST) {
        fprintf(stderr, "POINTS must be from 4 to %d\n", FINEST);
        return EXIT_FAILURE;
    }
    make_grid(&self, points);
    run(&self);
    return EXIT_SUCCESS;
}
