/* Computing and extending whole fields. */
#ifndef HL_SERIES_COMPUTE_H
#define HL_SERIES_COMPUTE_H

#include "series/series.h"

/* Fails at once if the series cannot be taken to this order within the limits. */
hlsing_status hl_series_check_extension(hlsing_context *context, const hlsing_series *series,
                                        int order);

/* Raises the order, at a precision that leaves the digits for going on to `final_order`. */
hlsing_status hl_series_advance(hlsing_context *context, hlsing_series *series, int order,
                                int final_order);

#endif
