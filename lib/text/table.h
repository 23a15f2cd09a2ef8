/* The table handle, and the stages that fill it: bytes become text, then lines, then cells.
 * Cells stay text until a column is asked for, so that other columns may hold anything.
 *
 * Three rules cover what programs print. What stands in brackets is one cell (span.c), a label
 * names what follows it (log.c, lists.c), and the text around a list or a sum is not data
 * (lists.c, sums.c). Whatever is none of these is rows (rows.c). */
#ifndef HL_TEXT_TABLE_H
#define HL_TEXT_TABLE_H

#include <hlsing/table.h>

#include "text/lines.h"
#include "text/literal.h"

/* Names may have a row of units below them, or of groups above. */
#define HL_HEADER_ROWS 2

enum {
    HL_NOTES = 6, /* one for each cause */
    HL_NOTE_SIZE = 200
};

struct hlsing_table {
    hl_span text;   /* what spans point into */
    char *decoded;  /* owns the text */
    char *spelled;  /* cells that the text has only in pieces, or NULL */
    hl_spans cells; /* row by row */
    int rows;
    int columns;
    hl_spans headers[HL_HEADER_ROWS]; /* each is empty, or has a name for every column */
    hl_notation notation;
    hl_span complex_line; /* a line that shows the numbers to be complex; or empty */
    /* Lines among the rows that are not rows. They stop all reading, unless they are pruned. */
    int strays;
    int stray_rows; /* those of them that hold numbers */
    char first_stray[HL_NOTE_SIZE];
    char remark[HL_NOTES * HL_NOTE_SIZE];
};

/* Adds to the remark; takes the arguments of printf. */
#define HL_NOTE(context, table, ...)                                                               \
    hl_format((context), hl_next_sentence((table)->remark, sizeof(table)->remark - HL_NOTE_SIZE),  \
              HL_NOTE_SIZE, __VA_ARGS__)

/* Notes that a line is not read, unless there is a note already. */
void hl_note_skipped(const hlsing_context *context, hlsing_table *table, hl_span line);

/* Here columns count from 0. */
static inline hl_span hl_table_cell(const hlsing_table *table, int row, int column)
{
    return table->cells.items[(int64_t)row * table->columns + column];
}

/* decode.c: appends UTF-8 or a code page with plain spaces, signs, digits and line ends. */
hlsing_status hl_decode_table(hl_text *text, const unsigned char *bytes, int64_t size);

/* dialect.c: gives a separator for hl_next_field(). */
hlsing_status hl_choose_separator(hlsing_context *context, char *separator, const hl_lines *lines,
                                  hlsing_comma comma);
hlsing_status hl_choose_notation(hlsing_context *context, hlsing_table *table, char separator,
                                 hlsing_comma comma);

/* sums.c, log.c and lists.c: cells from a printed power series, from labelled values, and from
 * lists in brackets. Each leaves the table empty if the text is of another kind. */
hlsing_status hl_read_sum(hlsing_context *context, hlsing_table *table, const hl_lines *lines);
hlsing_status hl_read_log(hlsing_context *context, hlsing_table *table, const hl_lines *lines);
hlsing_status hl_read_lists(hlsing_context *context, hlsing_table *table, const hl_lines *lines);

/* The cell of a label that one step of a log has more than once. */
extern const char HL_REPEATED_CELL[];

/* rows.c: cells from lines with a separator. */
hlsing_status hl_read_rows(hlsing_context *context, hlsing_table *table, const hl_lines *lines,
                           char separator);

/* Appends `count` fields, with empty ones for those that the line lacks. */
hlsing_status hl_append_fields(hlsing_context *context, hl_spans *spans, hl_span line,
                               char separator, int count);

/* names.c: the headers above the first row, and the columns that they name. */
hlsing_status hl_read_headers(hlsing_context *context, hlsing_table *table, const hl_lines *lines,
                              const hl_line *first, char separator);

/* Whether the line starts as "1:t 2:dt" or "[1] t [2] dt" does. */
bool hl_numbers_its_names(hl_span line);

/* Whether the name is a usual one for the powers of terms, or for the times of samples. */
bool hl_names_key(hl_span name, hlsing_content content);

enum {
    HL_NO_COLUMN = -1,
    HL_SEVERAL_COLUMNS = -2
};

/* The column with such a name, or one of the two above. */
int hl_find_largest_vorticity(const hlsing_table *table); /* "max_w", as in a flow's history */
int hl_find_key_by_name(const hlsing_table *table, hlsing_content content);

/* Whether, among named columns, this one has no name or is named for the steps of a run. */
bool hl_is_bookkeeping(const hlsing_table *table, int column);

/* Appends the names of the columns, if they have any, to the context's message. */
void hl_mention_names(hlsing_context *context, const hlsing_table *table);

/* columns.c */
typedef struct {
    int key; /* negative if there is none */
    int value;
    int rival; /* another column that may hold the powers, or negative */
} hl_column_choice;

/* From the caller's choices, which count from 1. */
hlsing_status hl_choose_columns(hlsing_context *context, hl_column_choice *choice,
                                const hlsing_table *table, hlsing_content content, int key_column,
                                int value_column);

/* These fail with the line and the cause: if the cell is not a number, or if there are strays. */
hlsing_status hl_read_cell(hlsing_context *context, hl_literal *literal, const hlsing_table *table,
                           int row, int column);
hlsing_status hl_check_strays(hlsing_context *context, const hlsing_table *table);

hlsing_status hl_refuse_complex(hlsing_context *context, hl_span text);

/* prune.c: leaves out a last row that the end of the text cuts short. */
void hl_drop_cut_row(hlsing_context *context, hlsing_table *table);
void hl_note_cut(const hlsing_context *context, hlsing_table *table, hl_span end);

/* rounding.c: the values of a column's cells, given in order of their powers. */
hlsing_status hl_evaluate_column(hlsing_context *context, hl_number values[],
                                 const hl_literal literals[], int count, int digits);

#endif
