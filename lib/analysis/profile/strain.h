/* The mean strain between 0 and x, from V' = H[W] and V(0) = 0:
 *
 *     V(x) / x = (1 / pi x) integral of W(y) log|1 - x/y| dy. */
#ifndef HL_ANALYSIS_PROFILE_STRAIN_H
#define HL_ANALYSIS_PROFILE_STRAIN_H

#include "analysis/profile/mesh.h"

/* The weights of W at the nodes, for x = sinh s. They are exact where W cosh(s)^decay is a
 * polynomial on each panel. A mirrored mesh takes W(-x) = parity W(x). */
void hl_strain_find_row(double row[], const hl_mesh *mesh, double s, double parity, double decay);

#endif
