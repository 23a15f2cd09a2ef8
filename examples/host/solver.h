/* A pseudospectral Hou-Luo solver on FFTW, with period 2 pi, the two-thirds rule and classical
 * Runge-Kutta steps. It knows nothing of libhlsing. */
#ifndef EXAMPLES_HOST_SOLVER_H
#define EXAMPLES_HOST_SOLVER_H

#define SOLVER_PERIOD 6.283185307179586

typedef struct solver solver;

/* A state is interleaved: u at point j is state[2 j], and w is state[2 j + 1]. */
enum {
    SOLVER_U = 0,
    SOLVER_W = 1,
    SOLVER_STRIDE = 2
};

/* Starts at time 0 from a copy of the state. NULL if memory runs out. */
solver *solver_create(int points, const double *state);
void solver_destroy(solver *self);

/* Moves on by `duration` in equal steps. */
void solver_advance(solver *self, double duration, int steps);

/* Valid until the solver is used again. */
const double *solver_state(solver *self);

#endif
