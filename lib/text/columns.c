/* Choosing columns, and reading them as doubles. */
#include <string.h>

#include "text/table.h"

enum {
    ABSENT = -1,
    SEVERAL = -2
};

/* Bytes outside ASCII count as letters. */
static bool is_letter(char c)
{
    return (hl_lower_case(c) >= 'a' && hl_lower_case(c) <= 'z') || (c & 0x80) != 0;
}

static bool is_same_name(hl_span name, const void *wanted)
{
    return strlen(wanted) == (size_t)name.length && !memcmp(name.text, wanted, (size_t)name.length);
}

static bool is_similar_name(hl_span name, const void *wanted)
{
    const char *other = wanted;
    for (int i = 0;; i++, other++) {
        while (i < name.length && !is_letter(name.text[i]) && !hl_is_digit(name.text[i]))
            i++;
        while (*other != '\0' && !is_letter(*other) && !hl_is_digit(*other))
            other++;
        if (i == name.length || *other == '\0')
            return i == name.length && *other == '\0';
        if (hl_lower_case(name.text[i]) != hl_lower_case(*other))
            return false;
    }
}

/* Leaves out a unit, as in "time (s)". */
static bool is_known_name(hl_span name, const void *words)
{
    int length = 0;
    while (length < name.length && name.text[length] != '(' && name.text[length] != '[')
        length++;
    return hl_span_is_one_of(hl_span_trim((hl_span){name.text, length, name.line}), words);
}

static int find_named(const hlsing_table *table, bool (*matches)(hl_span, const void *),
                      const void *wanted)
{
    int found = ABSENT;
    for (int row = 0; row < HL_HEADER_ROWS; row++)
        for (int column = 0; column < table->headers[row].count; column++)
            if (matches(table->headers[row].items[column], wanted))
                found = found == ABSENT || found == column ? column : SEVERAL;
    return found;
}

hlsing_status hlsing_table_find_column(hlsing_context *context, int *column,
                                       const hlsing_table *table, const char *name)
{
    HL_REQUIRE_POINTER(context, column);
    HL_REQUIRE_POINTER(context, table);
    HL_REQUIRE_POINTER(context, name);
    HL_REQUIRE(context, table->headers[0].count > 0,
               "no header names the columns, so '%.60s' must be a number from 1 to %d", name,
               table->columns);
    int found = find_named(table, is_same_name, name);
    if (found == ABSENT)
        found = find_named(table, is_similar_name, name);
    HL_REQUIRE(context, found >= 0, "line %d: %s column is named '%.60s'",
               table->headers[0].items[0].line, found == ABSENT ? "no" : "more than one", name);
    *column = found + 1;
    return HLSING_OK;
}

static bool has_digit(hl_span cell)
{
    return hl_span_has_any(cell, "0123456789");
}

/* The first column from `start` with such a cell, other than `taken`. */
static int next_column(const hlsing_table *table, int start, int taken, bool (*test)(hl_span))
{
    for (int column = start; column < table->columns; column++)
        for (int row = 0; row < table->rows && column != taken; row++)
            if (test(hl_table_cell(table, row, column)))
                return column;
    return ABSENT;
}

/* The only column of numbers other than `taken`. */
static int only_column(const hlsing_table *table, int taken)
{
    const int first = next_column(table, 0, taken, hl_is_number);
    return first >= 0 && next_column(table, first + 1, taken, hl_is_number) >= 0 ? SEVERAL : first;
}

static int guess_key(const hlsing_table *table, hl_key_kind kind, int value)
{
    static const char *const indices[] = {"n", "index", "order", "power", "degree", NULL};
    static const char *const times[] = {"t", "time", "time_s", NULL};
    const int named = find_named(table, is_known_name, kind == HL_KEY_TIME ? times : indices);
    if (named >= 0 && named != value)
        return named;
    /* The first column of a wider log is as often a step count as the time. */
    if (value >= 0 && kind == HL_KEY_TIME)
        return only_column(table, value);
    const int first = next_column(table, 0, value, hl_is_number);
    return value >= 0 || only_column(table, first) != ABSENT ? first : ABSENT;
}

static hlsing_status check_choice(hlsing_context *context, const hlsing_table *table, int column,
                                  int least)
{
    HL_REQUIRE(context, column >= least, "this column cannot be left out, or be negative");
    HL_REQUIRE(context, column <= table->columns, "there is no column %d: the table has %d", column,
               table->columns);
    return HLSING_OK;
}

