/* The table handle, and the stages that fill it: bytes become text, then lines, then cells.
 * Cells stay text until a column is asked for, so that other columns may hold anything. */
#ifndef HL_TEXT_TABLE_H
#define HL_TEXT_TABLE_H

#include <hlsing/table.h>

#include "text/lines.h"
#include "text/literal.h"

/* Names may have a row of units below them, or of groups above. */
#define HL_HEADER_ROWS 2

struct hlsing_table {
    char *text;     /* what all spans point into */
    hl_spans cells; /* row by row */
    int rows;
    int columns;
    hl_spans headers[HL_HEADER_ROWS]; /* each is empty, or has a name for every column */
    hl_notation notation;
    char remark[HL_MESSAGE_SIZE];
};

/* Here columns count from 0. */
static inline hl_span hl_table_cell(const hlsing_table *table, int row, int column)
{
    return table->cells.items[(int64_t)row * table->columns + column];
}

/* decode.c: appends UTF-8 or a code page with plain spaces, signs, digits and line ends. */
hlsing_status hl_decode_table(hl_text *text, const unsigned char *bytes, int64_t size);

/* dialect.c: gives ',', ';' or ' ', which stands for any run of blanks. */
hlsing_status hl_choose_separator(hlsing_context *context, char *separator, const hl_lines *lines,
                                  hlsing_comma comma);
hlsing_status hl_choose_notation(hlsing_context *context, hlsing_table *table, char separator,
                                 hlsing_comma comma);

/* rows.c: cells from lines with a separator. */
hlsing_status hl_read_rows(hlsing_context *context, hlsing_table *table, const hl_lines *lines,
                           char separator);

/* Notes in the remark that a line is not read, unless the remark is taken. */
void hl_note_skipped(const hlsing_context *context, hlsing_table *table, hl_span line);

/* lists.c: cells from a list in brackets, if there is one; otherwise the table stays empty. */
hlsing_status hl_read_list(hlsing_context *context, hlsing_table *table, const hl_lines *lines);

/* columns.c */
typedef enum {
    HL_KEY_INDEX, /* may be absent */
    HL_KEY_TIME
} hl_key_kind;

typedef struct {
    int key; /* negative if there is none */
    int value;
} hl_column_pair;

/* From the caller's choices, which count from 1. */
hlsing_status hl_choose_columns(hlsing_context *context, hl_column_pair *pair,
                                const hlsing_table *table, hl_key_kind kind, int key_column,
                                int value_column);

/* Fails with the line and the cause if the cell is not a number. */
hlsing_status hl_read_cell(hlsing_context *context, hl_literal *literal, const hlsing_table *table,
                           int row, int column);

/* rounding.c: the values of a column's cells, given in order of their powers. */
hlsing_status hl_evaluate_column(hlsing_context *context, hl_number values[],
                                 const hl_literal literals[], int count, int digits);

#endif
