/* Initial data for the solver, from expressions such as "sin(z)^2". */
#ifndef EXAMPLES_HOST_INITIAL_H
#define EXAMPLES_HOST_INITIAL_H

#include <hlsing/base.h>

#include "solver.h"

/* On failure it says why on standard error and gives NULL. */
solver *start_solver(hlsing_context *context, int points, const char *u0, const char *w0);

#endif
