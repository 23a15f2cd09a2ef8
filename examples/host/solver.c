#include "solver.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

#include <fftw3.h>

/* The columns that one transform takes to the grid. */
enum {
    U_SLOPE,
    W_SLOPE,
    VELOCITY,
    COLUMNS
};

struct solver {
    int points;
    int kept; /* modes 0 to kept - 1 are free of aliasing */
    /* These four hold the kept modes of u and w, interleaved. */
    fftw_complex *modes;
    fftw_complex *stage;
    fftw_complex *rate;
    fftw_complex *next;
    fftw_complex *spectra;
    double *columns;
    double *pair;
    fftw_plan to_columns;
    fftw_plan to_pair;
    fftw_plan from_pair;
};

static void clear_spectra(solver *self)
{
    memset(self->spectra, 0, sizeof(fftw_complex) * COLUMNS * (self->points / 2 + 1));
}

static void analyse_pair(solver *self, fftw_complex *modes)
{
    fftw_execute(self->from_pair);
    for (int i = 0; i < SOLVER_STRIDE * self->kept; i++)
        modes[i] = self->spectra[i] / self->points;
}

solver *solver_create(int points, const double *state)
{
    solver *self = calloc(1, sizeof *self);
    if (self == NULL)
        return NULL;
    self->points = points;
    self->kept = (points + 2) / 3;
    const size_t count = (size_t)SOLVER_STRIDE * self->kept;
    self->modes = fftw_alloc_complex(4 * count);
    self->spectra = fftw_alloc_complex((size_t)COLUMNS * (points / 2 + 1));
    self->columns = fftw_alloc_real((size_t)COLUMNS * points);
    self->pair = fftw_alloc_real((size_t)SOLVER_STRIDE * points);
    if (self->modes == NULL || self->spectra == NULL || self->columns == NULL ||
        self->pair == NULL) {
        solver_destroy(self);
        return NULL;
    }
    self->stage = self->modes + count;
    self->rate = self->stage + count;
    self->next = self->rate + count;
    self->to_columns = fftw_plan_many_dft_c2r(1, &points, COLUMNS, self->spectra, NULL, COLUMNS, 1,
                                              self->columns, NULL, COLUMNS, 1, FFTW_ESTIMATE);
    self->to_pair =
        fftw_plan_many_dft_c2r(1, &points, SOLVER_STRIDE, self->spectra, NULL, SOLVER_STRIDE, 1,
                               self->pair, NULL, SOLVER_STRIDE, 1, FFTW_ESTIMATE);
    self->from_pair =
        fftw_plan_many_dft_r2c(1, &points, SOLVER_STRIDE, self->pair, NULL, SOLVER_STRIDE, 1,
                               self->spectra, NULL, SOLVER_STRIDE, 1, FFTW_ESTIMATE);
    memcpy(self->pair, state, sizeof(double) * SOLVER_STRIDE * points);
    analyse_pair(self, self->modes);
    return self;
}

void solver_destroy(solver *self)
{
    fftw_destroy_plan(self->to_columns);
    fftw_destroy_plan(self->to_pair);
    fftw_destroy_plan(self->from_pair);
    fftw_free(self->modes);
    fftw_free(self->spectra);
    fftw_free(self->columns);
    fftw_free(self->pair);
    free(self);
}

/* u_t = -v u_z and w_t = u_z - v w_z, where mode k of v is -w_k / k. */
static void find_rate(solver *self, const fftw_complex *modes)
{
    clear_spectra(self);
    for (int k = 1; k < self->kept; k++) {
        const fftw_complex *mode = modes + SOLVER_STRIDE * k;
        const fftw_complex derivative = k * (fftw_complex)I;
        self->spectra[COLUMNS * k + U_SLOPE] = derivative * mode[SOLVER_U];
        self->spectra[COLUMNS * k + W_SLOPE] = derivative * mode[SOLVER_W];
        self->spectra[COLUMNS * k + VELOCITY] = -mode[SOLVER_W] / k;
    }
    fftw_execute(self->to_columns);
    for (int j = 0; j < self->points; j++) {
        const double *at = self->columns + COLUMNS * j;
        self->pair[SOLVER_STRIDE * j + SOLVER_U] = -at[VELOCITY] * at[U_SLOPE];
        self->pair[SOLVER_STRIDE * j + SOLVER_W] = at[U_SLOPE] - at[VELOCITY] * at[W_SLOPE];
    }
    analyse_pair(self, self->rate);
}

static void take_step(solver *self, double step)
{
    static const double weights[] = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
    static const double next_stage_at[] = {0.5, 0.5, 1, 0};
    const int count = SOLVER_STRIDE * self->kept;
    memcpy(self->next, self->modes, sizeof(fftw_complex) * count);
    for (int stage = 0; stage < 4; stage++) {
        find_rate(self, stage == 0 ? self->modes : self->stage);
        for (int i = 0; i < count; i++) {
            self->next[i] += step * weights[stage] * self->rate[i];
            self->stage[i] = self->modes[i] + step * next_stage_at[stage] * self->rate[i];
        }
    }
    memcpy(self->modes, self->next, sizeof(fftw_complex) * count);
}

void solver_advance(solver *self, double duration, int steps)
{
    for (int i = 0; i < steps; i++)
        take_step(self, duration / steps);
}

const double *solver_state(solver *self)
{
    clear_spectra(self);
    memcpy(self->spectra, self->modes, sizeof(fftw_complex) * SOLVER_STRIDE * self->kept);
    fftw_execute(self->to_pair);
    return self->pair;
}
