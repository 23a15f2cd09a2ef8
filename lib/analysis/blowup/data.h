/* A problem's initial data in the form that time stepping takes. */
#ifndef HL_ANALYSIS_BLOWUP_DATA_H
#define HL_ANALYSIS_BLOWUP_DATA_H

#include "flow/stepping/start.h"
#include "series/problem.h"

/* u0 must not be constant. The axis is as in hl_start. */
void hl_start_from_problem(hl_start *start, const hlsing_problem *problem, double axis);

#endif
