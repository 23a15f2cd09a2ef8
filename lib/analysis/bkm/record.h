/* A solver's samples, in order of time, with the scratch space that fitting them needs. */
#ifndef HL_ANALYSIS_BKM_RECORD_H
#define HL_ANALYSIS_BKM_RECORD_H

#include "base/context.h"

enum {
    HL_RECORD_SCRATCH_COLUMNS = 5
};

typedef struct {
    double time;
    double level; /* log |value| */
} hl_sample;

typedef struct {
    hlsing_context *context;
    hl_sample *samples; /* those after the last zero */
    int count;
    double lowest; /* of the levels */
    double highest;
    bool was_shuffled; /* the times came in neither rising nor falling order */
    double *scratch;   /* HL_RECORD_SCRATCH_COLUMNS times as long as the samples */
} hl_record;

/* Checks the arrays of a public function. */
hlsing_status hl_check_samples(hlsing_context *context, int count, const double *times,
                               const double *values);

/* The caller clears the record even on failure. */
hlsing_status hl_record_init(hlsing_context *context, hl_record *record, int count,
                             const double *times, const double *values);
void hl_record_clear(hl_record *record);

/* The last `count` samples, and the time that they cover. */
const hl_sample *hl_record_tail(const hl_record *record, int count);
double hl_record_span(const hl_record *record, int count);

/* The most by which the last times can be off, if they look rounded to a few decimals; else 0. */
double hl_record_time_rounding(const hl_record *record);

#endif
