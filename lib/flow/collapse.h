/* The first blow-up of a start, by time stepping. It assumes nothing about where that sits, and
 * resolves times far closer to it than a series about t = 0 can. */
#ifndef HL_FLOW_COLLAPSE_H
#define HL_FLOW_COLLAPSE_H

#include "flow/march.h"
#include "flow/start/start.h"

/* Tightens the tolerance until two runs agree to the digits, or the start's own error or a limit
 * makes that vain. The errors allow for all of it. Reports progress. */
hlsing_status hl_collapse_find(hlsing_context *context, hl_collapse *collapse,
                               const hl_start *start, int digits);

/* The share of the time by which the start's error may change it. */
double hl_collapse_doubt(const hl_collapse *collapse, const hl_start *start);

/* How many of the places blow up at the time, within its error. */
int hl_collapse_count_ties(const hl_collapse *collapse);

#endif
