/* Telling samples that are not periodic from those that are too coarse. */
#ifndef HL_FLOW_START_SEAM_H
#define HL_FLOW_START_SEAM_H

#include <stdbool.h>

/* Whether periodic values are smooth on both sides of the cell from `cell` to the next point, but
 * not across it. Gaps of NULL are all equal. */
bool hl_breaks_at(const double values[], const double gaps[], int count, int cell);

#endif
