/* Leaving out the rows that a killed or failed run spoils. */
#include <math.h>
#include <string.h>

#include "text/table.h"

enum {
    STEADY_ROWS = 4,       /* before the last, to show how far its cell should have gone on */
    SECOND_PART = 1 << 29, /* ranks an exponent or a denominator above any whole digits */
    ROWS_PER_DAMAGED = 10  /* with more damage than this, the layout has been misread */
};

static const double STEADY_BEND =
    0.3; /* in decades: a ratio of neighbours changes less than twofold */

/* How much of the text that sets a number's size is there: the whole digits, then the exponent.
 * To lose only decimals does no harm. */
static int size_shown(const hlsing_table *table, int row, int column)
{
    const hl_span cell = hl_table_cell(table, row, column);
    hl_literal literal;
    if (!hl_scan_literal(&literal, cell, table->notation))
        return -1;
    if (literal.has_exponent)
        return SECOND_PART + (int)(hl_span_end(cell) - hl_span_end(literal.body));
    return literal.kind == HL_LITERAL_FRACTION ? SECOND_PART + literal.body.length
                                               : FLINT_MAX(literal.digits + literal.place, 0);
}

static bool is_shorter(const hlsing_table *table, int column)
{
    const int last = table->rows - 1;
    const int size = size_shown(table, last, column);
    bool grows = size < size_shown(table, last - 1, column);
    bool lost_part = size < SECOND_PART;
    for (int row = last - STEADY_ROWS + 1; row < last; row++) {
        grows = grows && size_shown(table, row, column) >= size_shown(table, row - 1, column);
        lost_part = lost_part && size_shown(table, row, column) >= SECOND_PART;
    }
    return grows || lost_part;
}

/* Whether the last value is where the two before it point, as a 0 that ends a wave is. */
static bool continues_line(arb_srcptr values)
{
    arb_t step;
    arb_t bend;
    arb_init(step);
    arb_init(bend);
    arb_sub(step, values + STEADY_ROWS - 1, values + STEADY_ROWS - 2, FLINT_BITS);
    arb_sub(bend, values + STEADY_ROWS, values + STEADY_ROWS - 1, FLINT_BITS);
    arb_sub(bend, bend, step, FLINT_BITS);
    const bool result = arf_cmpabs(arb_midref(bend), arb_midref(step)) <= 0;
    arb_clear(step);
    arb_clear(bend);
    return result;
}

/* NaN for zero. */
static double decades(const arb_t value)
{
    arf_srcptr middle = arb_midref(value);
    if (arf_is_zero(middle))
        return (double)NAN;
    arf_t mantissa;
    arf_init(mantissa);
    const slong exponent = arf_abs_bound_lt_2exp_si(middle);
    arf_mul_2exp_si(mantissa, middle, -exponent);
    const double result =
        log10(fabs(arf_get_d(mantissa, ARF_RND_NEAR))) + log10(2) * (double)exponent;
    arf_clear(mantissa);
    return result;
}

/* An integer or a denominator that loses a digit leaves a steady trend by a factor of ten. */
static bool lost_digit(arb_srcptr values, hl_span cell)
{
    double bend = 0;
    for (int i = 2; i <= STEADY_ROWS; i++) {
        if (!(fabs(bend) < STEADY_BEND))
            return false;
        bend = decades(values + i) - 2 * decades(values + i - 1) + decades(values + i - 2);
    }
    return hl_span_has_only(cell, HL_DIGITS "+-/") &&
           (hl_span_has_any(cell, "/") ? bend : -bend) > 1 - STEADY_BEND;
}

/* Many whole files lack the last line end, so the cell must also be unlike those above it. */
static bool is_cut(hlsing_context *context, const hlsing_table *table, int column)
{
    const int first = table->rows - 1 - STEADY_ROWS;
    const hl_span cell = hl_table_cell(table, table->rows - 1, column);
    if (first < 0 || hl_span_end(cell) != hl_span_end(table->text))
        return false;
    arb_ptr values = _arb_vec_init(STEADY_ROWS + 1);
    bool are_numbers = true;
    for (int i = 0; i <= STEADY_ROWS && are_numbers; i++) {
        hl_literal literal;
        are_numbers = hl_read_cell(context, &literal, table, first + i, column) == HLSING_OK &&
                      hl_literal_get_arb(context, values + i, &literal, FLINT_BITS) == HLSING_OK;
    }
    const bool result = (is_shorter(table, column) && !(are_numbers && continues_line(values))) ||
                        (are_numbers && lost_digit(values, cell));
    _arb_vec_clear(values, STEADY_ROWS + 1);
    return result;
}

