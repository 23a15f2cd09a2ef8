/* Fast summation. Seen from further away than its length, a cluster of neighbouring particles acts
 * as a few proxies do, to rounding. These sit at Chebyshev's points, and share the particles'
 * charges by the weights of interpolation.
 *
 * A cluster has HL_SMALLEST_CLUSTER times a power of two particles, and starts at a multiple of
 * that.
 */
#ifndef HL_FLOW_PARTICLES_CLUSTERS_H
#define HL_FLOW_PARTICLES_CLUSTERS_H

#include "flow/particles/loops.h"

enum {
    HL_PROXIES = 20,
    HL_SMALLEST_CLUSTER = 64
};

typedef struct {
    double length;                 /* from its first particle to the one after its last */
    double charges[2][HL_PROXIES]; /* for its even and its odd particles */
} hl_cluster;

typedef struct {
    double places[HL_PROXIES + HL_WIDEST_VECTOR]; /* of the proxies, as shares of a length */
    hl_cluster *clusters;                         /* with room for 2 count / HL_SMALLEST_CLUSTER */
} hl_cluster_tree;

/* Gaps run to the next particle. */
void hl_cluster_tree_build(const hl_loops *loops, hl_cluster_tree *self, const double gaps[],
                           const double charges[], int count);

static inline hl_cluster *hl_cluster_at(const hl_cluster_tree *self, int first, int size)
{
    return self->clusters + (2 * first + size) / HL_SMALLEST_CLUSTER;
}

#endif
