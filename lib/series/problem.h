/* The problem handle and its period. */
#ifndef HL_SERIES_PROBLEM_H
#define HL_SERIES_PROBLEM_H

#include <hlsing/problem.h>

#include "fourier/fourier.h"
#include "series/period.h"

struct hlsing_problem {
    hlsing_fourier u0;
    hlsing_fourier w0;
    hl_period period;
    hlsing_variable variable; /* never AUTO */
    int digits;
};

/* To zero data with the default settings. */
void hl_problem_init(hlsing_problem *problem);
void hl_problem_clear(hlsing_problem *problem);
void hl_problem_copy_settings(hlsing_problem *copy, const hlsing_problem *problem);
hlsing_status hl_problem_copy(hlsing_context *context, hlsing_problem *copy,
                              const hlsing_problem *problem);

/* How often the data repeat in a period; 0 if they are constant. */
int hl_problem_cells(const hlsing_problem *problem);

/* The highest mode within one such cell. */
int hl_problem_degree(const hlsing_problem *problem);

#endif
