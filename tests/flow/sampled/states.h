/* Sampled states made by the engines that work on Fourier series. */
#ifndef TESTS_SAMPLED_STATES_H
#define TESTS_SAMPLED_STATES_H

#include "support/support.h"

enum {
    MOST_POINTS = 1024
};

#define TWO_PI 6.283185307179586

typedef struct {
    int points;
    double period;
    double u[MOST_POINTS];
    double w[MOST_POINTS];
} snapshot;

hlsing_problem *problem_on(const char *u0, const char *w0, double period);

/* Sums the Eulerian series to this order, which must be enough for the time. */
snapshot snapshot_at(const hlsing_problem *problem, int points, double time, int order);

/* The same from the Lagrangian series, which reaches later times. */
snapshot snapshot_from_particles(const hlsing_problem *problem, int points, double time, int order);

snapshot initial_snapshot(const char *u0, const char *w0, double period, int points);

/* Adds errors drawn evenly from -amplitude to amplitude. */
void add_noise(snapshot *taken, double amplitude, uint64_t seed);

/* A new workspace that holds the state's series. */
hlsing_sampled *sampled_from(const snapshot *taken, int order, int particles);

#endif