hlsing_status hl_choose_columns(hlsing_context *context, hl_column_pair *pair,
                                const hlsing_table *table, hl_key_kind kind, int key_column,
                                int value_column)
{
    const int least_key = kind == HL_KEY_INDEX ? HLSING_COLUMN_NONE : HLSING_COLUMN_AUTO;
    HL_TRY(check_choice(context, table, key_column, least_key));
    HL_TRY(check_choice(context, table, value_column, HLSING_COLUMN_AUTO));
    HL_REQUIRE(context, key_column != value_column || key_column == HLSING_COLUMN_AUTO,
               "column %d is chosen twice", key_column);
    pair->key = key_column == HLSING_COLUMN_AUTO ? guess_key(table, kind, value_column - 1)
                                                 : FLINT_MAX(key_column - 1, ABSENT);
    pair->value = value_column > 0 ? value_column - 1 : only_column(table, pair->key);
    if (pair->value == ABSENT && pair->key == ABSENT)
        pair->value = 0; /* reading it will show what is wrong */

    const int line = hl_table_cell(table, 0, 0).line;
    /* A label such as "a(3)" may hold an index, which must not be ignored. */
    const bool has_labels = key_column == HLSING_COLUMN_AUTO && pair->key == ABSENT &&
                            pair->value >= 0 && next_column(table, 0, pair->value, has_digit) >= 0;
    if (pair->key == SEVERAL || pair->value == SEVERAL || has_labels)
        return HL_FAIL(context, HLSING_ERROR_SYNTAX,
                       "line %d has %d columns, and it is not clear which hold the %s and the "
                       "value; choose the columns",
                       line, table->columns, kind == HL_KEY_TIME ? "time" : "index");
    if (pair->value == ABSENT || (pair->key == ABSENT && kind == HL_KEY_TIME))
        return HL_FAIL(context, HLSING_ERROR_SYNTAX,
                       "line %d: two columns of numbers are needed, the %s and the value", line,
                       kind == HL_KEY_TIME ? "time" : "index");
    return HLSING_OK;
}

hlsing_status hl_read_cell(hlsing_context *context, hl_literal *literal, const hlsing_table *table,
                           int row, int column)
{
    const hl_span cell = hl_table_cell(table, row, column);
    if (cell.length == 0)
        return HL_FAIL(context, HLSING_ERROR_SYNTAX, "line %d: column %d is empty", cell.line,
                       column + 1);
    if (!hl_scan_literal(literal, cell, table->notation))
        return HL_FAIL(context, HLSING_ERROR_SYNTAX, "line %d: '%.*s%s' %s", cell.line,
                       HL_EXCERPT(cell),
                       hl_is_number(cell) ? "uses its comma or point unlike the rest of the table"
                                          : "is not a finite number");
    if (FLINT_ABS(literal->place + literal->digits) > HLSING_MAX_EXPONENT + 1 &&
        literal->has_exponent)
        return HL_FAIL(context, HLSING_ERROR_LIMIT,
                       "line %d: a decimal exponent is beyond the limit of %d", cell.line,
                       HLSING_MAX_EXPONENT);
    return HLSING_OK;
}

static hlsing_status read_double(hlsing_context *context, double *value, const hlsing_table *table,
                                 int row, int column)
{
    hl_literal literal;
    HL_TRY(hl_read_cell(context, &literal, table, row, column));
    arb_t ball;
    arb_init(ball);
    hlsing_status status = hl_literal_get_arb(context, ball, &literal, 192);
    if (status == HLSING_OK && hl_arb_export_double(context, value, NULL, ball) != HLSING_OK)
        status = HL_FAIL(context, HLSING_ERROR_LIMIT, "line %d: %s", literal.body.line,
                         context->message);
    arb_clear(ball);
    return status;
}

hlsing_status hlsing_table_get_samples(hlsing_context *context, double times[], double values[],
                                       int count, const hlsing_table *table, int time_column,
                                       int value_column)
{
    HL_REQUIRE_POINTER(context, times);
    HL_REQUIRE_POINTER(context, values);
    HL_REQUIRE_POINTER(context, table);
    HL_REQUIRE(context, count == table->rows, "the table has %d rows, not %d", table->rows, count);
    hl_column_pair pair;
    HL_TRY(hl_choose_columns(context, &pair, table, HL_KEY_TIME, time_column, value_column));
    for (int row = 0; row < count; row++) {
        if (row % 4096 == 0)
            HL_TRY(hl_progress(context, "reading the samples", (double)row / count));
        HL_TRY(read_double(context, times + row, table, row, pair.key));
        HL_TRY(read_double(context, values + row, table, row, pair.value));
    }
    return HLSING_OK;
}
