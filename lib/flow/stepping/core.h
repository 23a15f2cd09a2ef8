/* The time, place and exponents of a blow-up, read from the core of a flow close to it. */
#ifndef HL_FLOW_STEPPING_CORE_H
#define HL_FLOW_STEPPING_CORE_H

#include "base/measurement.h"
#include "flow/stepping/flow.h"

enum {
    HL_KEPT_CORES = 3
};

/* What the flow says at one time, if it is self-similar by then. Lengths are in its periods. */
typedef struct {
    double remaining; /* T - t */
    double time;
    double scaling_exponent;
    double label_exponent;
    double label;
    double width; /* in the label */
    double position;
    double rival; /* the time scale of the next sharpest core */
} hl_core;

/* Where the values are largest in size. */
int hl_find_peak(const double values[], int count);

/* Of two images in a mirror axis, it reads the one with the lesser label. The axis may be NaN. */
hl_core hl_core_read(const hl_flow *flow, double time, double axis);

/* Lengths are in cells, the shortest period of the data. The errors are only those of stopping
 * short of the blow-up; the errors of the steps show when two runs are compared. */
typedef struct {
    bool is_found;   /* if not, only the time is set, and is how far the run came */
    bool is_settled; /* the exponents have stopped changing */
    double depth;    /* (T - t) / T at the end */
    double lead;     /* roughly the share of T by which any other core is later */
    hl_measurement time;
    hl_measurement label;
    hl_measurement position;         /* of that particle, not reduced to one cell */
    hl_measurement scaling_exponent; /* of the core's width in z */
    hl_measurement label_exponent;   /* of its width in a */
} hl_collapse;

/* From cores a decade of T - t apart, the latest first. */
hl_collapse hl_core_conclude(const hl_core seen[HL_KEPT_CORES]);

/* Whether it has the exponents of a blow-up off the minima of u0, and not the symmetric ones. */
bool hl_collapse_is_generic(const hl_collapse *collapse);

#endif
