/* A finer and a coarser run of the same flow. The coarser one's error, which their difference
 * shows, serves as a bound on the finer one's. */
#ifndef HL_FLOW_DUET_H
#define HL_FLOW_DUET_H

#include "flow/particles/run.h"

enum {
    HL_FINE,
    HL_COARSE,
    HL_RUNS
};

/* The coarser run's tolerance over the finer one's. Errors are about equal to tolerances. */
#define HL_TOLERANCE_RATIO 8.0

/* Two runs may agree by chance, so no error is less than this many of the finer one's tolerances.
 */
#define HL_ERROR_FLOOR 4.0

/* The relative error that a number of digits allows. */
double hl_digits_error(int digits);

/* The finer run's tolerance at which most flows stay within this relative error. */
double hl_tolerance_for(double error);

typedef struct hl_voice hl_voice;

/* Takes a step or so, and sets `is_done` and `progress`. */
typedef hlsing_status (*hl_move)(hlsing_context *context, hl_voice *voice, hl_workspace *workspace);

/* The first member of whatever a move needs. */
struct hl_voice {
    bool is_done;
    double progress;               /* from 0 to 1 */
    const hl_particles *particles; /* that moved last */
};

/* Moves both until they are done, on a thread each. Reports progress. */
hlsing_status hl_play(hlsing_context *context, hl_move move, hl_voice *fine, hl_voice *coarse);

#endif
