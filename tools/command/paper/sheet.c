#include "sheet.h"

#include <assert.h>
#include <math.h>
#include <stdarg.h>

#include "study.h"

double *sheet_add(sheet *self, const char *format, ...)
{
    assert(self->columns < MOST_COLUMNS && self->rows <= MOST_ROWS);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(self->names[self->columns], sizeof *self->names, format, arguments);
    va_end(arguments);
    double *cells = self->cells[self->columns++];
    for (int i = 0; i < self->rows; i++)
        cells[i] = (double)NAN;
    return cells;
}

double *sheet_add_range(sheet *self, const char *name, double first, double last)
{
    double *cells = sheet_add(self, "%s", name);
    fill_evenly(cells, self->rows, first, last);
    return cells;
}

void sheet_print_csv(const sheet *self, FILE *stream)
{
    for (int j = 0; j < self->columns; j++)
        fprintf(stream, "%s%c", self->names[j], j + 1 < self->columns ? ',' : '\n');
    for (int i = 0; i < self->rows; i++) {
        for (int j = 0; j < self->columns; j++) {
            if (isnan(self->cells[j][i]))
                fputs("NaN", stream);
            else
                fprintf(stream, "%.15g", self->cells[j][i]);
            fputc(j + 1 < self->columns ? ',' : '\n', stream);
        }
    }
}
