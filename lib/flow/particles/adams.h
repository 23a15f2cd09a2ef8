/* The weights of Adams' multistep methods, for any earlier times. */
#ifndef HL_FLOW_PARTICLES_ADAMS_H
#define HL_FLOW_PARTICLES_ADAMS_H

enum {
    HL_MOST_NODES = 13
};

/* The integral of f from 0 to `duration` is the sum of weights[i] f(times[i]). That is exact if
 * (1 - growth t) f is a polynomial in log(1 - growth t), so that a blow-up at t = 1 / growth need
 * not shorten the steps. Rounding is least if the times fall. */
void hl_adams_weights(double weights[], const double times[], int count, double duration,
                      double growth);

#endif
