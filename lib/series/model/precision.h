/* The choice of working precision: short runs measure how fast bits are lost, and the radii of the
 * real run decide whether it must be repeated. */
#ifndef HL_SERIES_MODEL_PRECISION_H
#define HL_SERIES_MODEL_PRECISION_H

#include "base/number.h"

/* What a run delivered. Starts as HL_PERFECT. */
typedef struct {
    slong bits;    /* the least relative accuracy among the terms that are known to be nonzero */
    bool is_blind; /* some term could not be told from zero, and should have been */
} hl_accuracy;

#define HL_PERFECT ((hl_accuracy){WORD_MAX, false})

/* Records a term that is at least `size` and has this radius. */
void hl_accuracy_note(hl_accuracy *accuracy, const mag_t size, const mag_t radius);

/* A computation that can be run at any order and precision. Each run replaces the last. */
typedef struct {
    hlsing_context *context;
    hlsing_status (*run)(void *job, hl_accuracy *accuracy, int order, slong precision);
    void *job;
} hl_trial;

/* The bits lost by some order are expected to be at most base + slope order. */
typedef struct {
    double base;
    double slope;
} hl_loss;

hlsing_status hl_measure_loss(const hl_trial *trial, hl_loss *loss, int order);

slong hl_precision_for(hl_loss loss, int order, slong bits);

/* Runs from this precision upward until the result has `bits`. */
hlsing_status hl_reach_accuracy(const hl_trial *trial, int order, slong bits, slong precision);

#endif