void hl_note_cut(const hlsing_context *context, hlsing_table *table, hl_span end)
{
    HL_NOTE(context, table, "line %d is left out: the file seems cut off at '%.*s%s'", end.line,
            HL_EXCERPT(end));
}

void hl_drop_cut_row(hlsing_context *context, hlsing_table *table)
{
    for (int column = 0; column < table->columns; column++) {
        if (is_cut(context, table, column)) {
            hl_note_cut(context, table, hl_table_cell(table, --table->rows, column));
            return;
        }
    }
}

/* The column in which the row lacks a number, or HL_NO_COLUMN. */
static int find_gap(const hlsing_table *table, int row, const hl_column_choice *choice,
                    hlsing_content content)
{
    hl_literal literal;
    if (!hl_scan_literal(&literal, hl_table_cell(table, row, choice->value), table->notation))
        return choice->value;
    if (content == HLSING_CONTENT_SAMPLES &&
        !hl_scan_literal(&literal, hl_table_cell(table, row, choice->key), table->notation))
        return choice->key;
    return HL_NO_COLUMN;
}

static bool is_damaged(hl_span cell)
{
    return cell.text == HL_REPEATED_CELL || !hl_is_missing_value(cell);
}

/* Counts the rows with gaps, and fails with the first one's cause if they cannot be left out. */
static hlsing_status count_gaps(hlsing_context *context, int *gaps, const hlsing_table *table,
                                const hl_column_choice *choice, hlsing_content content)
{
    const bool has_terms = content == HLSING_CONTENT_TERMS;
    int first = -1;
    int damaged = 0;
    for (int row = 0; row < table->rows; row++) {
        const int column = find_gap(table, row, choice, content);
        if (column < 0)
            continue;
        ++*gaps;
        const bool is_harmed = is_damaged(hl_table_cell(table, row, column));
        if (first < 0 || (is_harmed && damaged == 0 && !has_terms))
            first = row;
        damaged += is_harmed;
    }
    const int allowed = has_terms ? 0 : 1 + table->rows / ROWS_PER_DAMAGED;
    if (has_terms || table->stray_rows > allowed)
        HL_TRY(hl_check_strays(context, table));
    /* A gap among the terms is a lost term, which no later one can do without. */
    if (damaged <= allowed && *gaps < table->rows &&
        (!has_terms || *gaps == 0 || first + *gaps == table->rows))
        return HLSING_OK;
    hl_literal literal;
    return hl_read_cell(context, &literal, table, first, find_gap(table, first, choice, content));
}

static void close_gaps(const hlsing_context *context, hlsing_table *table, int gaps,
                       const hl_column_choice *choice, hlsing_content content)
{
    int kept = 0;
    for (int row = 0; row < table->rows; row++) {
        const int column = find_gap(table, row, choice, content);
        if (column < 0) {
            memmove(table->cells.items + (int64_t)kept++ * table->columns,
                    table->cells.items + (int64_t)row * table->columns,
                    (size_t)table->columns * sizeof(hl_span));
        } else if (kept == row) {
            const hl_span cell = hl_table_cell(table, row, column);
            HL_NOTE(context, table,
                    "%d row%s no finite number and %s left out, from line %d%s%.*s%s", gaps,
                    gaps == 1 ? " has" : "s have", gaps == 1 ? "is" : "are", cell.line,
                    cell.length > 0 ? ": " : "", HL_EXCERPT(cell));
        }
    }
    table->rows = kept;
}

hlsing_status hlsing_table_prune(hlsing_context *context, hlsing_table *table,
                                 hlsing_content content, int key_column, int value_column)
{
    HL_REQUIRE_POINTER(context, table);
    HL_REQUIRE(context, (unsigned)content <= HLSING_CONTENT_SAMPLES,
               "%d is not a content of a table", (int)content);
    hl_column_choice choice;
    int gaps = 0;
    HL_TRY(hl_choose_columns(context, &choice, table, content, key_column, value_column));
    HL_TRY(count_gaps(context, &gaps, table, &choice, content));
    if (gaps > 0)
        close_gaps(context, table, gaps, &choice, content);
    if (table->strays > 0)
        HL_NOTE(context, table, "%d line%s left out (%s)", table->strays,
                table->strays == 1 ? " is" : "s are", table->first_stray);
    table->strays = table->stray_rows = 0;
    if (choice.rival >= 0)
        HL_NOTE(context, table,
                "the powers are taken from column %d, though column %d may hold them too",
                choice.key + 1, choice.rival + 1);
    return HLSING_OK;
}
