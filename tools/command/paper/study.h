/* The series and models at the paper's settings, which the table and the figures share. */
#ifndef CLI_PAPER_STUDY_H
#define CLI_PAPER_STUDY_H

#include "../session.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum {
    ORDER = 36,
    BKM_TIMES = 32
};

/* The BKM experiment takes the labels within this distance of 0. */
#define BKM_REACH 0.1

typedef struct {
    double value;
    double error; /* infinite if the value is provisional; NaN if there is no estimate of it */
} measurement;

typedef struct {
    measurement radius;
    measurement angle;
    measurement exponent;
} singularity;

typedef struct {
    double times[BKM_TIMES];
    double suprema[BKM_TIMES];
    double labels[BKM_TIMES];
    measurement time;
    measurement exponent;
    measurement amplitude;
} bkm_experiment;

/* Where the Jacobian vanishes at a real position, for one phase of tau. */
typedef struct {
    measurement radius;
    double position;
    double label_real;
    double label_imaginary;
} jacobian_zero;

typedef struct {
    hlsing_context *context;
    hlsing_problem *problem;
    hlsing_series *eulerian;
    hlsing_series *lagrangian[ORDER + 1]; /* truncated at each order */
    hlsing_estimator *domb_sykes;
    hlsing_estimator *mercer_roberts;
    hlsing_estimator *even_mercer_roberts; /* for positions at which the odd terms vanish */
    hlsing_completion *completion_15;
    hlsing_completion *completion_35;
    hlsing_roots *roots;
    singularity blowup; /* by Domb-Sykes, at the label 0 */
} study;

/* The caller clears the study even if this fails. */
hlsing_status study_init(study *self, hlsing_context *context);
void study_clear(study *self);

/* Of the vorticity at one position. */
hlsing_status study_estimate(const study *self, singularity *found,
                             const hlsing_estimator *estimator, const hlsing_series *series,
                             double position);

/* The truncated sum of a field at real positions, with v and w in place of v/t and w/t. */
hlsing_status study_evaluate(const study *self, double values[], const hlsing_series *series,
                             hlsing_field field, int count, const double positions[], double tau);

/* On an even number of intervals, or on HLSING_CONTINUUM. */
hlsing_status study_run_bkm(const study *self, bkm_experiment *result, int intervals);

/* The error is infinite unless the zero has converged. */
hlsing_status study_find_zero(const study *self, jacobian_zero *found, double phase);

hlsing_status read_measurement(hlsing_context *context, measurement *result,
                               const hlsing_estimate *estimate, hlsing_quantity quantity);

void fill_evenly(double values[], int count, double first, double last);

#endif
