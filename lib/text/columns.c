/* Choosing columns, and reading them as doubles. */
#include <math.h>

#include "text/table.h"

enum {
    TELLING_ROWS = 64, /* enough to show that a column rises steadily */
    USUAL_STEP = 12,   /* the largest that symmetry gives to the powers of a series */
    ROWS_BETWEEN_REPORTS = 4096
};

static bool has_digit(hl_span cell)
{
    return hl_span_has_any(cell, HL_DIGITS);
}

/* The first column from `start` with such a cell, other than `taken`. */
static int next_column(const hlsing_table *table, int start, int taken, bool (*test)(hl_span))
{
    for (int column = start; column < table->columns; column++)
        for (int row = 0; row < table->rows && column != taken; row++)
            if (test(hl_table_cell(table, row, column)))
                return column;
    return HL_NO_COLUMN;
}

/* The only column of numbers other than `taken`. */
static int only_column(const hlsing_table *table, int taken)
{
    const int first = next_column(table, 0, taken, hl_is_number);
    return first >= 0 && next_column(table, first + 1, taken, hl_is_number) >= 0
               ? HL_SEVERAL_COLUMNS
               : first;
}

static int guess_key(const hlsing_table *table, hlsing_content content, int value)
{
    const int named = hl_find_key_by_name(table, content);
    if (named >= 0 && named != value)
        return named;
    /* The first column of a wider log is as often a step count as the time. */
    if (value >= 0 && content == HLSING_CONTENT_SAMPLES)
        return only_column(table, value);
    const int first = next_column(table, 0, value, hl_is_number);
    if (value >= 0 ? first != HL_NO_COLUMN : only_column(table, first) != HL_NO_COLUMN)
        return first;
    /* Labels such as "a(3)" may hold the powers, and must not be ignored. */
    const int taken = value >= 0 ? value : first;
    return content == HLSING_CONTENT_TERMS && taken >= 0 ? next_column(table, 0, taken, has_digit)
                                                         : HL_NO_COLUMN;
}

static int guess_value(const hlsing_table *table, hlsing_content content, int key)
{
    const int named =
        content == HLSING_CONTENT_SAMPLES ? hl_find_largest_vorticity(table) : HL_NO_COLUMN;
    if (named >= 0 && named != key && key == hl_find_key_by_name(table, content))
        return named;
    const int only = only_column(table, key);
    if (only != HL_SEVERAL_COLUMNS || key < 0 || key != hl_find_key_by_name(table, content))
        return only;
    int found = HL_NO_COLUMN;
    for (int column = -1; (column = next_column(table, column + 1, key, hl_is_number)) >= 0;)
        if (!hl_is_bookkeeping(table, column))
            found = found == HL_NO_COLUMN ? column : HL_SEVERAL_COLUMNS;
    return found >= 0 ? found : HL_SEVERAL_COLUMNS;
}

/* The mean step of a column of whole numbers that move one way and no faster than squares, as
 * powers do; 0 for any other column. */
static double step_of(hlsing_context *context, const hlsing_table *table, int column)
{
    const int rows = FLINT_MIN(table->rows, TELLING_ROWS);
    double previous = 0;
    double total = 0;
    for (int row = 0; row < rows; row++) {
        hl_literal literal;
        double index = 0;
        if (!hl_scan_literal(&literal, hl_table_cell(table, row, column), table->notation) ||
            !hl_is_index(&literal) || hl_literal_get_double(context, &index, &literal) != HLSING_OK)
            return 0;
        const double rise = row > 0 ? index - previous : 0;
        if (row > 0 && (rise == 0 || rise * total < 0))
            return 0;
        total += rise;
        previous = index;
    }
    const double step = rows > 2 ? fabs(total) / (rows - 1) : 0;
    return step <= FLINT_MAX(rows, USUAL_STEP) ? step : 0;
}

/* A column that, taken for the powers, would give another radius than the key does. */
static int find_rival(hlsing_context *context, const hlsing_table *table,
                      const hl_column_choice *choice)
{
    const double own = step_of(context, table, choice->key);
    for (int column = 0; column < table->columns; column++) {
        const double step = column == choice->value ? 0 : step_of(context, table, column);
        if (step > 0 && step != own && column != choice->key)
            return column;
    }
    return HL_NO_COLUMN;
}

/* Programs call their own count of the rows "index". */
static bool is_named_as_powers(const hlsing_table *table, int column)
{
    static const char *const counters[] = {"index", NULL};
    return hl_find_key_by_name(table, HLSING_CONTENT_TERMS) == column &&
           !hl_span_is_one_of(table->headers[0].items[column], counters);
}

static hlsing_status check_choice(hlsing_context *context, const hlsing_table *table, int column,
                                  int least)
{
    HL_REQUIRE(context, column >= least, "this column cannot be left out, or be negative");
    HL_REQUIRE(context, column <= table->columns, "there is no column %d: the table has %d", column,
               table->columns);
    return HLSING_OK;
}

hlsing_status hl_refuse_complex(hlsing_context *context, hl_span text)
{
    return HL_FAIL(context, HLSING_ERROR_SYNTAX,
                   "line %d: the terms are complex, as in '%.*s%s'; only real numbers can be read",
                   text.line, HL_EXCERPT(text));
}

