/* The displacement of one particle, and its derivatives in the label.
 *
 * A unit mass at the particle has a density that obeys rho_t + (v rho)_z = 0, and the mean of
 * v rho is the particle's velocity. Each order needs only the modes of rho that the remaining
 * orders of v can reach, so it costs one product, as u does. Derivatives in the label start from
 * derivatives of the density. */
#ifndef HL_SERIES_MODEL_PARTICLE_H
#define HL_SERIES_MODEL_PARTICLE_H

#include "series/extract.h"
#include "series/model/model.h"

#define HL_IRRATIONAL_LABEL                                                                        \
    "the coefficients at this label are irrational; ask for a number of digits"

/* Sets jets[d], for d from `lowest` to `highest`, to derivative d of psi at the label, given in
 * turns. Each has `length` zeros on entry, and at least 2. */
hlsing_status hl_compute_particle(const hl_model *model, hl_number *const jets[], int lowest,
                                  int highest, int length, const hl_number *turns);

#endif
