/* Interpolation and quadrature of smooth periodic functions that are known at the integers. */
#ifndef HL_FLOW_STEPPING_STENCIL_H
#define HL_FLOW_STEPPING_STENCIL_H

enum {
    HL_STENCIL_WIDTH = 32,
    HL_MOST_POINTS = 4096 /* in a period; the fewest is HL_STENCIL_WIDTH */
};

/* Lagrange's weights for one position. They are local, so that a function keeps its relative
 * accuracy where it is many orders of magnitude below its peak. */
typedef struct {
    int first; /* the point of the first weight, which may lie outside the period */
    double weights[HL_STENCIL_WIDTH];
} hl_stencil;

void hl_stencil_init(hl_stencil *stencil, double position);
double hl_stencil_apply(const hl_stencil *stencil, const double values[], int count);

/* The integrals of exp(logarithms) from each point to the next. */
void hl_integrate_cells(double cells[], const double logarithms[], int count);

#endif