static hlsing_status check_clear(hlsing_context *context, const hl_column_choice *choice,
                                 const hlsing_table *table, hlsing_content content)
{
    const char *key = content == HLSING_CONTENT_SAMPLES ? "time" : "index";
    const int line = hl_table_cell(table, 0, 0).line;
    if (choice->key == HL_SEVERAL_COLUMNS || choice->value == HL_SEVERAL_COLUMNS)
        hl_set_message(context,
                       "line %d has %d columns, and it is not clear which hold the %s and the "
                       "value; choose the columns",
                       line, table->columns, key);
    else if (choice->value == HL_NO_COLUMN ||
             (choice->key == HL_NO_COLUMN && content == HLSING_CONTENT_SAMPLES))
        hl_set_message(context, "line %d: two columns of numbers are needed, the %s and the value",
                       line, key);
    else if (choice->rival >= 0 && !is_named_as_powers(table, choice->key))
        hl_set_message(context,
                       "either column %d or column %d may hold the powers; choose the index column",
                       choice->key + 1, choice->rival + 1);
    else
        return HLSING_OK;
    hl_mention_names(context, table);
    return HLSING_ERROR_SYNTAX;
}

hlsing_status hl_choose_columns(hlsing_context *context, hl_column_choice *choice,
                                const hlsing_table *table, hlsing_content content, int key_column,
                                int value_column)
{
    const bool has_terms = content == HLSING_CONTENT_TERMS;
    HL_TRY(check_choice(context, table, key_column,
                        has_terms ? HLSING_COLUMN_NONE : HLSING_COLUMN_AUTO));
    HL_TRY(check_choice(context, table, value_column, HLSING_COLUMN_AUTO));
    HL_REQUIRE(context, key_column != value_column || key_column == HLSING_COLUMN_AUTO,
               "column %d is chosen twice", key_column);
    /* The real part of "1 + 2i" would pass for a column of its own. */
    if (has_terms && value_column == HLSING_COLUMN_AUTO && table->complex_line.length > 0)
        return hl_refuse_complex(context, table->complex_line);
    const bool guesses_key = key_column == HLSING_COLUMN_AUTO;
    choice->key = guesses_key ? guess_key(table, content, value_column - 1)
                              : FLINT_MAX(key_column - 1, HL_NO_COLUMN);
    choice->value = value_column > 0 ? value_column - 1 : guess_value(table, content, choice->key);
    if (choice->value == HL_NO_COLUMN && choice->key == HL_NO_COLUMN)
        choice->value = 0; /* reading it will show what is wrong */
    choice->rival = has_terms && guesses_key && choice->key >= 0
                        ? find_rival(context, table, choice)
                        : HL_NO_COLUMN;
    return check_clear(context, choice, table, content);
}

hlsing_status hl_check_strays(hlsing_context *context, const hlsing_table *table)
{
    if (table->strays == 0)
        return HLSING_OK;
    return HL_FAIL(context, HLSING_ERROR_SYNTAX, "%s; start a comment with #", table->first_stray);
}

static hlsing_status refuse_cell(hlsing_context *context, hl_span cell, int column)
{
    if (cell.text == HL_REPEATED_CELL)
        return HL_FAIL(context, HLSING_ERROR_SYNTAX,
                       "line %d repeats the label of column %d within one step", cell.line,
                       column + 1);
    if (cell.length == 0)
        return HL_FAIL(context, HLSING_ERROR_SYNTAX, "line %d: column %d is empty", cell.line,
                       column + 1);
    if (hl_holds_complex(cell))
        return hl_refuse_complex(context, cell);
    const char *cause = "is not a finite number";
    if (hl_is_number(cell))
        cause = "uses its comma or point unlike the rest of the table";
    else if (hl_span_has_only(cell, "."))
        cause = "stands for terms that are left out; print them all";
    else if (hl_is_among(cell.text[0], HL_OPENING) && hl_span_has_any(cell, " ,"))
        cause = "is a vector, not one number";
    else if (hl_span_has_any(cell, HL_OPENING "*^") && !hl_is_missing_value(cell))
        cause = "is not a plain number; print its value";
    return HL_FAIL(context, HLSING_ERROR_SYNTAX, "line %d: '%.*s%s' %s", cell.line,
                   HL_EXCERPT(cell), cause);
}

hlsing_status hl_read_cell(hlsing_context *context, hl_literal *literal, const hlsing_table *table,
                           int row, int column)
{
    const hl_span cell = hl_table_cell(table, row, column);
    if (!hl_scan_literal(literal, cell, table->notation))
        return refuse_cell(context, cell, column);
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
    return hl_literal_get_double(context, value, &literal);
}

hlsing_status hlsing_table_get_samples(hlsing_context *context, double times[], double values[],
                                       int count, const hlsing_table *table, int time_column,
                                       int value_column)
{
    HL_REQUIRE_POINTER(context, times);
    HL_REQUIRE_POINTER(context, values);
    HL_REQUIRE_POINTER(context, table);
    HL_REQUIRE(context, count == table->rows, "the table has %d rows, not %d", table->rows, count);
    hl_column_choice choice;
    HL_TRY(hl_check_strays(context, table));
    HL_TRY(hl_choose_columns(context, &choice, table, HLSING_CONTENT_SAMPLES, time_column,
                             value_column));
    for (int row = 0; row < count; row++) {
        if (row % ROWS_BETWEEN_REPORTS == 0)
            HL_TRY(hl_progress(context, "reading the samples", (double)row / count));
        HL_TRY(read_double(context, times + row, table, row, choice.key));
        HL_TRY(read_double(context, values + row, table, row, choice.value));
    }
    return HLSING_OK;
}
