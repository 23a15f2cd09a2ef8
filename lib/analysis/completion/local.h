/* The completed model, and its state at one label. */
#ifndef HL_ANALYSIS_COMPLETION_LOCAL_H
#define HL_ANALYSIS_COMPLETION_LOCAL_H

#include <hlsing/completion.h>

#include "analysis/completion/sum.h"
#include "analysis/estimator.h"

struct hlsing_completion {
    hlsing_series *series;
    hlsing_estimator estimator;
    int order;
    double blowup_time; /* infinite if the ratios show none */
};

typedef struct {
    const hlsing_completion *completion;
    double label;
    hlsing_sequence *terms; /* of the vorticity or, if that is constant, of a derivative */
    bool is_constant;
    double initial; /* the vorticity at time 0 */
    hl_remainder remainder;
    double singularity_error;
    double exponent_error;
} hl_local_model;

typedef struct {
    double vorticity;
    double jacobian;
} hl_local_state;

/* Gives HLSING_ERROR_DOMAIN where the model does not hold. The caller clears it even on failure.
 * Safe in parallel tasks. */
hlsing_status hl_local_model_init(hlsing_context *context, hl_local_model *model,
                                  const hlsing_completion *completion, double label);
void hl_local_model_clear(hl_local_model *model);

/* At the singularity itself it fails unless `needs_vorticity` is false. */
hlsing_status hl_local_model_evaluate(hlsing_context *context, hl_local_state *state,
                                      const hl_local_model *model, double time,
                                      bool needs_vorticity);

/* The estimated error of a state that hl_local_model_evaluate() gave for this time. */
hl_local_state hl_local_model_error(const hl_local_model *model, const hl_local_state *state,
                                    double time);

#endif
