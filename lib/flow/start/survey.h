/* How well a mesh can be interpolated, and how many of its nodes that takes. */
#ifndef HL_FLOW_START_SURVEY_H
#define HL_FLOW_START_SURVEY_H

#include "flow/start/nodes.h"

typedef struct {
    double error; /* as a patch's */
    int worst;    /* the cell that has it */
    double steepest;
} hl_survey;

/* Both report progress. */

hlsing_status hl_survey_nodes(hlsing_context *context, hl_survey *survey, const hl_nodes *nodes);

/* Between nodes that are closer than the fields need, noise only spoils u_z. So it leaves out the
 * closest for as long as the others predict them, and renews the survey. */
hlsing_status hl_thin_nodes(hlsing_context *context, hl_nodes *nodes, hl_survey *survey,
                            bool is_mirrored);

/* How far the nodes are from equally spaced ones, in gaps. */
double hl_measure_unevenness(const hl_nodes *nodes);

#endif
