#include "flow/particles/clusters.h"

#include <float.h>
#include <math.h>

enum {
    LEAF_SOURCES = HL_SMALLEST_CLUSTER / 2,
    CHILD_SOURCES = 2 * HL_PROXIES,
    MOST_SOURCES = LEAF_SOURCES > CHILD_SOURCES ? LEAF_SOURCES : CHILD_SOURCES
};

_Static_assert(HL_PROXIES % HL_SOURCE_GROUP == 0 && LEAF_SOURCES % HL_WIDEST_VECTOR == 0 &&
                   CHILD_SOURCES % HL_WIDEST_VECTOR == 0,
               "the sums take whole groups and vectors");

typedef struct {
    const hl_loops *loops;
    const hl_cluster_tree *tree;
    double weights[HL_PROXIES]; /* barycentric */
    double places[MOST_SOURCES];
    double charges[MOST_SOURCES];
} builder;

/* Both halves of the barycentric formula are sums of fractions. */
static void share_out(builder *self, double proxies[], int count)
{
    double sums[MOST_SOURCES];
    self->loops->sum_fractions(sums, self->places, count, self->tree->places, self->weights,
                               HL_PROXIES);
    for (int j = 0; j < count; j++)
        self->charges[j] /= sums[j];
    self->loops->sum_fractions(sums, self->tree->places, HL_PROXIES, self->places, self->charges,
                               count);
    for (int k = 0; k < HL_PROXIES; k++)
        proxies[k] = -self->weights[k] * sums[k];
}

static void gather_particles(builder *self, hl_cluster *cluster, const double gaps[],
                             const double charges[])
{
    double offsets[HL_SMALLEST_CLUSTER + 1] = {0};
    for (int j = 0; j < HL_SMALLEST_CLUSTER; j++)
        offsets[j + 1] = offsets[j] + gaps[j];
    cluster->length = offsets[HL_SMALLEST_CLUSTER];
    for (int parity = 0; parity < 2; parity++) {
        for (int j = 0; j < LEAF_SOURCES; j++) {
            self->places[j] = offsets[2 * j + parity] / cluster->length;
            self->charges[j] = charges[2 * j + parity];
        }
        share_out(self, cluster->charges[parity], LEAF_SOURCES);
    }
}

static void merge(builder *self, hl_cluster *cluster, const hl_cluster *left,
                  const hl_cluster *right)
{
    cluster->length = left->length + right->length;
    const double border = left->length / cluster->length;
    for (int k = 0; k < HL_PROXIES; k++) {
        const double own = self->tree->places[k];
        /* A child may fill its parent to rounding, and its proxies must not meet the parent's. */
        self->places[k] = fmin(border * own, own * (1 - DBL_EPSILON));
        self->places[HL_PROXIES + k] = fmax(border + (1 - border) * own, own * (1 + DBL_EPSILON));
    }
    for (int parity = 0; parity < 2; parity++) {
        for (int k = 0; k < HL_PROXIES; k++) {
            self->charges[k] = left->charges[parity][k];
            self->charges[HL_PROXIES + k] = right->charges[parity][k];
        }
        share_out(self, cluster->charges[parity], CHILD_SOURCES);
    }
}

void hl_cluster_tree_build(const hl_loops *loops, hl_cluster_tree *self, const double gaps[],
                           const double charges[], int count)
{
    builder work = {.loops = loops, .tree = self};
    for (int k = 0; k < HL_PROXIES; k++) {
        const double angle = HL_PI * (k + 0.5) / HL_PROXIES;
        self->places[k] = (1 - cos(angle)) / 2;
        work.weights[k] = k % 2 == 0 ? sin(angle) : -sin(angle);
    }
    for (int k = HL_PROXIES; k < HL_PROXIES + HL_WIDEST_VECTOR; k++)
        self->places[k] = 2;
    for (int size = HL_SMALLEST_CLUSTER; size <= count; size *= 2)
        for (int first = 0; first + size <= count; first += size)
            if (size == HL_SMALLEST_CLUSTER)
                gather_particles(&work, hl_cluster_at(self, first, size), gaps + first,
                                 charges + first);
            else
                merge(&work, hl_cluster_at(self, first, size), hl_cluster_at(self, first, size / 2),
                      hl_cluster_at(self, first + size / 2, size / 2));
}
