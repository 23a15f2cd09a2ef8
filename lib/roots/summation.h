/* How the orders are added up. The plain sum diverges once the label has a singular time nearer
 * than the one sought, whatever its phase. Euler's means see past those that lie to the side. */
#ifndef HL_ROOTS_SUMMATION_H
#define HL_ROOTS_SUMMATION_H

#include "roots/map.h"

/* The mean of the partial sums whose order is binomial, with `order` trials of this `chance`. A
 * chance of 1 gives the plain sum; a smaller one converges in more cases, but later. */
typedef struct {
    int order;
    double chance;
} hl_summation;

/* Lowers the order to the last that has any term, so that a gap is not taken for convergence. */
hl_summation hl_summation_choose(const hlsing_roots *map, int order, double chance);

/* The weight of each term from 0 to the order. */
void hl_summation_weigh(double weights[], hl_summation summation);

/* The most that the sum changes when its order is lowered to any from `share` of it upward.
 * Overwrites the terms. */
double hl_summation_vary(double complex terms[], hl_summation summation, double share);

#endif
