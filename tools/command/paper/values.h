/* The paper's numbers beside ours. */
#ifndef CLI_PAPER_VALUES_H
#define CLI_PAPER_VALUES_H

#include <stdio.h>

#include "study.h"

enum {
    MOST_VALUES = 64
};

typedef struct {
    const char *section;
    char quantity[64];
    const char *published; /* as printed there; "" if the paper gives no number */
    measurement ours;
} compared_value;

typedef struct {
    const char *section; /* of the rows that are added next */
    int count;
    compared_value rows[MOST_VALUES];
} comparison;

hlsing_status comparison_compute(comparison *self, const study *source);
void comparison_print(const comparison *self, FILE *stream);
void comparison_print_csv(const comparison *self, FILE *stream);

#endif
