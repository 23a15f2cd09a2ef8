/* The settings of an estimator. */
#ifndef HL_ANALYSIS_ESTIMATOR_H
#define HL_ANALYSIS_ESTIMATOR_H

#include <hlsing/estimator.h>

#include "analysis/estimate.h"

enum {
    HL_MAX_FIT_DEGREE = 16
};

struct hlsing_estimator {
    hlsing_method method;
    int first; /* the window; all three are 0 if the library chooses */
    int last;
    int stride;
    int degree;
    int digits; /* 0 unless the caller has set them */
};

/* Both take NULL for the default estimator. */
hlsing_method hl_estimator_method(const hlsing_estimator *estimator);
int hl_estimator_digits(const hlsing_estimator *estimator);

/* hlsing_estimator_run() into a struct of the caller's. */
hlsing_status hl_estimator_apply(hlsing_context *context, hlsing_estimate *estimate,
                                 const hlsing_estimator *estimator,
                                 const hlsing_sequence *sequence);

#endif
