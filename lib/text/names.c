/* The names of the columns: reading them from above the rows, and finding a column by them. */
#include <stdlib.h>
#include <string.h>

#include "text/table.h"

enum {
    SEARCHED_LINES = 5 /* above the rows; units, numbers and a rule may follow the names */
};

static hl_spans *free_header(hlsing_table *table)
{
    hl_spans *header = table->headers + (table->headers[0].count > 0);
    return header->count == 0 ? header : NULL;
}

/* Whether the line has so many names, with or without empty ones at its end. */
static bool has_names(hl_span line, char separator, int count)
{
    int fields = 0;
    int width = 0;
    bool has_word = false;
    for (hl_span field; hl_next_field(&field, &line, separator);) {
        fields++;
        width = field.length > 0 ? fields : width;
        has_word |= !hl_span_has_only(field, "-=_+:~") && !hl_is_number(field);
    }
    return has_word && (fields == count || width == count);
}

/* Keeps the line as a header if it has a name for each column but the first `unnamed`. */
static hlsing_status try_header(hlsing_context *context, hlsing_table *table, hl_span line,
                                char separator, int unnamed)
{
    const char separators[] = {separator, '\t', ',', HL_NAME_BLANKS};
    hl_spans *header = free_header(table);
    for (size_t i = 0; header != NULL && i < (separator == HL_BLANKS ? sizeof separators : 1);
         i++) {
        if (has_names(line, separators[i], table->columns - unnamed)) {
            HL_TRY(hl_append_fields(context, header, (hl_span){line.text, 0, line.line}, HL_BLANKS,
                                    unnamed));
            return hl_append_fields(context, header, line, separators[i], table->columns - unnamed);
        }
    }
    return HLSING_OK;
}

/* Where a name starts if the number `wanted` stands at `at` and leads to one; otherwise 0. */
static int name_after_number(hl_span text, int at, int wanted)
{
    if (!hl_is_digit(text.text[at]) ||
        (at > 0 && !hl_is_among(text.text[at - 1], " \t\n\",;#%!([$")))
        return 0;
    const hl_span gap = hl_span_skip(hl_span_after(text, at), HL_DIGITS);
    const hl_span name = hl_span_skip(gap, ":=)]._- \t");
    const bool has_name = name.length > 0 && name.length < gap.length &&
                          (hl_is_letter(name.text[0]) || name.text[0] == '|');
    return has_name && strtol(text.text + at, NULL, 10) == wanted ? text.length - name.length : 0;
}

/* Takes the name that has this number off `rest`. It ends with its line or at the next number. */
static bool next_numbered_name(hl_span *name, hl_span *rest, int number)
{
    int start = 0;
    for (int at = 0; at < rest->length && start == 0; at++)
        start = name_after_number(*rest, at, number);
    int end = start;
    while (start > 0 && end < rest->length && !hl_is_among(rest->text[end], "\n,;\"") &&
           name_after_number(*rest, end, number + 1) == 0)
        end++;
    *name = (hl_span){rest->text + start, end - start, rest->line};
    while (name->length > 0 && hl_is_among(hl_span_end(*name)[-1], " \t#([$"))
        name->length--;
    *rest = hl_span_after(*rest, end);
    return start > 0;
}

bool hl_numbers_its_names(hl_span line)
{
    hl_span name;
    line = hl_span_skip(line, "\"([");
    return line.length > 0 && name_after_number(line, 0, 1) > 0 &&
           next_numbered_name(&name, &line, 1) && next_numbered_name(&name, &line, 2);
}

/* Numbered names may stand anywhere above the rows, on one line or on one each. */
static hlsing_status try_numbered_names(hlsing_context *context, hlsing_table *table, hl_span above,
                                        int first_number)
{
    hl_spans *header = free_header(table);
    if (header == NULL || table->columns == 1)
        return HLSING_OK;
    for (hl_span name; header->count < table->columns &&
                       next_numbered_name(&name, &above, first_number + (int)header->count);)
        HL_TRY(hl_spans_append(context, header, name));
    if (header->count < table->columns)
        header->count = 0;
    return HLSING_OK;
}

/* Takes the last line off `above`, without the marks of a comment, brackets around it, or a word
 * that announces the names. */
static hl_span take_last_line(hl_span *above)
{
    static const char *const announcers[] = {"columns", "fields", "variables", "format", NULL};
    int start = above->length - 1;
    while (start > 0 && above->text[start - 1] != '\n')
        start--;
    hl_span line = hl_span_skip(hl_span_after(*above, start), "#%!/( \t");
    while (line.length > 0 && hl_is_among(hl_span_end(line)[-1], " \t\n"))
        line.length--;
    line.length -= line.length > 0 && line.text > above->text && line.text[-1] == '(' &&
                   hl_span_end(line)[-1] == ')';
    above->length = start;
    hl_span word;
    hl_span rest = line;
    return hl_next_field(&word, &rest, HL_BLANKS) && hl_span_is_one_of(word, announcers)
               ? hl_span_skip(rest, ":= ")
               : line;
}

static bool names_a_key(const hlsing_table *table)
{
    return hl_find_key_by_name(table, HLSING_CONTENT_TERMS) != HL_NO_COLUMN ||
           hl_find_key_by_name(table, HLSING_CONTENT_SAMPLES) != HL_NO_COLUMN;
}

