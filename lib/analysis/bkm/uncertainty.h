/* How far a fitted law may be from the truth, through noise and through corrections to the law. */
#ifndef HL_ANALYSIS_BKM_UNCERTAINTY_H
#define HL_ANALYSIS_BKM_UNCERTAINTY_H

#include <hlsing/bkm.h>

#include "analysis/bkm/law.h"

typedef struct {
    double value;
    double standard_error; /* for independent residuals of one size, and an exact law */
    double noise; /* a confidence half-width that allows for uneven and correlated residuals */
    double shift; /* the change if the law gets a correction */
    double shift_noise; /* the half-width after that change */
    double error;       /* covers noise and corrections together */
} hl_fitted;

typedef struct {
    hl_law law;
    double scatter; /* the root mean square of the residuals */
    double misfit;  /* their sum of squares, once the law is corrected */
    hl_fitted growth;
    hl_fitted bend;
    /* These three mean something only if the bend is positive. */
    hl_fitted log_time_left;
    hl_fitted exponent;
    hl_fitted log_amplitude;
} hl_tail_fit;

/* Fits the last `count` samples, or enough of them if the residual is automatic. The correction is
 * a factor 1 + b sqrt(T - t). What the samples do not determine has an infinite noise. */
hlsing_status hl_fit_tail(hl_tail_fit *fit, const hl_record *record, int count,
                          hlsing_residual residual);

/* The same fit, of a law that diverges, if the correction has another power of T - t. The power 0
 * stands for a factor that is any power of log(1 / (T - t)). */
hl_tail_fit hl_correct_tail(const hl_tail_fit *fit, double power);

#endif
