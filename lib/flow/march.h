/* One run from a start into the core of its first blow-up. */
#ifndef HL_FLOW_MARCH_H
#define HL_FLOW_MARCH_H

#include "base/measurement.h"
#include "flow/core.h"
#include "flow/duet.h"

enum {
    HL_MOST_CORES = 64, /* in a cell, that tie */
    HL_READINGS = 4
};

/* The least (T - t) / T that is stepped to. */
#define HL_DEEPEST 1e-30

typedef struct {
    hl_measurement position; /* in the particles' angle */
    hl_measurement label;
    double lag; /* roughly the share of T by which it is later than the first */
    bool is_on_axis;
} hl_place;

/* In the start's units. */
typedef struct {
    bool is_found;   /* if not, only the time is set, and is how far the run came */
    bool is_settled; /* the exponents have stopped changing, at values that will last */
    bool is_generic; /* they are those of a blow-up off the minima of u0 */
    double depth;    /* (T - t) / T at the end */
    hl_measurement time;
    hl_measurement scaling_exponent;
    hl_measurement label_exponent;
    /* The T - t at which the core's asymmetry reached a half; or will, if that is below the depth.
     */
    hl_measurement takeover;
    int place_count;
    hl_place places[HL_MOST_CORES]; /* by their lag, without mirror images */
} hl_collapse;

typedef struct {
    hl_core core;
    double time;
    double label;
    double takeover;
} hl_sighting;

/* Its errors are only those of stopping short of the blow-up. */
typedef struct {
    hl_voice voice;
    const hl_particles *start;
    double tolerance; /* relative, in the time */
    hl_run run;
    double next_rate;              /* at which to read the core again */
    hl_sighting seen[HL_READINGS]; /* the latest first */
    hl_collapse collapse;
} hl_march;

/* For a march whose start and tolerance are set, and all else zero. The caller clears its run. */
hlsing_status hl_march_move(hlsing_context *context, hl_voice *march, hl_workspace *workspace);

#endif
