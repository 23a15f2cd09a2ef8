#include "flow/particles/adams.h"

#include <math.h>

static double stretched(double time, double growth)
{
    return growth > 0 ? -log1p(-growth * time) / growth : time;
}

/* Integrates Newton's form of the interpolating polynomial, term by term. */
void hl_adams_weights(double weights[], const double times[], int count, double duration,
                      double growth)
{
    const double span = stretched(duration, growth);
    double nodes[HL_MOST_NODES];
    double shares[HL_MOST_NODES]; /* of each value in the latest divided difference */
    double product[HL_MOST_NODES + 1] = {1};
    for (int k = 0; k < count; k++) {
        nodes[k] = stretched(times[k], growth) / span;
        double integral = 0;
        for (int power = k; power >= 0; power--)
            integral += product[power] / (power + 1);
        double distances = 1;
        for (int i = 0; i < k; i++) {
            distances *= nodes[k] - nodes[i];
            shares[i] /= nodes[i] - nodes[k];
            weights[i] += integral * shares[i];
        }
        shares[k] = 1 / distances;
        weights[k] = integral * shares[k];
        for (int power = k + 1; power >= 0; power--)
            product[power] = (power > 0 ? product[power - 1] : 0) - nodes[k] * product[power];
    }
    for (int i = 0; i < count; i++)
        weights[i] *= span * (1 - growth * times[i]);
}
