/* Named columns of numbers: the data of one part of a figure. */
#ifndef CLI_PAPER_SHEET_H
#define CLI_PAPER_SHEET_H

#include <stdio.h>

enum {
    MOST_ROWS = 401,
    MOST_COLUMNS = 64
};

typedef struct {
    int rows;
    int columns;
    char names[MOST_COLUMNS][32];
    double cells[MOST_COLUMNS][MOST_ROWS];
} sheet;

/* Adds a column of NaN, and gives its cells. */
double *sheet_add(sheet *self, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Adds a column that runs evenly from first to last. */
double *sheet_add_range(sheet *self, const char *name, double first, double last);

void sheet_print_csv(const sheet *self, FILE *stream);

#endif
