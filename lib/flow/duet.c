#include "flow/duet.h"

#include <math.h>

/* The work between two reports, in pairs of particles: about two milliseconds. */
static const double ROUND = 1e7;

/* From here on, the pair sums keep more threads busy than the two runs can. */
enum {
    MANY_PARTICLES = 2000
};

static const double MARGIN = 40;
static const double LOOSEST = 1e-7;

double hl_digits_error(int digits)
{
    return pow(10, -digits) / 2;
}

double hl_tolerance_for(double error)
{
    return fmin(fmax(error / MARGIN, HL_TIGHTEST_TOLERANCE), LOOSEST);
}

typedef struct {
    hlsing_context *context;
    hl_move move;
    hl_voice *voices[HL_RUNS];
    hl_workspace workspaces[HL_RUNS];
} duet;

static hlsing_status play_round(void *shared, int index)
{
    duet *self = shared;
    hl_voice *voice = self->voices[index];
    for (double work = 0; work < ROUND && !voice->is_done;) {
        HL_TRY(self->move(self->context, voice, self->workspaces + index));
        work += hl_step_work(voice->particles);
    }
    return HLSING_OK;
}

static hlsing_status play(duet *self)
{
    const hl_voice *fine = self->voices[HL_FINE];
    const hl_voice *coarse = self->voices[HL_COARSE];
    while (!fine->is_done || !coarse->is_done) {
        HL_TRY(hl_progress(self->context, "time steps",
                           fine->is_done ? coarse->progress : fmin(fine->progress, 1)));
        const bool is_large = fine->particles != NULL && fine->particles->count >= MANY_PARTICLES;
        if (!fine->is_done && !coarse->is_done && (!is_large || self->context->threads <= HL_RUNS))
            HL_TRY(hl_parallel_for(self->context, HL_RUNS, play_round, self));
        else
            for (int index = 0; index < HL_RUNS; index++)
                HL_TRY(play_round(self, index));
    }
    return HLSING_OK;
}

hlsing_status hl_play(hlsing_context *context, hl_move move, hl_voice *fine, hl_voice *coarse)
{
    duet self = {.context = context, .move = move, .voices = {fine, coarse}};
    const hlsing_status status = play(&self);
    for (int index = 0; index < HL_RUNS; index++)
        hl_workspace_clear(self.workspaces + index);
    return status;
}
