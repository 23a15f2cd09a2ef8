/* Leaving out the few samples that would otherwise decide a verdict alone. */
#ifndef HL_ANALYSIS_BKM_SCREEN_H
#define HL_ANALYSIS_BKM_SCREEN_H

#include "analysis/bkm/record.h"

/* Drops padding, the samples after the clock stalls, a wild end, lone spikes and all that precedes
 * a stretch of zeros, and notes each in the record's remark. */
hlsing_status hl_record_screen(hl_record *record);

/* How many samples come before a plateau that stops the growth at a stroke; 0 if there is none. */
int hl_record_find_plateau(const hl_record *record);

#endif
