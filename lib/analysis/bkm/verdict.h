/* Whether a record blows up, judged from fits on ever later tails of it. */
#ifndef HL_ANALYSIS_BKM_VERDICT_H
#define HL_ANALYSIS_BKM_VERDICT_H

#include <hlsing/estimate.h>

#include "analysis/bkm/uncertainty.h"

enum {
    HL_FEWEST_SAMPLES = HL_LAW_SIZE + 1
};

typedef struct {
    hlsing_verdict verdict;
    const char *reason; /* "" for a blow-up */
    hl_tail_fit best;   /* for a blow-up; otherwise it may still serve as a provisional fit */
    bool has_logarithm; /* the blow-up is better told by a power law times a logarithm */
} hl_judgement;

/* The record needs HL_FEWEST_SAMPLES, not all at one time. */
hlsing_status hl_record_judge(hl_judgement *judgement, const hl_record *record);

/* True if the fitted law is infinite at some later time. */
bool hl_tail_fit_diverges(const hl_tail_fit *fit);

#endif
