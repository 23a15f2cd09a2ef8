#include "roots/summation.h"

hl_summation hl_summation_choose(const hlsing_roots *map, int order, double chance)
{
    order = FLINT_MIN(order, map->order);
    while (order > 0 && map->rows[order].count == 0)
        order--;
    return (hl_summation){order, chance};
}

void hl_summation_weigh(double weights[], hl_summation summation)
{
    const double chance = summation.chance;
    for (int n = 0; n <= summation.order; n++)
        weights[n] = n == 0 || chance == 1;
    for (int trial = 1; trial <= summation.order && chance < 1; trial++)
        for (int n = trial; n > 0; n--)
            weights[n] = chance * weights[n - 1] + (1 - chance) * weights[n];
}

double hl_summation_vary(double complex terms[], hl_summation summation, double share)
{
    const int order = summation.order;
    const double chance = summation.chance;
    /* Euler's transform, in place: after pass m, terms[m] is what the m-th trial adds. */
    for (int m = 1; m <= order && chance < 1; m++) {
        for (int n = order; n > m; n--)
            terms[n] = chance * terms[n] + (1 - chance) * terms[n - 1];
        terms[m] *= chance;
    }
    double complex tail = 0;
    double most = 0;
    for (int n = order; n > (int)(share * order); n--) {
        tail += terms[n];
        most = fmax(most, hl_size(tail));
    }
    return most;
}
