/* What each command draws. In all, open circles and dashes mark what has not converged. */
#ifndef CLI_PICTURES_PICTURES_H
#define CLI_PICTURES_PICTURES_H

#include "input.h"
#include "picture.h"

/* Adds the flow at its present time, which is number `index` from 0, to a picture that ends with
 * FIELDS_SCRIPT. */
hlsing_status add_fields(picture *drawing, const hlsing_flow *flow, int index, bool is_before);
extern const char FIELDS_SCRIPT[];

/* The measures up to the BKM integral, each `count` long. */
hlsing_status draw_history(session *owner, const char *path, const double measures[], int count);

typedef struct {
    int count;
    const double *phases;
    const double *radii;
    const double *positions;
    const int *converged;
    bool is_whole_eye; /* the phases run from 0 to pi */
    hlsing_variable variable;
} landscape;

hlsing_status draw_landscape(session *owner, const char *path, const landscape *found);

hlsing_status draw_terms(session *owner, const char *path, const hlsing_sequence *terms,
                         const hlsing_estimate *estimate);

hlsing_status draw_record(session *owner, const char *path, const samples *record,
                          const hlsing_estimate *estimate);

hlsing_status draw_profile(session *owner, const char *path, const hlsing_profile *profile);

#endif
