/* The nearest singularity at one phase of time. */
#ifndef HL_ROOTS_SEARCH_H
#define HL_ROOTS_SEARCH_H

#include "roots/crossing.h"

/* Its numbers are NaN if there is none in reach. `progress` is what to report meanwhile. */
hlsing_status hl_search_phase(hlsing_context *context, hl_crossing *nearest,
                              const hlsing_roots *map, double phase, double progress);

#endif
