/* One run that can stop at any time, and keeps a history on the way. */
#ifndef HL_FLOW_TRACK_H
#define HL_FLOW_TRACK_H

#include <hlsing/flow.h>

#include "flow/core.h"
#include "flow/duet.h"
#include "flow/start/start.h"

/* After one step, in the start's units. */
typedef struct {
    double duration;
    double time;
    double rate;
    double max_w;
    double max_uz;
    double min_jacobian;
    double width;
    double narrowing;
    double bkm_integral;
    double position; /* of the least Jacobian */
    double label;
} hl_moment;

/* A time to go to: from the start, or else before the blow-up. */
typedef struct {
    double time;
    bool is_before_blowup;
} hl_goal;

/* Starts as all bytes zero. */
typedef struct {
    hl_voice voice;
    const hl_start *start;
    double tolerance;

    /* Steps are never shortened here, so that no stop changes what comes after it. */
    hl_run trunk;
    hl_run present;     /* from the trunk to the goal; stuck if that could not be reached */
    hl_moment *history; /* of the trunk's steps, then the present's */
    int64_t capacity;

    /* On the way to a goal. */
    hl_goal goal;
    enum {
        HL_SETTING_OUT,
        HL_SCOUTING,
        HL_FOLLOWING,
        HL_ARRIVING
    } stage;
    double *durations; /* of the steps that a scout took beyond the trunk */
    int64_t duration_capacity;
    int last_step; /* that the trunk is to take */
    double rest;   /* the time from there to the goal */
} hl_track;

hlsing_status hl_track_copy(hlsing_context *context, hl_track *copy, const hl_track *track);
void hl_track_clear(hl_track *track);

/* For a track whose start and tolerance are set. hl_track_move() then takes it there. */
void hl_track_aim(hl_track *track, hl_goal goal);
hlsing_status hl_track_move(hlsing_context *context, hl_voice *track, hl_workspace *workspace);

#endif
