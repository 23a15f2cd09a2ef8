/* What the terms show without an ensemble, and how far that lets its clusters be believed.
 * Approximants see power laws in anything, and cannot see what is fainter than their own error. */
#ifndef HL_ANALYSIS_APPROXIMANT_EVIDENCE_H
#define HL_ANALYSIS_APPROXIMANT_EVIDENCE_H

#include "analysis/approximant/equation.h"
#include "analysis/approximant/growth.h"
#include "analysis/approximant/surprise.h"

typedef struct {
    const hl_terms *terms; /* in y */
    int stride;            /* y = x^stride */
    hl_growth growth;
    const hl_equation *equation; /* that the terms obey exactly, or NULL */
    bool is_wary;                /* the caller has no check of its own on the answer */
    hl_prediction prediction;    /* set only if wary */
} hl_evidence;

/* True if the approximants agree on the position too well for chance or for a shared bias. */
bool hl_is_sharp(const hl_singularity *singularity);

/* True if the terms have one sign and the angle is 0, or alternate and it is pi. By Pringsheim's
 * theorem, a nearest singularity lies there for as long as they go on so. */
bool hl_evidence_points_at(const hl_evidence *evidence, const hl_singularity *singularity);

/* Takes the exponents from singularities that are no power laws, and the clusters that only mimic a
 * natural boundary from the list. Adds what the sizes of the terms show if approximants fail. The
 * clusters are in y / 2^scale. */
void hl_evidence_discount(hl_clusters *clusters, const hl_evidence *evidence, slong scale);

/* True if a weaker singularity that lies nearer could well have escaped the ensemble. */
bool hl_evidence_leaves_room(const hl_evidence *evidence, const hl_ensemble *ensemble,
                             const hl_singularity *nearest);

/* For terms that fall ever faster: true if no singularity seems about to emerge from under them. */
bool hl_evidence_shows_entire(const hl_evidence *evidence, const hl_clusters *clusters);

#endif
