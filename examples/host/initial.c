#include "initial.h"

#include <stdio.h>
#include <stdlib.h>

#include <hlsing/fourier.h>

static hlsing_status sample(hlsing_context *context, double field[], int points,
                            const char *expression)
{
    hlsing_fourier *fourier = NULL;
    hlsing_status status = hlsing_fourier_create(context, &fourier);
    if (status == HLSING_OK)
        status = hlsing_fourier_parse(context, fourier, expression);
    for (int j = 0; j < points && status == HLSING_OK; j++)
        status = hlsing_fourier_evaluate(context, field + SOLVER_STRIDE * j, NULL, NULL, fourier,
                                         SOLVER_PERIOD * j / points, 0);
    if (status != HLSING_OK)
        fprintf(stderr, "%s\n", hlsing_context_message(context));
    else if (3 * hlsing_fourier_degree(fourier) >= points) {
        fprintf(stderr, "%d points are too few for %s\n", points, expression);
        status = HLSING_ERROR_ACCURACY;
    }
    hlsing_fourier_destroy(fourier);
    return status;
}

solver *start_solver(hlsing_context *context, int points, const char *u0, const char *w0)
{
    double *state = calloc((size_t)points, SOLVER_STRIDE * sizeof *state);
    if (state != NULL && (sample(context, state + SOLVER_U, points, u0) != HLSING_OK ||
                          sample(context, state + SOLVER_W, points, w0) != HLSING_OK)) {
        free(state);
        return NULL;
    }
    solver *started = state != NULL ? solver_create(points, state) : NULL;
    if (started == NULL)
        fputs("there is no memory for the solver\n", stderr);
    free(state);
    return started;
}