/* In "7 dt 0.1 time 0.7", a word that is the same in every row names the column after it. */
static hlsing_status name_by_words(hlsing_context *context, hlsing_table *table)
{
    const hl_span *first = table->cells.items;
    const hl_span *last = first + table->cells.count - table->columns;
    bool has_name = false;
    for (int column = 0; column < table->columns && last > first; column++) {
        const hl_span word = first[FLINT_MAX(column - 1, 0)];
        const bool is_name = column > 0 && word.length > 0 && hl_is_letter(word.text[0]) &&
                             !hl_is_missing_value(word) && hl_spans_equal(word, last[column - 1]);
        HL_TRY(
            hl_spans_append(context, table->headers, is_name ? word : (hl_span){"", 0, word.line}));
        has_name |= is_name;
    }
    table->headers[0].count *= has_name;
    return HLSING_OK;
}

hlsing_status hl_read_headers(hlsing_context *context, hlsing_table *table, const hl_lines *lines,
                              const hl_line *first, char separator)
{
    const hl_span row = first->span;
    for (const hl_line *line = first; line > lines->items && first - line < HL_HEADER_ROWS;)
        HL_TRY(try_header(context, table, (--line)->span, separator, 0));
    HL_TRY(try_header(context, table, first->comment_above, separator, 0));
    /* pandas numbers the rows from 0, and leaves blanks in place of that column's name. */
    if (table->headers[0].count == 0 && first > lines->items && strncmp(row.text, "0 ", 2) == 0 &&
        first[-1].span.text > table->text.text && first[-1].span.text[-1] == ' ')
        HL_TRY(try_header(context, table, first[-1].span, separator, 1));
    hl_span above = {table->text.text, (int)(row.text - table->text.text), 1};
    HL_TRY(try_numbered_names(context, table, above, 0));
    HL_TRY(try_numbered_names(context, table, above, 1));
    /* Farther up, two words are as likely to be prose as to be names. */
    for (int i = 0;
         i < SEARCHED_LINES && above.length > 0 && table->columns > 2 && !names_a_key(table); i++) {
        const hl_span line = take_last_line(&above);
        if (line.text != first->comment_above.text &&
            (first == lines->items || line.text != first[-1].span.text))
            HL_TRY(try_header(context, table, line, separator, 0));
    }
    return table->headers[0].count == 0 && table->cells.count > 0 ? name_by_words(context, table)
                                                                  : HLSING_OK;
}

static bool is_same_name(hl_span name, const void *wanted)
{
    return strlen(wanted) == (size_t)name.length && !memcmp(name.text, wanted, (size_t)name.length);
}

static bool is_similar_name(hl_span name, const void *wanted)
{
    const char *other = wanted;
    for (int i = 0;; i++, other++) {
        while (i < name.length && !hl_is_alphanumeric(name.text[i]))
            i++;
        while (*other != '\0' && !hl_is_alphanumeric(*other))
            other++;
        if (i == name.length || *other == '\0')
            return i == name.length && *other == '\0';
        if (hl_lower_case(name.text[i]) != hl_lower_case(*other))
            return false;
    }
}

/* As in "time (s)". */
static hl_span without_unit(hl_span name)
{
    int length = 0;
    while (length < name.length && !hl_is_among(name.text[length], HL_OPENING))
        length++;
    return hl_span_trim((hl_span){name.text, length, name.line});
}

static bool is_similar_but_for_unit(hl_span name, const void *wanted)
{
    return is_similar_name(without_unit(name), wanted);
}

bool hl_names_key(hl_span name, hlsing_content content)
{
    static const char *const indices[] = {"n", "index", "order", "power", "degree", NULL};
    static const char *const times[] = {"t", "time", "time_s", NULL};
    return hl_span_is_one_of(without_unit(name),
                             content == HLSING_CONTENT_SAMPLES ? times : indices);
}

static bool is_key_name(hl_span name, const void *content)
{
    return hl_names_key(name, *(const hlsing_content *)content);
}

static int find_named(const hlsing_table *table, bool (*matches)(hl_span, const void *),
                      const void *wanted)
{
    int found = HL_NO_COLUMN;
    for (int row = 0; row < HL_HEADER_ROWS; row++)
        for (int column = 0; column < table->headers[row].count; column++)
            if (matches(table->headers[row].items[column], wanted))
                found = found == HL_NO_COLUMN || found == column ? column : HL_SEVERAL_COLUMNS;
    return found;
}

int hl_find_key_by_name(const hlsing_table *table, hlsing_content content)
{
    return find_named(table, is_key_name, &content);
}

bool hl_is_bookkeeping(const hlsing_table *table, int column)
{
    static const char *const names[] = {"", "step", "it", "iter", "iteration", "cycle", "dt", NULL};
    return table->headers[0].count > 0 &&
           hl_span_is_one_of(without_unit(table->headers[0].items[column]), names);
}

static bool is_listed_name(hl_span name, const void *list)
{
    return hl_span_is_one_of(without_unit(name), list);
}

int hl_find_largest_vorticity(const hlsing_table *table)
{
    static const char *const names[] = {"max_w", NULL};
    return find_named(table, is_listed_name, names);
}

void hl_mention_names(hlsing_context *context, const hlsing_table *table)
{
    const char *before = "; the names are ";
    for (int column = 0; column < table->headers[0].count; column++) {
        const hl_span name = table->headers[0].items[column];
        if (name.length == 0)
            continue;
        hl_set_message(context, "%s%s'%.*s%s'", context->message, before, HL_EXCERPT(name));
        before = ", ";
    }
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
    if (found == HL_NO_COLUMN)
        found = find_named(table, is_similar_name, name);
    if (found == HL_NO_COLUMN)
        found = find_named(table, is_similar_but_for_unit, name);
    if (found < 0) {
        hl_set_message(context, "%s column is named '%.60s'",
                       found == HL_NO_COLUMN ? "no" : "more than one", name);
        hl_mention_names(context, table);
        return HLSING_ERROR_ARGUMENT;
    }
    *column = found + 1;
    return HLSING_OK;
}
