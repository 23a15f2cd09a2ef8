/* The particles on which a blow-up may sit. */
#ifndef HL_ANALYSIS_BLOWUP_LABELS_H
#define HL_ANALYSIS_BLOWUP_LABELS_H

#include <hlsing/blowup.h>

#include "analysis/estimate.h"
#include "series/problem.h"

typedef struct {
    /* As a fraction of the period. An irrational label is rounded to some 70 digits, which no
     * series within reach can tell from the label itself. */
    hl_number turns;
    bool is_flat;  /* u0'' vanishes too */
    bool is_still; /* the data are mirror-symmetric about it */
} hl_site;

double hl_site_turns(const hl_site *site);

/* In the problem's units. */
hl_measurement hl_site_label(const hl_site *site, const hlsing_problem *problem);

/* Starts as all bytes zero. */
typedef struct {
    hl_site sites[2 * HLSING_MAX_BLOWUP_MODE];
    int count;
} hl_sites;

/* Isolates the zeros of u0' for data that have series, and keeps all but the maxima, in rising
 * order. Of those from which the data look alike it keeps the first. The caller clears them even on
 * failure. */
hlsing_status hl_sites_find(hlsing_context *context, hl_sites *sites,
                            const hlsing_problem *problem);
void hl_sites_clear(hl_sites *sites);

#endif
