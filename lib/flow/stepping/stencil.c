#include "flow/stepping/stencil.h"

#include <math.h>

enum {
    BEHIND = HL_STENCIL_WIDTH / 2 - 1 /* weights before the cell that holds the position */
};

void hl_stencil_init(hl_stencil *stencil, double position)
{
    const double cell = floor(position);
    const double offset = position - cell + BEHIND;
    stencil->first = (int)cell - BEHIND;
    double before = 1;
    for (int i = 0; i < HL_STENCIL_WIDTH; i++) {
        stencil->weights[i] = before;
        before *= (offset - i) / (i + 1);
    }
    double after = 1;
    for (int i = HL_STENCIL_WIDTH - 1; i >= 0; i--) {
        stencil->weights[i] *= after;
        after *= (i - offset) / (HL_STENCIL_WIDTH - i);
    }
}

double hl_stencil_apply(const hl_stencil *stencil, const double values[], int count)
{
    double sum = 0;
    int point = (stencil->first + count) % count;
    for (int i = 0; i < HL_STENCIL_WIDTH; i++) {
        sum += stencil->weights[i] * values[point];
        point = point + 1 < count ? point + 1 : 0;
    }
    return sum;
}

/* Lobatto's rule on five nodes, of which the outer two are points of the grid. */
void hl_integrate_cells(double cells[], const double logarithms[], int count)
{
    hl_stencil side;
    hl_stencil middle;
    hl_stencil_init(&side, (1 - sqrt(3.0 / 7)) / 2);
    hl_stencil_init(&middle, 0.5);
    double end = exp(logarithms[0]);
    for (int j = 0; j < count; j++) {
        double left = 0;
        double centre = 0;
        double right = 0;
        int point = j >= BEHIND ? j - BEHIND : j - BEHIND + count;
        for (int i = 0; i < HL_STENCIL_WIDTH; i++) {
            left += side.weights[i] * logarithms[point];
            centre += middle.weights[i] * logarithms[point];
            right += side.weights[HL_STENCIL_WIDTH - 1 - i] * logarithms[point];
            point = point + 1 < count ? point + 1 : 0;
        }
        const double start = end;
        end = exp(logarithms[j + 1 < count ? j + 1 : 0]);
        cells[j] = (9 * (start + end) + 49 * (exp(left) + exp(right)) + 64 * exp(centre)) / 180;
    }
}
