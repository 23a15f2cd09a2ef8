/* How often error bars hold the truth, and how wide they are. */
#ifndef CALIBRATION_TALLY_H
#define CALIBRATION_TALLY_H

#include <stdint.h>

#include "analysis/estimate.h"

enum {
    MOST_DRAWS = 2000
};

/* Starts as {0}. */
typedef struct {
    double widths[MOST_DRAWS];
    int count; /* of the finite bars */
    int held;
} tally;

/* `miss` is the distance from the truth. Widths are counted relative to `scale`. */
void tally_add(tally *self, double miss, double error, double scale);

/* Of the widths, of which there must be one. */
double tally_median(tally *self);

/* Two cells of a Markdown row: the bars that held out of those given, and their median width. */
void tally_print(tally *self);

/* Seeded, and the same on every machine. */
double draw_between(uint64_t *state, double low, double high);

/* A whole number from the command line, if it is there. */
int argument(int argc, char **argv, int index, int otherwise);

/* Prints any failure, frees the context and gives the exit status. */
int finish(hlsing_context *context, hlsing_status status);

#endif
