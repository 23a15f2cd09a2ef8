#include "flow/start/patch.h"

#include <math.h>

enum {
    FEWEST_NODES = 4,
    MOST_CORRECTIONS = 8
};

/* Where the changes are compared. In the middle, those of a derivative would cancel. */
static const double PROBE = 0.25;

typedef struct {
    double value;
    double derivative;
} jet;

/* Nearest first: 0, 1, -1, 2, -2, ... */
static int neighbour(int rank)
{
    return rank % 2 == 1 ? (rank + 1) / 2 : -rank / 2;
}

static void divide_differences(double terms[], const double knots[])
{
    for (int order = 1; order < HL_MOST_PATCH_NODES; order++)
        for (int i = HL_MOST_PATCH_NODES - 1; i >= order; i--)
            terms[i] = (terms[i] - terms[i - 1]) / (knots[i] - knots[i - order]);
}

/* Sets the count at which the two further pairs of nodes change least, and that change. */
static void choose_count(hl_patch *patch)
{
    double changes[HL_MOST_PATCH_NODES / 2];
    jet product = {1, 0};
    double slope = 0;
    double stretch = 0;
    for (int pair = 0; pair < HL_MOST_PATCH_NODES / 2; pair++) {
        jet z = {0, 0};
        double rise = 0;
        double w = 0;
        for (int i = 2 * pair; i < 2 * pair + 2; i++) {
            z = (jet){z.value + patch->z[i] * product.value,
                      z.derivative + patch->z[i] * product.derivative};
            rise += patch->u[i] * product.derivative / patch->gap;
            w += patch->w[i] * product.value;
            product = (jet){product.value * (PROBE - patch->knots[i]),
                            product.derivative * (PROBE - patch->knots[i]) + product.value};
        }
        stretch += z.derivative;
        slope += rise;
        /* A shift in z changes the fields by as much of their change over the cell. */
        const double variation = fabs(patch->w[1]) + 2 * fabs(patch->u[2]) / patch->gap;
        const double change = (fabs(rise) + fabs(z.derivative * slope / stretch)) / fabs(stretch) +
                              fabs(w) + fabs(z.value) * variation;
        /* Far nodes change little even where the result is wrong. Times their distance, the change
         * is about the error in predicting one of the cell's own nodes from the others. On an axis
         * each predicts its twin, and the widening of the gaps counts once more. */
        const double distance = fmax(-patch->knots[2 * pair], patch->knots[2 * pair + 1]);
        const double near_gap = (patch->knots[3] - patch->knots[2]) / 3;
        changes[pair] = change * distance * fmax(distance / ((pair + 1) * near_gap), 1);
    }
    patch->error = HUGE_VAL;
    patch->count = FEWEST_NODES;
    for (int pair = FEWEST_NODES / 2; pair + 1 < HL_MOST_PATCH_NODES / 2; pair++)
        if (changes[pair] + changes[pair + 1] < patch->error) {
            patch->error = changes[pair] + changes[pair + 1];
            patch->count = 2 * (pair + 1);
        }
}

void hl_patch_fit(hl_patch *patch, const hl_nodes *nodes, int cell)
{
    hl_patch by_number = {.gap = nodes->gaps[cell]};
    double ends[2] = {0, 0};
    for (int i = 0; i < HL_MOST_PATCH_NODES; i++) {
        const int node = hl_nodes_wrap(nodes, cell + neighbour(i));
        if (i > 0)
            ends[i % 2] +=
                i % 2 == 1 ? nodes->gaps[hl_nodes_wrap(nodes, node - 1)] : -nodes->gaps[node];
        by_number.knots[i] = neighbour(i);
        by_number.z[i] = ends[i % 2] / by_number.gap;
        by_number.u[i] = nodes->u[node];
        by_number.w[i] = nodes->w[node];
    }
    *patch = by_number;
    for (int i = 0; i < HL_MOST_PATCH_NODES; i++) {
        patch->knots[i] = by_number.z[i];
        patch->z[i] = i == 1;
    }
    divide_differences(by_number.z, by_number.knots);
    hl_patch *const ways[] = {patch, &by_number};
    for (int i = 0; i < 2; i++) {
        divide_differences(ways[i]->u, ways[i]->knots);
        divide_differences(ways[i]->w, ways[i]->knots);
        choose_count(ways[i]);
    }
    if (by_number.error < patch->error)
        *patch = by_number;
}

static jet evaluate(const hl_patch *patch, const double terms[], double parameter)
{
    jet sum = {0, 0};
    for (int i = patch->count - 1; i >= 0; i--)
        sum = (jet){sum.value * (parameter - patch->knots[i]) + terms[i],
                    sum.derivative * (parameter - patch->knots[i]) + sum.value};
    return sum;
}

hl_patch_values hl_patch_evaluate(const hl_patch *patch, double distance)
{
    const double wanted = distance / patch->gap;
    double parameter = wanted;
    jet z = evaluate(patch, patch->z, parameter);
    for (int round = 0; round < MOST_CORRECTIONS && z.value != wanted; round++) {
        parameter = fmin(fmax(parameter - (z.value - wanted) / z.derivative, 0), 1);
        z = evaluate(patch, patch->z, parameter);
    }
    const jet u = evaluate(patch, patch->u, parameter);
    return (hl_patch_values){u.value, u.derivative / (z.derivative * patch->gap),
                             evaluate(patch, patch->w, parameter).value};
}
